using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>In these tests s starts with a, so NEVER is false and ALWAYS is true.</summary>
public class RemoveTestTests
{
    [Theory]
    [InlineData("«if (NEVER) return 1;\n»return 0;")]
    [InlineData("Log(0);\n\n«if (NEVER)\n{\n    // Inside.\n    Log(1);\n}\n\n»return 0;")]
    [InlineData("// Above.\n«if (NEVER) return 1; »// Beside.\nreturn 0;")]
    [InlineData("«if (!ALWAYS)\n    Log(1);\nelse\n    »Log(2);\nreturn 0;")]
    [InlineData("«if (NEVER) Log(1);\nelse »if (flag) Log(2);\nreturn 0;")]
    [InlineData("if (flag) Log(0);\n«else if (NEVER) Log(1);\n»else Log(2);\nreturn 0;")]
    [InlineData("if (flag) {\n    Log(0);\n}« else if (NEVER) {\n    Log(1);\n}»\nreturn 0;")]
    [InlineData("if (flag) Log(0); // Zero.\n«else if (NEVER) Log(1);\n»return 0;")]
    [InlineData("if (flag) Log(0);\nelse «if (ALWAYS) »Log(1);«\nelse Log(2);»\nreturn 0;")]
    [InlineData("foreach (var c in t) «if (NEVER) Log(c);→{ }»\nreturn 0;")]
    [InlineData("«while (NEVER) Log(1);\n»return 0;")]
    [InlineData("«for (var i = 0; NEVER; i++) Log(i);\n»return 0;")]
    [InlineData("«if (Regex.Match(s, \"^b(.)\") is { Success: true } m) Log(m.Groups[1]);\n»return 0;")]
    public Task Removes_a_branch(string code) => RemovesAsync(code);

    [Theory]
    [InlineData("«if (ALWAYS)\n{\n    »// Kept.\n«    »Log(1);\n\n«    »Log(@\"a\n    b\");\n«}\n»return 0;")]
    [InlineData("«if (NEVER)\r\n{\r\n\tLog(1);\r\n}\r\nelse\r\n{\r\n\t»Log(2);\r\n«}\r\n»return 0;")]
    [InlineData("«if (ALWAYS) { »Log(1);« }»\nreturn 0;")]
    [InlineData("«if (ALWAYS)\n»{\n    using var reader = new StringReader(t);\n}\nreturn 0;")]
    [InlineData("«if (ALWAYS)\n»{\n    var n = t.Length;\n}\n{ var n = flag; }\nreturn 0;")]
    [InlineData("«if (ALWAYS)\n»{\n    var count = t.Length;\n}\nreturn count;")]
    [InlineData("«if (ALWAYS) »return 1;\n«Log(2);\nthrow new Exception();\n»void Local() { }")]
    [InlineData("if (flag) return 1;\nelse «if (ALWAYS) »return 2;\n«return 3;\n»// End.")]
    public Task Keeps_the_branch_that_runs(string code) => RemovesAsync(code);

    [Theory]
    [InlineData("if (flag« || NEVER») return 1;\nreturn 0;")]
    [InlineData("if («ALWAYS &&\n    »flag) return 1;\nreturn 0;")]
    [InlineData("if (flag // One.\n    «|| NEVER »// Two.\n    || t == \"\") return 1;\nreturn 0;")]
    [InlineData("if («ALWAYS && (»flag || t == \"\"«)») return 1;\nreturn 0;")]
    [InlineData("if (t == \"\" && «(»flag« || NEVER)») return 1;\nreturn 0;")]
    [InlineData("«if (NEVER && ++count > 1) return 1;\n»return 0;")]
    [InlineData("«if (flag && t.EndsWith('x') && NEVER) return 1;\n»return 0;")]
    [InlineData("«if (Quiet.Value.IsMatch(t) && NEVER) return 1;\n»return 0;")]
    [InlineData("«if (char.GetNumericValue(s[0]) > 1 && NEVER) return 1;\n»return 0;")]
    [InlineData("«if (new[] { count } is [1] && NEVER) return 1;\n»return 0;")]
    [InlineData("«if ((flag switch { true => s, _ => \"a\" }).StartsWith('b')) return 1;\n»return 0;")]
    [InlineData("«if (flag && NEVER || s == \"c\") return 1;\n»return 0;")]
    [InlineData("return «NEVER ? 1 : »2;")]
    [InlineData("Log(«ALWAYS ? 1 : 0.5→(double)1»);\nreturn 0;")]
    [InlineData("var n = «ALWAYS ? t.Length + 1 : 0L→(long)(t.Length + 1)»;\nLog(n);\nreturn 0;")]
    [InlineData("var ok = flag«→;» // One.\n«    || NEVER;\n»Log(ok);\nreturn 0;")]
    [InlineData("«System.Diagnostics.Debug.Assert(ALWAYS, \"has an a\");\n»return 0;")]
    [InlineData("Log(«NEVER→false»);\nreturn 0;")]
    public Task Folds_an_expression(string code) => RemovesAsync(code);

