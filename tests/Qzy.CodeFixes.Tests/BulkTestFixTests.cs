using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>What Fix All does to tests, and what it leaves for someone to look at.</summary>
public class BulkTestFixTests
{
    private const string Guard = "if (!s.StartsWith('a')) return -2;\n";

    [Theory]
    [InlineData("QZY0001", Guard + "«if (s.StartsWith('b')) return 1;\n»Log(0);\n«if (s == \"c\") return 2;\n»return 0;")]
    [InlineData("QZY0001", Guard + "switch (s)\n{\ncase \"a\": return 1;\n«case \"b\": return 2;\ncase \"c\": return 3;\n»}\nreturn 0;")]
    [InlineData("QZY0001", Guard + "«if (flag && s.StartsWith('b')) return 1;\n»return 0;")]
    [InlineData("QZY0002", "if (string.IsNullOrWhiteSpace(s)) return 1;\n«if (s.Length == 0) throw new Exception();\n»return 0;")]
    [InlineData("QZY0002", "if (s.Contains('a')) return 1;\n«if (s == \"ab\") return 1;\n»return 0;")]
    [InlineData("QZY0002", "if (s.Contains('a')) return 1;\nif (flag« && s != \"ab\"») return 2;\nreturn 0;")]
    public Task What_is_proved_dead_or_said_twice_goes(string rule, string code) => FixAllAsync(rule, Statements(code));

    [Theory]
    [InlineData("QZY0003", "if (s.Contains('a')) return 1;\nLog(0);\nif (s == \"ab\") return 2;\nreturn 0;")]
    [InlineData("QZY0003", "if (s.Contains('a')) return 1;\nif (s.Contains('a')) return 2;\nreturn 0;")]
    [InlineData("QZY0001", "switch (s) { case \"a\": return 1; case \"b\": if (s == \"a\") return 2; break; }\nreturn 0;")]
    [InlineData("QZY0002", "if (s.Contains('a')) return 1;\nif (s == \"ab\") throw new Exception();\nreturn 0;")]
    [InlineData("QZY0003", "if (s.Contains('a')) return 1;\nif (s.Contains(\"ab\") || s.Contains('z')) return 2;\nreturn 0;")]
    [InlineData("QZY0003", "return s switch { _ when s.Contains('a') => 1, \"ab\" or \"z\" => 2, _ => 0 };")]
    [InlineData("QZY0003", "switch (s) { case var _ when s.Contains('a'): return 1; case \"ab\": case \"z\": return 2; }\nreturn 0;")]
    [InlineData("QZY0001", Guard + "if (s.Contains('x')) return 1;\nif (s == \"ax\" || s == \"b\") return 2;\nreturn 0;")]
    [InlineData("QZY0001", "if (s[0] == '/' && s.Contains('a')) return 1;\nreturn s[0] == '/' && s.Contains(\"ab\") ? 2 : 0;")]
    public Task A_shadowed_test_is_never_deleted(string rule, string code) => NotInBulkAsync(rule, Statements(code));

    [Theory]
    [InlineData("QZY0001", "«if (s == \"a\" && s == \"b\") return 1;\n»return 0;")]
    [InlineData("QZY0001", "«if (s.Trim().EndsWith(' ')) return 1;\n»return 0;")]
    [InlineData("QZY0001", Guard + "Log(«s.StartsWith('b')→false»);\nreturn 0;")]
    [InlineData("QZY0001", Guard + "if (flag« || s == \"b\"») return 1;\nreturn 0;")]
    [InlineData("QZY0001", Guard + "«if (s == \"b\")\n{\n    // Comes back next year.\n    return 1;\n}\n»return 0;")]
    [InlineData("QZY0001", Guard + "«if (s.Contains('a')) »return 1;\n«return /* the fallback */ 0;\n»int Local() => 0;")]
    public Task A_removal_that_hides_a_slip_or_takes_a_comment_is_for_one_place(string rule, string code) =>
        OnePlaceAsync(rule, Statements(code), Remove);

