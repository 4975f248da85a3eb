using System.Globalization;
using Qzy.Syntax;
using Qzy.Tests.Support;

namespace Qzy.Tests;

/// <summary>What each construct of .NET's patterns means to the solver.</summary>
public class LanguageTests
{
    private readonly StringVariable x = new("x");

    [Theory]
    [InlineData("^a$", @"\Aa\n?\z")]
    [InlineData("(?m)^a$", @"(\A|\n)a(\n|\z)")]
    [InlineData(@"\Ga", @"\Aa")]
    [InlineData(@"\ba", @"(\A|[^\w\u200C\u200D])a")]
    [InlineData(@"\A\B", @"\A(\z|[^\w\u200C\u200D])")]
    [InlineData(@"\A[a-z-[aeiou]]\z", @"\A(?![aeiou])[a-z]\z")]
    [InlineData(@"\A\d\z", @"\A\p{Nd}\z")]
    [InlineData("(?i)k", @"[Kk\u212A]")]
    [InlineData("(?x) a  b # comment", "ab")]
    [InlineData(@"\A(?=.*a)(?=.*b)..\z", @"\A(ab|ba)\z")]
    [InlineData("(?<=a(?=bc)b)c", "abc")]
    [InlineData("(?<!a(?!bc)b)..\\z(?<=\\A....)(?<=\\Aab..)", @"\Aabc.\z")]
    [InlineData(@"\A(?(?=a)ab|.c)\z", @"\A(ab|[^a\n]c)\z")]
    [InlineData(@"\A(?>a*)a?b", @"\Aa*b")]
    [InlineData(@"\A(?>a|ab)c\z", @"\Aac\z")]
    [InlineData(@"\A(?>.*?b)c", @"\A[^b\n]*bc")]
    [InlineData(@"\A(?>ab|cd)e", @"\A(ab|cd)e")]
    [InlineData(@"(?<=(?>a|ba)b)c", "abc")]
    [InlineData(@"\A([""'])x\1\z", @"\A(""x""|'x')\z")]
    [InlineData(@"\A([""']?)x\1\z", @"\A(""x""|'x'|x)\z")]
    [InlineData(@"\A(<)?x(?(1)>)\z", @"\A(<x>|x)\z")]
    [InlineData(@"\A(?:([ab])\1)*\z", @"\A(aa|bb)*\z")]
    [InlineData(@"\A(a)(?i)\1\z", @"\Aa[aA]\z")]
    public void Patterns_that_mean_the_same_are_proved_equivalent(string one, string other) =>
        Check.Unsatisfiable((x.Matches(one) & !x.Matches(other)) | (!x.Matches(one) & x.Matches(other)));

    [Fact]
    public void Nested_counts_allow_the_totals_that_Regex_allows()
    {
        var counts = from min in Enumerable.Range(0, 4) from max in (string[])[$"{min}", $"{min + 1}", "5", ""] select $"{{{min},{max}}}";
        foreach (var pattern in from inner in counts from outer in counts select $@"\A(?:a{inner}){outer}\z")
        {
            var (language, regex) = (Pattern.Parse(pattern, default).Search, new Regex(pattern));
            foreach (var text in Enumerable.Range(0, 13).Select(length => new string('a', length)))
                Assert.True(language.Contains(text) == regex.IsMatch(text), $"{pattern} on '{text}'");
        }
    }

    [Fact]
    public void Nested_counts_cost_no_more_than_one()
    {
        var solution = Solver.Solve(x.Matches(@"\A(?:\.([b-z]{2,5}){1,25})+\z") & !x.Matches(@"\A(?:\.([a-z]{2,5}){1,25})+\z"));

        Assert.Equal(Status.Unsatisfiable, solution.Status);
        Assert.InRange(solution.Steps, 0, 100_000);
    }

    [Theory]
    [InlineData(@"a\G", RegexOptions.RightToLeft, @"a\z")]
    [InlineData(@"\A\1(a)\z", RegexOptions.RightToLeft, @"\Aaa\z")]
    [InlineData(@"\A\d\z", RegexOptions.ECMAScript, @"\A[0-9]\z")]
    [InlineData(@"\A(a)?b\1\z", RegexOptions.ECMAScript, @"\A(aba|b)\z")]
    [InlineData(@"\A.\z", RegexOptions.Singleline, @"\A[\s\S]\z")]
    [InlineData("i", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, "[iI]")]
    public void Options_change_the_meaning(string pattern, RegexOptions options, string plain) =>
        Check.Unsatisfiable((x.Matches(pattern, options) & !x.Matches(plain)) | (!x.Matches(pattern, options) & x.Matches(plain)));

