using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Solving;
using Qzy.Backtracking;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tests.Rules;

public class SlowPatternTests
{
    [Fact]
    public void The_message_says_why_and_what_to_try() => Assert.Equal(
        "Matching can take exponential time: '[0-9]+' and the '*' around it can share the same digits. "
            + """Try "stamp(" + new string('0', 40)""",
        VerifyPattern.Each(VerifyPattern.AsTest, """stamp\({|QZY2001:(-?[0-9]+)*|}\)""").Single().Message());

    [Theory]
    [InlineData("(a+){2,}?", "a+", "a", "'a+' and the '{2,}?' around it can share the same letters")]
    [InlineData(@"(.|\s)+", @". \s", " ", @"in each round of the '+', '.' and its alternative '\s' can both match the same spaces")]
    [InlineData(@"(\w+\d*,)*", @"\w+ \d*", "00,", @"in each round of the '*', '\w+' and '\d*' can share the same text ""00,""")]
    [InlineData(@"(\r?\n|\r)+", "", "\r\n", @"'(\r?\n|\r)+' can match the same line breaks in more than one way")]
    public void Each_cause_of_exponential_time_is_worded(string pattern, string rivals, string pump, string expected)
    {
        var tree = Pattern.Parse(pattern, RegexOptions.None).Tree;
        var cause = new Cause([(RepeatNode)tree.Root], PartsOf(tree, rivals), Restarts: false);
        Assert.Equal(expected, new BlowupWording(tree, new Blowup(new PumpedInput("", pump, ""), Degree: 0, Repeats: 40, cause)).Why);
    }

    [Theory]
    [InlineData(@"\s+", true, @"quadratic time: the search starts again at each position, and '\s+' goes over the same spaces each time")]
    [InlineData(".* .* .*", false, "cubic time: the 3 loops '.*' can share the same spaces")]
    [InlineData(@"\s+ .* \s*", false, @"cubic time: '\s+', '.*' and '\s*' can share the same spaces")]
    [InlineData(
        @"\s+ .* \s* .+",
        true,
        @"polynomial time of degree 5: '\s+', '.*' and 2 more loops can share the same spaces, "
            + "and the search starts again at each position")]
    public void Each_cause_of_polynomial_time_is_worded(string loops, bool restarts, string expected)
    {
        var tree = Pattern.Parse(loops, RegexOptions.None).Tree;
        var cause = new Cause([.. PartsOf(tree, loops).Cast<RepeatNode>()], Rivals: [], restarts);
        var blowup = new Blowup(new PumpedInput("", " ", ""), cause.Loops.Count + (restarts ? 1 : 0), Repeats: 500, cause);
        Assert.Equal($"Matching can take {expected}. Try new string(' ', 500)", new BlowupWording(tree, blowup).Message);
    }

    [Theory]
    [InlineData("stamp(|0|", """ "stamp(" + new string('0', 40) """)]
    [InlineData("-a|aa|a!", """ "-" + new string('a', 82) + "!" """)]
    [InlineData("|'|\n", """ new string('\'', 40) + "\n" """)]
    [InlineData("|\"||\\|", """ new string('"', 40) + new string('\\', 40) """)]
    [InlineData("<0000000000000000000000>|a|", """ "<" + new string('0', 22) + ">" + new string('a', 40) """)]
    [InlineData("a [|=\u200B|", """ "a\u0020[" + string.Concat(Enumerable.Repeat("=\u200B", 40)) """)]
    public void The_input_is_written_as_code(string parts, string expected)
    {
        var blowup = new Blowup(new PumpedInput(parts.Split('|')), Degree: 0, Repeats: 40, new Cause([], [], Restarts: false));
        Assert.Equal(expected.Trim(), new BlowupWording(Pattern.Parse("a", RegexOptions.None).Tree, blowup).Input);
    }

    [Fact]
    public void The_example_is_the_whole_input()
    {
        var finding = VerifyPattern.Each(VerifyPattern.AsTest, """stamp\({|QZY2001:(-?[0-9]+)*|}\)""").Single();
        var input = finding.Properties[FindingProperties.Example].Trim('"');
        var regex = new Regex(@"stamp\((-?[0-9]+)*\)", RegexOptions.None, TimeSpan.FromMilliseconds(20));
        Assert.Throws<RegexMatchTimeoutException>(() => regex.IsMatch(input));
    }

    [Fact]
    public void What_only_looks_slow_is_left_alone() => VerifyPattern.Each(VerifyPattern.AsMatch, """
        \A(?:a+)+\z
        (a+)+
        \A(?>\w+\s?)+\z
        \A(\d+,)+\z
        """);