    [Theory]
    [InlineData("QZY0001", """if (s.ToLowerInvariant().Contains(«"PDF"→"pdf"»)) return 1;""")]
    [InlineData("QZY0001", """if (s.Replace("X", "").ToUpper() == «@"Get"→@"GET"») return 1;""")]
    [InlineData("QZY0001", """var lower = s.ToLower(); if (lower.StartsWith(«'A'→'a'»)) return 1;""")]
    [InlineData("QZY0001", """switch (s.ToLowerInvariant()) { case «"Put"→"put"»: return 1; }""")]
    [InlineData("QZY0001", """if (Regex.IsMatch(s.ToLowerInvariant(), «@"^ID\S"→@"^id\S"»)) return 1;""")]
    [InlineData("QZY0001", """if (!Regex.IsMatch(s, @"\A[A-Z][a-z]+\z")) return 2; if (s == «"paris"→"Paris"») return 1;""")]
    [InlineData("QZY0001", """var isPdf = s.ToLowerInvariant() == «"PDF"→"pdf"»; if (isPdf) return 1;""")]
    [InlineData("QZY0001", """if (flag || s.ToLowerInvariant() is «"Yes"→"yes"») return 1;""")]
    [InlineData("QZY0001", """if (s.ToLowerInvariant() != «"Yes"→"yes"») return 1;""")]
    public async Task The_right_literal_is_offered_in_the_place_of_the_removal(string rule, string code)
    {
        await OnePlaceAsync(rule, Statements(code + "\nreturn 0;"));
        await NoFixAsync(rule, Before(Statements(code + "\nreturn 0;")), Remove);
    }

    [Fact]
    public Task Also_where_it_makes_a_method_accept_nothing() =>
        OnePlaceAsync("QZY0006", Members("""bool IsPdf(string s) => s.ToLowerInvariant().EndsWith(«".PDF"→".pdf"»);"""));

    [Fact]
    public Task A_constant_of_the_wrong_case_has_no_fix() =>
        NoFixAsync("QZY0001", Statements("if (s.ToLowerInvariant() == Verb) return 1;\nreturn 0;", "const string Verb = \"GET\";"));

    [Theory]
    [InlineData("""
        «if (s != null && s.Contains('a')) return 1;
        if (s != null && s.Contains("ab")) return 2;→if (s != null && s.Contains("ab")) return 2;
        if (s != null && s.Contains('a')) return 1;»
        """)]
    [InlineData("""
        «if (s?.Contains('a') == true) return 1;
        if (s?.Contains("ab") == true) return 2;→if (s?.Contains("ab") == true) return 2;
        if (s?.Contains('a') == true) return 1;»
        """)]
    [InlineData("""
        «if (s.Contains('a')) return 1;
        else if (s.Contains("ab") || s.Contains("ca")) return 2;→if (s.Contains("ab") || s.Contains("ca")) return 2;
        else if (s.Contains('a')) return 1;»
        """)]
    [InlineData("""
        «if (s.Contains('a') || s.Contains('b')) return 1;
        if (s is "ax" or "bx") return 2;→if (s is "ax" or "bx") return 2;
        if (s.Contains('a') || s.Contains('b')) return 1;»
        """)]
    [InlineData("""
        «// Any.
        var m = Regex.Match(s, "v([0-9])");
        if (m.Success) return m.Index;
        // Previews.
        m = Regex.Match(s, "pre-v([0-9])");
        if (m.Success) return -m.Index;→// Previews.
        var m = Regex.Match(s, "pre-v([0-9])");
        if (m.Success) return -m.Index;
        // Any.
        m = Regex.Match(s, "v([0-9])");
        if (m.Success) return m.Index;»
        """)]
    [InlineData("""
        Match m;
        «if ((m = Regex.Match(s, "a")).Success) Use(m);
        else if ((m = Regex.Match(s, "ba")).Success) Use(m.Value);→if ((m = Regex.Match(s, "ba")).Success) Use(m.Value);
        else if ((m = Regex.Match(s, "a")).Success) Use(m);»
        """)]
    [InlineData("""
        «var one = Regex.Match(s, "a");
        if (one.Success) return one.Index;
        var two = Regex.Match(s, "ba");
        if (two.Success) return two.Length;→var two = Regex.Match(s, "ba");
        if (two.Success) return two.Length;
        var one = Regex.Match(s, "a");
        if (one.Success) return one.Index;»
        """)]
    [InlineData("""
        var lower = s.ToLowerInvariant();
        «if (lower.Contains('a')) return 1;
        if (lower.Contains('z')) return 3;
        if (lower.Contains("ab")) return 2;→if (lower.Contains("ab")) return 2;
        if (lower.Contains('a')) return 1;
        if (lower.Contains('z')) return 3;»
        """)]
    [InlineData("""
        if (flag) { «if (s.Contains('a')) return 1; if (s == "ab") return 2;→if (s == "ab") return 2; if (s.Contains('a')) return 1;» }
        Use(s switch { «_ when s.Contains('x') => 1, _ when s == "xy" => 2→_ when s == "xy" => 2, _ when s.Contains('x') => 1», _ => 0 });
        """)]
    [InlineData("""
        var wide = s.Contains('a');
        var narrow = s.Contains("ab");
        «if (wide) return 1; if (narrow) return 2;→if (narrow) return 2; if (wide) return 1;»
        """)]
    public Task A_shadowed_test_moves(string code) => FixAllAsync("QZY0003", MethodOf(code));