    [Theory]
    [InlineData(@"\A(\w+) \1\z")]
    [InlineData(@"<(\w+)>.+</\1>")]
    [InlineData(@"\A(?:(?<o>\()|(?<-o>\)))+(?(o)(?!))\z")]
    [InlineData(@"\A(?:(a)|b)+(?(1)c|d)\z")]
    [InlineData(@"\A(?>(a*)*b)c")]
    public void What_is_only_bounded_still_gets_real_examples(string pattern)
    {
        Assert.False(Pattern.Parse(pattern, default).Search.Under(Casing.NonTurkish).IsExact);
        Check.Satisfiable(x.Matches(pattern), s => Regex.IsMatch(s[x], pattern));
        Check.Satisfiable(!x.Matches(pattern) & x.HasMinLength(2), s => !Regex.IsMatch(s[x], pattern));
    }

    [Fact]
    public void Bounds_still_give_proofs()
    {
        var doubled = x.Matches(@"\A(\w+) \1\z");

        Check.Unsatisfiable(doubled & x.Contains("-"));
        Check.Unsatisfiable(doubled & !x.Matches(@"\A(\w+) \1\z"));
    }

    [Fact]
    public void A_replay_gives_an_example_but_never_a_proof()
    {
        var doubled = x.Matches(@"\A(\w+) \1\z");

        Check.Satisfiable(doubled & (x.IsEqualTo("to be") | x.IsEqualTo("so so") | x.IsEqualTo("or not")), s => s[x] == "so so");
        Assert.Contains("backreference", Solver.Solve(doubled & x.IsEqualTo("to be")).Reason, StringComparison.Ordinal);
        Assert.Equal(Status.Unknown, Solver.Solve(doubled & x.IsEqualTo("so so"), new SolverOptions { Replays = false }).Status);
    }

    [Fact]
    public void An_exact_example_is_not_replayed_on_a_matcher_that_would_hang() =>
        Assert.Equal(new string('a', 40), Solver.Solve(x.Matches("(a?){40}a{40}"))[x]);

    [Fact]
    public void A_replay_that_hangs_is_unknown() =>
        Assert.Equal(Status.Unknown, Solver.Solve(x.Matches(@"\A(?:(a?)){40}a{40}\1\z") & x.IsEqualTo(new string('a', 40))).Status);