    [Fact]
    public void Quadratic_time_is_reported_once_its_rule_is_on()
    {
        var compilation = TestCompilation.Of("""class C { string M(string s) => Regex.Match(s, @"(\s+)\z").Value; }""");
        Assert.Empty(compilation.Analyze());
        var finding = Assert.Single(compilation.With("QZY2003", ReportDiagnostic.Warn).Analyze());
        Assert.Equal(("QZY2003", @"\s+"), (finding.Id, finding.Location.Text()));
        Assert.StartsWith(
            @"Matching can take quadratic time: the search starts again at each position, and '\s+' goes over the same spaces each time.",
            finding.Message(),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(ReportDiagnostic.Default, "QZY2001")]
    [InlineData(ReportDiagnostic.Warn, "QZY2001 QZY2002")]
    public void No_polynomial_is_looked_for_where_the_compiler_drops_suggestions(ReportDiagnostic setting, string expected)
    {
        var compilation = TestCompilation.Of("""class C { Regex a = new(@"\A(a+)+\z"), b = new(@"\A\s*(.*?)\s*;"); }""");
        var findings = compilation.With("QZY2002", setting).Analyze(setup: QzyAnalyzer.DefaultSetup with { ShowsSuggestions = false });
        Assert.Equal(expected.Split(' '), findings.Select(finding => finding.Id));
    }

    [Fact]
    public void A_pattern_is_analyzed_once()
    {
        var question = new BacktrackingQuestion(Pattern.Parse(@"\A(b+)+\z", RegexOptions.None), default, LeastDegree: 2);
        Assert.Same(question.Ask(BudgetOption.Default, filter: null, default), question.Ask(BudgetOption.Default, filter: null, default));
    }

    [Fact]
    public void A_spent_budget_is_an_open_question()
    {
        var setup = new Hosting.AnalyzerSetup([new Analyzers.Rules.Patterns.MatchingIsSlow()]);
        var findings = TestCompilation.Of("""class C { Regex a = new(@"\A(a+)+\z"); }""").Analyze(budget: "1", setup: setup);
        Assert.Equal("QZY9000", Assert.Single(findings).Id);
    }

    [Fact]
    public void It_is_found_wherever_a_pattern_is_read() => Verify.Classes("""
        public Regex R = new(@"\A{|QZY2001:(a+)+|}\z", RegexOptions.Compiled);
        const string P = @"\A{|QZY2001:(a+)+|}\z"; bool M(string s) => Regex.IsMatch(s, P); bool N(string s) => Regex.IsMatch(s, P);
        const string Word = "[a-z]+"; bool M(string s) => Regex.IsMatch(s, {|QZY2001:$@"\A({Word} ?)+\z"|});
        [System.ComponentModel.DataAnnotations.RegularExpression("^{|QZY2001:([a-z]+ ?)*|}$")] string Name { get; set; }
        [System.ComponentModel.DataAnnotations.RegularExpression("([a-z]+ ?)*")] string Name { get; set; }
        static Regex Make(string p) => new(p, RegexOptions.IgnoreCase); public Regex R = Make(@"\A{|QZY2001:(a+)+|}\z");
        string[] all = [@"\Ab", @"\A{|QZY2001:(a+)+|}\z"]; bool M(string s) => all.Any(p => Regex.IsMatch(s, p));
        public bool Has(string s, string p) => Regex.IsMatch(s, p); bool M(string s) => Has(s, @"\A{|QZY2001:(a+)+|}\z");
        """);

    [Fact]
    public void The_options_must_be_known_to_backtrack() => Verify.Members("""
        Regex A() => new(@"\A(a+)+\z", RegexOptions.NonBacktracking);
        [GeneratedRegex(@"\A(a+)+\z", RegexOptions.NonBacktracking)] public static partial Regex B();
        [GeneratedRegex(@"\A{|QZY2001:(a+)+|}\z")] public static partial Regex D();
        public Regex E(RegexOptions options) => new(@"\A(a+)+\z", options);
        Regex F(bool flag) => new(@"\A{|QZY2001:(a+)+|}\z", RegexOptions.Compiled | (flag ? RegexOptions.IgnoreCase : RegexOptions.None));
        Regex G(bool flag) => new(@"\A(a+)+\z", flag ? RegexOptions.NonBacktracking : RegexOptions.None);
        void H([System.Diagnostics.CodeAnalysis.StringSyntax("Regex")] string pattern) => Console.Write(pattern);
        void I() => H(@"\A(a+)+\z");
        """);

    [Theory]
    [InlineData("if (flag) o |= RegexOptions.IgnoreCase;", true)]
    [InlineData("o |= RegexOptions.IgnoreCase; o &= ~RegexOptions.Compiled;", true)]
    [InlineData("if (flag) o |= RegexOptions.NonBacktracking;", false)]
    [InlineData("o |= other;", false)]
    [InlineData("o ^= RegexOptions.NonBacktracking;", false)]
    [InlineData("o |= RegexOptions.IgnoreCase; Enum.TryParse(\"\", out o);", false)]
    [InlineData("while (flag) o |= o | other;", false)]
    [InlineData("o |= RegexOptions.IgnoreCase;\n#if NEW\no |= RegexOptions.NonBacktracking;\n#endif", false)]
    public void Options_may_be_gathered_in_a_local(string statements, bool isReported) => Verify.Files($$"""
        public class C
        {
            public Regex M(bool flag, RegexOptions other)
            {
                var o = RegexOptions.Compiled;
                {{statements}}
                return new Regex(@"\A{{(isReported ? "{|QZY2001:(a+)+|}" : "(a+)+")}}\z", o);
            }
        }
        """);

    [Theory]
    [InlineData("public")]
    [InlineData("private")]
    public void A_wrapper_has_the_options_of_the_call_that_brings_the_pattern(string access) => Verify.Files($$"""
        public class C
        {
            const string P = @"\A{|QZY2001:(e+)+|}\z";
            {{access}} static bool W(string s, string p, RegexOptions o = RegexOptions.None) => Regex.IsMatch(s, p, o);
            public bool A(string s) => W(s, @"\A{|QZY2001:(a+)+|}\z");
            public bool B(string s) => W(s, @"\A{|QZY2001:(b+)+|}\z", RegexOptions.IgnoreCase);
            public bool D(string s) => W(s, @"\A(a+)+\z", RegexOptions.NonBacktracking);
            public bool E(string s, RegexOptions o) => W(s, @"\A(d+)+\z", o);
            public bool F(string s, string t) => W(s, P, RegexOptions.NonBacktracking) && W(t, P);
        }
        """);

    [Theory]
    [InlineData("""b.Append("{|QZY2001:(a+)+|}").Append('!'); b.Append(@"\z");""")]
    [InlineData("""b.Append("(a+)+"); if (flag) b.Append(@"\z");""")]
    [InlineData("""b.Append(@"(a+)+\z"); b.Replace("+)", ")");""")]
    [InlineData("""b.Append(@"(a+)+\z"); b.Length -= 2;""")]
    [InlineData("""b.Append(@"(a+)+\z"); var alias = b; alias.Clear();""")]
    [InlineData("""b.Append(text).Append(@"(a+)+\z");""")]
    [InlineData("""b.Append("(a+)+"); if (flag) goto end; b.Append(@"\z"); end: ;""")]
    public void A_builder_must_be_filled_in_a_straight_line(string statements) => Verify.Members($$"""
        public Regex M(bool flag, string text)
        {
            var b = new System.Text.StringBuilder(@"\A");
            {{statements}}
            return new Regex(b.ToString());
        }
        """);

    [Fact]
    public void With_a_hole_only_what_comes_before_it_counts()
    {
        var findings = Verify.Classes(
            """
            \A{|QZY2001:(\w+\s?)+|}={HOLE}
            \A{|QZY2001:(a+)+|}\z|{HOLE}
            \A(\w+\s?)+{HOLE}
            {HOLE}=(\w+\s?)+\z
            \A({HOLE}+)+\z
            \A(\w+{HOLE})+\z
            """,
            pattern => $"bool M(string s, string t) => Regex.IsMatch(s, $@\"{pattern.Replace("HOLE", "Regex.Escape(t)")}\");");
        Assert.All(findings, finding => Assert.Contains(FindingProperties.Example, finding.Properties.Keys));
    }

    [Fact]
    public void A_timeout_that_the_author_has_set_makes_it_a_suggestion()
    {
        var findings = Verify.Files("""
            using System.ComponentModel.DataAnnotations;
            partial class C
            {
                bool A(string s) => Regex.IsMatch(s, @"\A{|QZY2002:(a+)+|}\z", RegexOptions.None, TimeSpan.FromSeconds(1));
                Regex B(TimeSpan limit) => new(@"\A{|QZY2002:(a+)+|}\z", RegexOptions.None, limit);
                static Regex Make(string p) => new(p, RegexOptions.None, TimeSpan.FromSeconds(1));
                Regex D() => Make(@"\A{|QZY2002:(a+)+|}\z");
                [GeneratedRegex(@"\A{|QZY2002:(a+)+|}\z", RegexOptions.None, 500)] public static partial Regex E();
                [RegularExpression("^{|QZY2002:(a+)+|}$", MatchTimeoutInMilliseconds = 50)] string f;
                class Own : RegularExpressionAttribute { Own() : base("^{|QZY2002:(a+)+|}$") { MatchTimeoutInMilliseconds = 50; } }

                static readonly TimeSpan Never = Regex.InfiniteMatchTimeout;
                Regex G() => new(@"\A{|QZY2001:(a+)+|}\z", RegexOptions.None, Never);
                Regex H() => new(@"\A{|QZY2001:(a+)+|}\z", RegexOptions.None, TimeSpan.FromMilliseconds(-1));
                [GeneratedRegex(@"\A{|QZY2001:(a+)+|}\z", RegexOptions.None, -1)] public static partial Regex I();
                [RegularExpression("^{|QZY2001:(a+)+|}$", MatchTimeoutInMilliseconds = -1)] string j;
            }
            """);
        Assert.StartsWith("Matching can take exponential time, up to its time-out: ", findings[0].Message(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_default_timeout_of_the_project_serves_regexes_that_name_none() => Verify.Members("""
        static void Start() => AppContext.SetData("REGEX_DEFAULT_MATCH_TIMEOUT", TimeSpan.FromSeconds(1));
        Regex A() => new(@"\A{|QZY2002:(a+)+|}\z");
        Regex B() => new(@"\A{|QZY2001:(a+)+|}\z", RegexOptions.None, Regex.InfiniteMatchTimeout);
        [System.ComponentModel.DataAnnotations.RegularExpression("^{|QZY2001:(a+)+|}$")] string d;
        """);

    [Theory]
    [InlineData("AppDomain.CurrentDomain.SetData(Key, TimeSpan.FromSeconds(1))", "QZY2002")]
    [InlineData("AppContext.SetData(data: TimeSpan.FromSeconds(1), name: Key)", "QZY2002")]
    [InlineData("AppContext.SetData(Key, Regex.InfiniteMatchTimeout)", "QZY2001")]
    [InlineData("AppContext.SetData(Key, null)", "QZY2001")]
    [InlineData("Environment.SetEnvironmentVariable(Key, \"00:00:01\")", "QZY2001")]
    public void Only_a_limit_in_the_data_of_the_domain_is_a_default(string setting, string rule) => Verify.Members($$"""
        const string Key = "REGEX_DEFAULT_MATCH_TIMEOUT";
        static void Start() => {{setting}};
        Regex A() => new(@"\A{|{{rule}}:(a+)+|}\z");
        """);

    [Theory]
    [InlineData("System.Diagnostics.Debugger.IsAttached ? Regex.InfiniteMatchTimeout : TimeSpan.FromSeconds(2)", "QZY2002")]
    [InlineData("!System.Diagnostics.Debugger.IsAttached ? TimeSpan.FromSeconds(2) : Regex.InfiniteMatchTimeout", "QZY2002")]
    [InlineData("System.Diagnostics.Debugger.IsAttached ? TimeSpan.FromSeconds(2) : Regex.InfiniteMatchTimeout", "QZY2001")]
    [InlineData("flag ? Regex.InfiniteMatchTimeout : TimeSpan.FromSeconds(2)", "QZY2001")]
    public void A_timeout_may_be_lifted_for_a_debugger(string timeout, string rule) =>
        Verify.Members($$"""Regex A(bool flag) => new(@"\A{|{{rule}}:(a+)+|}\z", RegexOptions.None, {{timeout}});""");

    [Theory]
    [InlineData("net48")]
    [InlineData("net10.0 netstandard2.0")]
    public void The_framework_reduces_less(string frameworks)
    {
        const string Code = """
            class C
            {
                Regex a = new(@"\A{|QZY2001:(?:x+x+)+|}y");
                Regex b = new(@"\A{|QZY2001:([A-Z]+ ?)+|}\z", RegexOptions.IgnoreCase);
            }
            """;
        var findings = Verify.Files([Code], also: null, frameworks);
        Assert.Equal([true, false], findings.Select(one => one.Message().Contains(" on .NET Framework: ", StringComparison.Ordinal)));
        Assert.All(findings, finding => Assert.Contains(FindingProperties.Example, finding.Properties.Keys));
        Verify.Members("""Regex a = new(@"\A(?:x+x+)+y");""");
    }

    private static Node[] PartsOf(PatternTree tree, string texts) =>
    [
        .. texts.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(text => tree.Root.DescendantsAndSelf().First(node => tree.TextOf(node.Span) == text)),
    ];
}