    [Theory]
    [InlineData("!string.IsNullOrEmpty(s)")]
    [InlineData("s.StartsWith('/')")]
    [InlineData("s.Length > 5")]
    [InlineData("!s.EndsWith('#')")]
    [InlineData("flag")]
    public async Task So_does_one_behind_any_shared_check(string check)
    {
        var (wide, narrow) = ($"if ({check} && s.Contains('a')) return 1;", $"if ({check} && s.Contains(\"ab\")) return 2;");
        var code = MethodOf($"«{wide}\n{narrow}→{narrow}\n{wide}»");
        await FixAllAsync(Assert.Single(await Editor.Open(Before(code)).Project.FindingsAsync()).Id, code);
    }

    [Theory]
    [InlineData("""if (s.Contains('a')) return 1; if (!flag) return 403; if (s.Contains("ab")) return 2;""")]
    [InlineData("""if (s.Contains('a')) return 1; if (s.Length < 9) return 3; if (s.Contains("ab")) return s[8];""")]
    [InlineData("""if (s.Contains('a')) return 1; if (!s.EndsWith('z')) return 3; if (s.Contains("ab")) return 2;""")]
    [InlineData("""if (s.Contains("..")) throw new FormatException(); if (s.Contains("../a")) return 2;""")]
    [InlineData("""if (s.Contains("..")) return -1; if (s.Contains("../a")) return 2;""")]
    [InlineData("""if (s is null) return 4; if (s is not "a" and not "b") return 1; if (s == "c") return 2;""")]
    [InlineData("""if (Regex.IsMatch(s, "[^0-9]")) return 1; if (s == "none") return 2;""")]
    [InlineData("""if (s.Length > 2) return 1; if (s == "abc") return 2;""")]
    [InlineData("""if (s.Contains('a')) return 1; if (Regex.IsMatch(s, "ab")) return 2;""")]
    [InlineData("""var m = Regex.Match(s, "a"); if (m.Success) return 1; m = Regex.Match(s.Trim(), "ab"); if (m.Success) return 2;""")]
    public async Task A_move_past_a_check_or_to_another_exception_is_for_one_place(string code)
    {
        var move = Assert.Single(await Editor.Open(MethodOf(code)).OffersAsync("QZY0003"), offer => offer.Title.StartsWith('M'));
        Assert.Null(move.EquivalenceKey);
        await FixAllAsync("QZY0003", MethodOf(code));
    }

    [Theory]
    [InlineData("""if (s.Contains('a')) return 1; Use(0); if (s.Contains('b')) return 2; if (Regex.IsMatch(s, "ax|bx")) return 3;""")]
    [InlineData("""if (s.Contains('a')) return 1; if (s.Contains('b')) return 2; if (Regex.IsMatch(s, "ax|bx")) return 3;""")]
    public Task A_move_past_only_some_of_its_shadows_is_not_made_in_bulk(string code) => NotInBulkAsync("QZY0003", MethodOf(code));

    [Theory]
    [InlineData("Use(m);", "")]
    [InlineData("", "if (m.Value == s) return 3;")]
    public Task A_match_that_is_read_outside_its_branch_keeps_the_order(string after, string between) => NoFixAsync(
        "QZY0003",
        MethodOf($"""
            var m = Regex.Match(s, "a");
            if (m.Success) return 1;
            {between}
            m = Regex.Match(s, "ab");
            if (m.Success) return 2;
            {after}
            """),
        MoveUp);

    [Fact]
    public Task A_branch_that_is_partly_shadowed_moves_in_one_place() => OnePlaceAsync("QZY0003", MethodOf("""
        «if (s.Contains('a')) return 1;
        if (s == "ab" || s == "z") return 2;→if (s == "ab" || s == "z") return 2;
        if (s.Contains('a')) return 1;»
        """));

    [Fact]
    public Task A_member_whose_fix_fails_keeps_no_other_back() => FixAllAsync("QZY0001", Members("""
        static int A(string s)
        {
            if (!s.StartsWith('a')) return 0;
            if (s == "b") goto end;
        «    if (s == "c") return 3;
            if (s == "d") return 4;
        »    Console.Write(s);
            end: return 1;
        }
        static int B(string s) { if (!s.StartsWith('a')) return 0;« if (s == "b") return 2;» return 1; }
        """));

    private static string MethodOf(string code) =>
        Members($"static int M(string s, bool flag)\n{{\n{code}\nreturn 0;\n}}\nstatic void Use(object value) {{ }}");
}