    [Theory]
    [InlineData("", "I", true)]
    [InlineData("", "\u0130", false)]
    [InlineData("en-US", "\u0130", true)]
    [InlineData("tr-TR", "\u0130", true)]
    [InlineData("tr-TR", "I", false)]
    public void Examples_hold_in_the_current_culture_and_proofs_in_all(string culture, string text, bool matchesHere)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            Assert.Equal(matchesHere, Regex.IsMatch(text, "i", RegexOptions.IgnoreCase));
            Assert.Equal(matchesHere ? Status.Satisfiable : Status.Unknown, Solver.Solve(x.Matches("(?i)i") & x.IsEqualTo(text)).Status);
            Check.Unsatisfiable(x.Matches("(?i)filename") & !x.Matches("(?i)file"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData(@"-+\B", RegexOptions.None, "--a")]
    [InlineData(@"\W+(?:\B|x)", RegexOptions.None, "--a")]
    [InlineData(@"^[^a-z]+\b", RegexOptions.None, "C ")]
    [InlineData(@"^[^a]\b", RegexOptions.Compiled, " b")]
    [InlineData(@"\b[^ab]$", RegexOptions.Compiled, "c ")]
    [InlineData(@"^(?>.{1,2}\b)A{1,2}$", RegexOptions.Compiled, " A")]
    [InlineData(@"(?=\b)[ab]\n", RegexOptions.Compiled | RegexOptions.RightToLeft, "a\n")]
    [InlineData(@"\A(?((?<=a))b[^a]*?.|b)\z", RegexOptions.Compiled, "ba")]
    [InlineData(@"^(b)?[^a]{2,}(?(1)\n*?| )[^a]\z", RegexOptions.Compiled, "\n\n ")]
    [InlineData(@"(?<=^(?>(?:[ab]*)??(?:a| )))$", RegexOptions.Compiled, "aa")]
    [InlineData(@"\.jpe?g$", RegexOptions.Compiled, "a.jpeg\n")]
    [InlineData(@"^a$|bb$", RegexOptions.Compiled, "bb\n")]
    [InlineData(@"ab?(?=$)", RegexOptions.Compiled, "ab\n")]
    [InlineData(@"(?:([a-z]){1,3}?){2,3}ab", RegexOptions.Compiled, "aaaba")]
    [InlineData(@"^((a){0,2}?){1,2}$", RegexOptions.Compiled, "aaaaa")]
    [InlineData(@"( )?aa+(?(1)ab+?|\s)(?>[^\s\d]A{1,3}?)", RegexOptions.Compiled | RegexOptions.IgnoreCase, "bbbaa\n")]
    [InlineData(@"^(?:a+|)+$", RegexOptions.None, "")]
    [InlineData(@"(?>\s+?a{0,2})\Z", RegexOptions.None, "  ")]
    [InlineData(@"^(?>.|)*\B", RegexOptions.None, "aa")]
    [InlineData(@"^(?>a+){2}$", RegexOptions.None, "aa")]
    [InlineData(@"^(?>a{1,2}){1,2}a$", RegexOptions.None, "aaa")]
    public void Where_the_runtime_departs_from_its_documentation_nothing_is_proved(string pattern, RegexOptions options, string text)
    {
        var (matches, real) = (x.Matches(pattern, options), Regex.IsMatch(text, pattern, options));

        Check.Satisfiable((real ? matches : !matches) & x.IsEqualTo(text), s => s[x] == text);
        Assert.Equal(Status.Unknown, Solver.Solve((real ? !matches : matches) & x.IsEqualTo(text)).Status);
    }

    [Theory]
    [InlineData(@"^(?:a+(?:a{0,2})*?){2,}", "ab")]
    [InlineData(@"^(?:(?:b?|(a))+?|c)\z", "ab")]
    public void Where_the_interpreter_stumbles_on_an_empty_round_nothing_is_claimed(string pattern, string text)
    {
        var documented = Regex.IsMatch(text, pattern, RegexOptions.NonBacktracking);

        Assert.Contains("lazy loop", Solver.Solve(x.Matches(pattern) & x.IsEqualTo(text)).Reason, StringComparison.Ordinal);
        Assert.Equal(documented, Pattern.Parse(pattern, RegexOptions.NonBacktracking).Search.Contains(text));
    }

    [Fact]
    public void The_documented_meaning_leads_to_an_example_where_nothing_is_known()
    {
        const string Address = @"^(?("")""[^""]+?""|[a-z]+)@[a-z]+\.com$";

        Check.Satisfiable(x.Matches(Address, RegexOptions.Compiled), s => Regex.IsMatch(s[x], Address, RegexOptions.Compiled));
    }

    [Theory]
    [InlineData(@"^(\s*\w*)+?b", RegexOptions.None)]
    [InlineData(@"\.jpe?g$", RegexOptions.None)]
    [InlineData(@"\.jpe?g$", RegexOptions.Compiled | OptionLimits.Generated)]
    [InlineData(@"\.jpeg$", RegexOptions.Compiled)]
    [InlineData(@"\.jpe?g\z", RegexOptions.Compiled)]
    [InlineData(@"\.jpe*g$", RegexOptions.Compiled)]
    [InlineData(@"^a$|^bb$", RegexOptions.Compiled)]
    public void A_pattern_that_the_runtime_gets_right_stays_exact(string pattern, RegexOptions options) =>
        Assert.True(Pattern.Parse(pattern, options).Search.Under(Casing.NonTurkish).IsExact);

    [Fact]
    public void The_fault_of_the_final_newline_leaves_shorter_matches_certain() =>
        Check.Unsatisfiable(x.Matches(@"\.jpg$") & !x.Matches(@"\.jpe?g$", RegexOptions.Compiled));

    [Theory]
    [InlineData("[0-9]{5}|[0-9]{9}", "123456789", false)]
    [InlineData("[0-9]{9}|[0-9]{5}", "123456789", true)]
    [InlineData("a+?", "aa", false)]
    [InlineData("^a$", "a\n", false)]
    [InlineData("(a|ab)(c|bcd)", "abcd", true)]
    public void The_first_match_may_not_span_the_value(string pattern, string value, bool spans) =>
        Assert.Equal(spans, Pattern.Parse(pattern, default).FirstMatchSpansValue.Contains(value));

    [Theory]
    [InlineData("(?<= )(#|^)(?= )", "^", Status.Unsatisfiable)]
    [InlineData("(?<= )(#|^)(?= )", "#", Status.Satisfiable)]
    [InlineData("(a|b$)+c", "b$", Status.Unsatisfiable)]
    [InlineData("(a|^b)+c", "^b", Status.Satisfiable)]
    public void An_alternative_may_be_in_no_match(string text, string alternative, Status expected)
    {
        var pattern = Pattern.Parse(text, default);
        var node = pattern.Tree.Root.DescendantsAndSelf()
            .First(n => n.Parent is AlternationNode && text[n.Span.Start..n.Span.End] == alternative);

        Assert.Equal(expected, Solver.Solve(x.IsIn(pattern.SearchThrough(node))).Status);
    }
}