    [Theory]
    [InlineData("switch (s)\n{\n    case \"a\": return 1;\n«    case \"b\":\n        return 2;\n»}\nreturn 0;")]
    [InlineData("switch (s)\n{\n    case \"a\":\n«    case \"b\":\n»        return 1;\n}\nreturn 0;")]
    [InlineData("switch (s)\n{\n    case \"a\"« or \"b\"»: return 1;\n}\nreturn 0;")]
    [InlineData("switch (t)\n{\n    case \"a\": return 1;\n«    case \"b\" when NEVER: return 2;\n»}\nreturn 0;")]
    [InlineData("return s switch\n{\n    \"a\" => 1,\n«    \"b\" => 2,\n»    _ => 0,\n};")]
    [InlineData("return s switch { «\"b\" or »\"a\" => 1, _ => 0 };")]
    [InlineData("return t switch { \"a\"« when ALWAYS» => 1, _ => 0 };")]
    public Task Removes_a_case(string code) => RemovesAsync(code);

    [Theory]
    [InlineData("if (++count > 1 && NEVER) return 1;\nreturn 0;")]
    [InlineData("if (int.Parse(t) > 1 && NEVER) return 1;\nreturn 0;")]
    [InlineData("if (name.Length > 1 && NEVER) return 1;\nreturn 0;")]
    [InlineData("if (checked(count + 1) > 1 && NEVER) return 1;\nreturn 0;")]
    [InlineData("if (Regex.Match(t, \"a\").Groups[name].Success && NEVER) return 1;\nreturn 0;")]
    [InlineData("if ((Index)count is var _ && NEVER) return 1;\nreturn 0;")]
    [InlineData("if (^count is var _ && NEVER) return 1;\nreturn 0;")]
    [InlineData("if (new int[count] != null && NEVER) return 1;\nreturn 0;")]
    [InlineData("if (new Regex(\"(\") != null && NEVER) return 1;\nreturn 0;")]
    [InlineData("if (new Func<string>(name.Trim) is not null && NEVER) return 1;\nreturn 0;")]
    [InlineData("if (other.Letter.IsMatch(t) && NEVER) return 1;\nreturn 0;")]
    [InlineData("if (Counted.Value.IsMatch(t) && NEVER) return 1;\nreturn 0;")]
    [InlineData("if (name.Length > 1 && NEVER || s == \"c\") return 1;\nreturn 0;")]
    [InlineData("if (Regex.Match(s, \"^b\") is var name && name.Success) return 1;\nLog(name);\nreturn 0;")]
    [InlineData("if (NEVER) goto end;\nLog(1);\nend: return 0;")]
    [InlineData("if (NEVER)\n{\n#pragma warning disable CS0168\n    Log(1);\n}\nreturn 0;")]
    [InlineData("Log(s switch { \"b\" => 0.5, _ => 1 });\nreturn 0;")]
    [InlineData("Log(t.Select(c => { if (NEVER) return 0.5; return 1; }));\nreturn 0;")]
    public async Task Leaves_what_would_lose_an_effect_a_check_a_variable_or_a_type(string code)
    {
        var document = Editor.Open(Method(code));
        Assert.NotEmpty(await document.Project.FindingsAsync());
        Assert.Equal(await document.TextAsync(), await (await document.RemoveAllAsync()).TextAsync());
    }

    [Fact]
    public Task A_test_that_would_throw_on_null_stays() => NoFixAsync("QZY0001", Members("""
        int M(string s) { if (s.Trim().StartsWith(' ')) return 1; return 0; }
        """));

    [Fact]
    public Task Also_where_it_would_throw_before_a_conditional_access() => NoFixAsync("QZY0001", Members("""
        int M(string s) { if (s.Trim()?.StartsWith(' ') == true) return 1; return 0; }
        """));

    [Fact]
    public Task A_covered_operand_goes_if_the_next_throws_the_same() =>
        FixAsync("QZY0002", Members("""bool M(string s) => «s.StartsWith('a') || »s.Contains('a');"""));

    [Fact]
    public Task And_stays_if_that_throws_something_else() =>
        NoFixAsync("QZY0002", Members("""bool M(string s) => s.StartsWith('a') || Regex.IsMatch(s, "a");"""));

    [Fact]
    public Task An_iterator_stays_one() => NoFixAsync("QZY0003", Members("""
        IEnumerable<int> M(string s)
        {
            if (s.Length > 1) throw new ArgumentException("long");
            if (s == "ab") yield return 1;
            throw new FormatException();
        }
        """));

    [Fact]
    public Task Works_in_top_level_statements() => FixAsync("QZY0001", """
        var line = Console.ReadLine();
        if (!line.StartsWith('a')) return;
        «if (line.StartsWith('b')) Console.WriteLine(1);
        »Console.WriteLine(2);
        """);

    [Fact]
    public Task Of_tests_that_cover_each_other_fix_all_leaves_one() => FixAllAsync(
        "QZY0002", Members("""bool M(string s) => s.Contains('a')« || Regex.IsMatch(s, "a") || s.IndexOf('a') >= 0»;"""), "QZY0002.Remove");

    private static string Method(string code) => Statements(
        "if (!s.StartsWith('a')) return -2;\n" + code.Replace("NEVER", "s.StartsWith('b')", StringComparison.Ordinal)
            .Replace("ALWAYS", "s.Contains('a')", StringComparison.Ordinal),
        """
        public static int count;
        public static string name;
        public static C other;
        readonly Regex Letter = new("[a-z]");
        static readonly Lazy<Regex> Quiet = new(() => new Regex("x"));
        static readonly Lazy<Regex> Counted = new(() => { count++; return new Regex("x"); });
        """);

    private static Task RemovesAsync(string code) => RemoveAllAsync(Method(code));
}
