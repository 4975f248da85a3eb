using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>In these tests WIDE takes every string of NARROW.</summary>
public class MoveTestUpTests
{
    [Theory]
    [InlineData("«if (WIDE) return 1;\nif (NARROW) return 2;→if (NARROW) return 2;\nif (WIDE) return 1;»\nreturn 0;")]
    [InlineData("«if (WIDE) Log(1);\r\nelse if (NARROW) Log(2);→if (NARROW) Log(2);\r\nelse if (WIDE) Log(1);»\r\nreturn 0;")]
    [InlineData("if (flag) Log(0); else «if (WIDE) { } else if (NARROW) Log(2);→if (NARROW) Log(2); else if (WIDE) { }» return 0;")]
    [InlineData("return «WIDE ? 1 : t == \"\" ? 3 : NARROW ? 2→NARROW ? 2 : WIDE ? 1 : t == \"\" ? 3» : 0;")]
    [InlineData("return s switch { «_ when WIDE => 1, \"ab\" => 2→\"ab\" => 2, _ when WIDE => 1», _ => 0 };")]
    [InlineData("""
        switch (s) { «case var _ when WIDE: return 1; case "ab": return 2;→case "ab": return 2; case var _ when WIDE: return 1;» }
        return 0;
        """)]
    [InlineData("«if (WIDE) return 1;\nif (NARROW && flag) return 2;→if (NARROW && flag) return 2;\nif (WIDE) return 1;»\nreturn 0;")]
    public Task Moves_a_branch(string code) => FixAsync("QZY0003", Statements(Spelled(code)), MoveUp);

    [Fact]
    public Task Comments_move_with_their_branches() => FixAsync("QZY0003", Statements(Spelled("""
        «// Wide.
        if (WIDE) // One.
            Log(1); // Two.
        // Narrow.
        else if (NARROW)
        {
            Log(2);
        }→// Narrow.
        if (NARROW)
        {
            Log(2);
        }
        // Wide.
        else if (WIDE) // One.
            Log(1); // Two.»
        return 0;
        """)));

    [Theory]
    [InlineData("int M(string s) => «WIDE ? 1 : NARROW ? 2→NARROW ? 2 : WIDE ? 1» : 0;")]
    [InlineData("""
        int M(string t) => t switch { «var s when WIDE => 1, var s when NARROW => 2→var s when NARROW => 2, var s when WIDE => 1», _ => 0 };
        """)]
    [InlineData("string s { get; set; } int M() => «WIDE ? 1 : NARROW ? 2→NARROW ? 2 : WIDE ? 1» : 0;")]
    [InlineData("static bool Is(string s) => NARROW; int M(string s) => «WIDE ? 1 : Is(s) ? 2→Is(s) ? 2 : WIDE ? 1» : 0;")]
    [InlineData("int M(string s) => «char.IsLetter(s[0]) ? 1 : s[0] == 'a' ? 2→s[0] == 'a' ? 2 : char.IsLetter(s[0]) ? 1» : 0;")]
    [InlineData("int M(string s) => «s.Any(char.IsLetter) ? 1 : NARROW ? 2→NARROW ? 2 : s.Any(char.IsLetter) ? 1» : 0;")]
    [InlineData("int M(string s) => «s.Length > 0 ? 1 : s.Any(c => c == 'a') ? 2→s.Any(c => c == 'a') ? 2 : s.Length > 0 ? 1» : 0;")]
    public Task A_test_may_throw_where_the_first_did(string member) => FixAsync("QZY0003", Members(Spelled(member)), MoveUp);

    [Theory]
    [InlineData("int M(string s) => s is null || WIDE ? 1 : NARROW ? 2 : 0;")]
    [InlineData("static bool Is(string s) => s is null || WIDE; int M(string s) => Is(s) ? 1 : NARROW ? 2 : 0;")]
    [InlineData("int M(string s) => s.Length == 0 || WIDE ? 1 : s[0] == 'a' && s.Length > 1 ? 2 : 0;")]
    [InlineData("int M(string s) => s?.StartsWith('a') ?? true ? 1 : s.StartsWith(\"ab\", StringComparison.Ordinal) ? 2 : 0;")]
    [InlineData("int M(string s, string t) => (t?.Contains('x') ?? true) || WIDE ? 1 : t.Length > 0 && NARROW ? 2 : 0;")]
    public Task But_does_not_pass_the_check_that_makes_it_safe(string member) => NoFixAsync("QZY0003", Members(Spelled(member)), MoveUp);

    [Theory]
    [InlineData("if (WIDE) return 1;\nif (s.IndexOf('a') == 0) return 2;\nreturn 0;")]
    [InlineData("return s switch { _ when WIDE => 1, _ when s.IndexOf('a') == 0 => 2, _ => 0 };")]
    [InlineData("if (WIDE) return 1;\nLog(0);\nif (NARROW) return 2;\nreturn 0;")]
    [InlineData("if (WIDE) return 1;\nif (Console.Read() > 0) return 3;\nif (NARROW) return 2;\nreturn 0;")]
    [InlineData("if (WIDE) return 1;\nif (t == \"\") return 3;\nif (NARROW && t[0] == 'x') return 2;\nreturn 0;")]
    [InlineData("if (WIDE) Log(1);\nelse if (NARROW) if (flag) Log(2);\nreturn 0;")]
    public Task Stays_where_the_order_counts_for_more(string code) => NoFixAsync("QZY0003", Statements(Spelled(code)), MoveUp);

    [Fact]
    public Task Fix_all_sorts_a_chain() => FixAllAsync(
        "QZY0003",
        Statements(Spelled("return «WIDE ? 1 : NARROW ? 2 : s == \"abc\" ? 3→s == \"abc\" ? 3 : NARROW ? 2 : WIDE ? 1» : 0;")),
        "QZY0003.MoveUp");

    private static string Spelled(string code) => code.Replace("WIDE", "s.StartsWith('a')", StringComparison.Ordinal)
        .Replace("NARROW", "Regex.IsMatch(s, \"^ab\")", StringComparison.Ordinal);
}
