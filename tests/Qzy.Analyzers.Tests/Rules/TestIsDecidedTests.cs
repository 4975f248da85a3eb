using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Tests.Rules;

public class TestIsDecidedTests
{
    [Fact]
    public void A_dead_branch_names_the_value_the_guard_and_a_string_that_gets_there()
    {
        var finding = Assert.Single(Verify.Statements("""
            if (!Regex.IsMatch(s, @"\A#[0-9A-F]{6}\z")) return 0;
            if (t.Length > 3 && !s.EndsWith('0')) return 1;
            if ({|QZY0001:s.Contains('\n')|}) { flag = true; return 2; }
            """));
        Assert.Equal(
            @"This branch never runs: 's' never contains ""\n"" here, since it matches '\A#[0-9A-F]{6}\z' on line 1, as ""#000000"" does",
            finding.Message());
        Assert.Equal(@"""#000000""", finding.Properties[FindingProperties.Example]);
        Assert.Equal([@"Regex.IsMatch(s, @""\A#[0-9A-F]{6}\z"")", "flag = true; return 2;"], finding.AdditionalLocations.Select(Verify.Text));
    }

    [Fact]
    public void A_shadow_names_the_earlier_tests_that_it_needs_and_no_other()
    {
        var finding = Assert.Single(Verify.Members("""
            static readonly Regex Even = new(@"[02468]\z");
            int M(string s) {
                if (Even.IsMatch(s)) return 1;
                else if (s == "zero") return 2;
                else if (Regex.IsMatch(s, @"[13579]\z")) return 3;
                else if ({|QZY0003:Regex.IsMatch(s, @"\Av[0-9]\z")|}) return 4;
                return 0; }
            """));
        Assert.Equal(
            @"This test never succeeds: every value of 's' that it accepts, such as ""v0"", "
                + @"is taken first by 'Even' on line 3 or '[13579]\z' on line 5",
            finding.Message());
        Assert.True(finding.Properties.ContainsKey(FindingProperties.Movable));
    }

    [Fact]
    public void Flags_and_other_conditions_carry_facts_across_joins() => Verify.Statements("""
        bool isAbsolute;
        if (s.StartsWith('/')) isAbsolute = true; else isAbsolute = false;
        if (isAbsolute) { if ({|QZY0001:s.StartsWith("./")|}) return 1; }
        var (isA, isAb) = (false, false); isA = s.EndsWith('z'); isAb = s.EndsWith("yz", StringComparison.Ordinal);
        if (isA) return 5; else if ({|QZY0003:isAb|}) return 6;
        if (flag && t != "on") return 2;
        if (flag) return {|QZY0001:t.Length > 2|} ? 3 : 4;
        if (s == "a" || t == "a") { if (s.Length == 2) { while ({|QZY0001:t == "b"|}) Console.Beep(); } }
        """);

    [Fact]
    public void An_operand_that_later_ones_cover_is_redundant_unless_it_protects_them() => Verify.Members("""
        bool Prefix(string s) => {|QZY0002:s == "https"|} || s == "ftp" || {|QZY0002:s == "ftp"|} || (s != null && s.StartsWith("http"));
        bool Null(string s) => string.IsNullOrEmpty(s) || s.Length < 3;
        bool Index(string s) => s.Length == 0 || s[0] != '-';
        bool Effect(string s) => s == "ab" || Console.ReadLine() == s || s?.Length == 2;
        bool Middle(string s) => s == "" || {|QZY0002:s[1..] == "a"|} || s.Length < 3;
        bool Nested(string s) => s == "" || (s[0] == 'a' ? 1 : 2) > 1 || s.Length < 3;
        bool Shortcut(string s) => s.Length == 0 || !Regex.IsMatch(s, "[a-z]");
        """);

    [Fact]
    public void One_cause_gives_one_finding() => Verify.Statements("""
        if (!s.All(char.IsAsciiDigit)) return 0;
        var isHex = false;
        if ({|QZY0001:s.Contains('x') || s.Contains('X')|}) { isHex = true; if (t == "a" && t == "b") return 1; }
        if (isHex) return 2;
        if (Regex.IsMatch(t, "a{|QZY0004:$|}b")) return 3;
        if ({|QZY0005:!Regex.IsMatch(t, "a*")|}) return 4;
        """);

    [Fact]
    public void A_method_that_no_value_passes_is_reported_at_its_last_rule() => Assert.Equal(
        ["No value makes 'IsPin' return true", "No value makes 'IsYear' return true", "No value gets through 'Check'"],
        Verify.Members("""
            bool IsPin(string s) => s.Length == 4 && {|QZY0006:Regex.IsMatch(s, "[0-9]{6}")|};
            bool IsYear(string s) { if (s.Length != 4) return false; if ({|QZY0006:s.StartsWith("20000")|}) return true; return false; }
            void Check(string s) { ArgumentOutOfRangeException.ThrowIfLessThan(s.Length, 8); if ({|QZY0006:s != "admin"|}) throw new Exception(); }
            bool PassesNull(string s) => s is null || (s.Length == 4 && {|QZY0001:s == "a"|});
            int Caller(string s) => IsPin(s) ? 1 : 0;
            """).Where(finding => finding.Id == "QZY0006").Select(finding => finding.Message().Split(':')[0]));

