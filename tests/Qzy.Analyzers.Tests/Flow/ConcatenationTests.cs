using Qzy.Analyzers.Tests.Harness;

namespace Qzy.Analyzers.Tests.Flow;

public class ConcatenationTests
{
    private static string WithWordAndNumber(string statements) => $$"""
        int M(string a, string n, string any, bool flag)
        {
            if (!Regex.IsMatch(a, @"\A[a-z]+\z") || !Regex.IsMatch(n, @"\A[0-9]{2}\z")) return 0;
            {{statements}} return 1;
            return 2;
        }
        """;

    [Fact]
    public void What_is_known_of_the_parts_decides_a_test_of_the_whole() => Verify.Classes("""
        if ({|QZY0001:Regex.IsMatch(a + "@" + a, @"@\w+\.\w+")|})
        if ({|QZY0001:$"{a}-{n}".EndsWith('x')|})
        if ({|QZY0001:string.Concat(n, ":", n).Length > 5|})
        if ({|QZY0001:Regex.IsMatch(a + n, @"[a-z]\b")|})
        if ({|QZY0001:a + "." + a == "x.y"|})
        if ({|QZY0001:any + any == "aba"|})
        var head = a + "/"; var path = head + n; path += any; if ({|QZY0001:path.StartsWith("x/y", StringComparison.Ordinal)|})
        if ({|QZY0001:(a + "_" + n).ToUpperInvariant().Contains("__")|})
        if ({|QZY0001:(a.ToUpperInvariant() + n.Trim()).Contains('-')|})
        if ({|QZY0001:((flag ? "in" : "out") + n).StartsWith('x')|})
        if ({|QZY0001:$"{a}{flag}".StartsWith('1')|})
        if (string.Concat(any, "/", a).Contains(' ')) return 3; if ({|QZY0003:any.Contains(' ')|})
        """, WithWordAndNumber);

    [Fact]
    public void But_not_one_that_some_parts_pass() => Verify.Classes("""
        if ((a + n).Contains("a1"))
        if (a + "." + a == "x.x")
        if ((any + a).StartsWith('1'))
        if ($"{a,5}{n}".StartsWith(' '))
        if ($"{a}{flag}".Contains('T'))
        if (a + (flag ? any : null) + n == "a-11")
        var before = a + n; a = "-"; if ((before + a).EndsWith("1-", StringComparison.Ordinal))
        var cut = flag ? any.Substring(3) + a : n; if (cut.Contains('1') && !cut.Contains('a') && any.Length == 0)
        var text = a; for (var i = 0; i < 3; i++) text += n + "-"; if (text.Contains('-'))
        """, WithWordAndNumber);

    [Fact]
    public void A_string_that_doubles_itself_costs_little() =>
        Verify.Statements($"{string.Concat(Enumerable.Repeat("s += s;", 200))} if (s == \"\") return 1;");

    [Fact]
    public void The_message_names_the_guards_of_the_parts()
    {
        var finding = Verify.Members(WithWordAndNumber("""var id = a + "-" + n; if ({|QZY0001:id.Contains('.')|})""")).Single();
        Assert.Equal(
            "This branch never runs: 'id' never contains \".\" here, "
            + @"since 'a' matches '\A[a-z]+\z' on line 3 and 'n' matches '\A[0-9]{2}\z' on line 3",
            finding.Message());
    }
}