    [Fact]
    public void It_may_keep_its_results_in_flags_or_leave_them_to_guards() => Verify.Members("""
        static void Short(string s) { if (s.Length > 2) throw new FormatException(); }
        static void Named(string s) { if (!s.StartsWith("id-")) throw new FormatException(); }
        bool Kept(string s) { var isShort = s.Length < 2; var isNamed = {|QZY0006:s.StartsWith("id")|}; return isShort && isNamed; }
        bool Cleared(string s) { var ok = true; if (s.Length > 1) ok = false; if (!{|QZY0006:s.EndsWith("id")|}) ok = false; return ok; }
        void Guarded(string s) { Short(s); {|QZY0006:Named(s)|}; }
        """);

    [Fact]
    public void Some_decided_tests_are_not_worth_a_word() => Verify.Members("""
        const int MinLength = 0; const bool IsStrict = true;
        int Default(string s) => s.Length switch { < 3 => 1, _ when s.Length >= 3 => 2, _ => 3 };
        int NoString(string s, bool b) { if (s == null || b) return 0; return s == null || b ? 1 : s.Length > 2 && s != "abc" ? 2 : 3; }
        int Setting(string s) => s.Length >= MinLength && s != "a" ? 1 : 2;
        int Switch(string s) { if (IsStrict && s != "a") return 0; return s == "b" ? 1 : 2; }
        System.Linq.Expressions.Expression<Func<string, bool>> Query = s => s == "a" && s == "A";
        int Builds(string s) { if (s != "a") return 0;
        #if DEBUG
            s = "b";
        #endif
            return s == "b" ? 1 : 2; }
        [System.CodeDom.Compiler.GeneratedCode("", "")] int Generated(string s) => s == "a" && s == "b" ? 1 : 2;
        """);

    [Fact]
    public void What_the_compiler_reports_or_cannot_compile_is_left_to_it() => Assert.Empty(TestCompilation.Of("""
        class C
        {
            int Twice(string s) { switch (s.Trim()) { case "a": return 1; case "a": return 2; } return 0; }
            int Subsumed(string s) => s.Trim() switch { { Length: > 1 } => 1, { Length: > 2 } => 2, _ => 0 };
            int Broken(string s) { if (s == "a") { Missing(ref s); if (s == "b") return 1 } goto nowhere; }
        }
        """).Analyze(mustCompile: false));

    [Fact]
    public void A_fix_is_told_when_a_test_is_also_a_check_for_null() => Assert.Equal(
        [true, false],
        Verify.Statements("""
            if (s == null || s == "a") { if ({|QZY0001:s.Length > 1|}) return 1; }
            if (t.StartsWith('a')) { if ({|QZY0001:t.StartsWith('b')|}) return 2; }
            """).Select(finding => finding.Properties.ContainsKey(FindingProperties.MayThrow)));

    [Fact]
    public void Patterns_that_defeat_search_are_decided_by_IC3_within_the_default_budget()
    {
        // Without the z, the two alternatives have equal states, and search settles it once they are merged.
        const string Halves = @"\A[xy]{16,}-[xy]{16,}\z";
        const string Mirrored = @"\A([xy]*x[xy]{15}|[xy]*y[xyz]{15})-([xy]{15}x[xy]*|[xyz]{15}y[xy]*)\z";
        Verify.Statements($$"""if (Regex.IsMatch(s, @"{{Mirrored}}")) return 1; if ({|QZY0003:Regex.IsMatch(s, @"{{Halves}}")|}) return 2;""");

        var s = new StringVariable("s");
        Assert.True(new BudgetedSolver(BudgetOption.Default, default).Solve(s.Matches(Halves) & !s.Matches(Mirrored)).UsedIc3);
    }

    [Fact]
    public void A_spent_budget_is_silence_but_for_QZY9000()
    {
        var compilation = TestCompilation.Of("""class C { int M(string s) => s.Contains("ab") ? 1 : s.Contains("cabc") ? 2 : 0; }""");
        Assert.Equal("QZY0003", Assert.Single(compilation.Analyze()).Id);
        Assert.Equal("QZY9000", Assert.Single(compilation.Analyze(budget: "1")).Id);
    }

    [Fact]
    public void Long_chains_are_decided_to_their_end()
    {
        var chain = string.Concat(Enumerable.Range(0, 300).Select(i => $"if (Regex.IsMatch(s, \"^k{i}_[a-z]+\")) return {i};\nelse "));
        var row = string.Concat(Enumerable.Range(0, 60).Select(i => $"if (t.Contains(\"<{i}>\")) flag = !flag;\n"));
        Verify.Statements(
            $$"""{{chain}} if ({|QZY0003:s == "k7_a"|}) return -2; {{row}} if (t == "") return {|QZY0001:t.Contains("<9>")|} ? 1 : 2;""");
    }
}
