using Qzy.Automata;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Tests.Matches;

public class MatchComparerTests
{
    private static readonly MatchUse FirstMatch = new() { ReadsMatch = true };
    private static readonly MatchUse FirstMatchAndGroups = MatchUse.FirstMatchAndGroups;

    [Theory]
    [InlineData(@"^(\d+,?)+$", @"^((?>\d+),?)+$")]
    [InlineData(@"^(\w+\s?)*$", @"^(?>(\w+\s?)*)$")]
    [InlineData(@"^([\w/ .-]*)*/?$", @"^((?>[\w/ .-]*))*/?$")]
    [InlineData(@"/\*(.|[\r\n])*?\*/", @"/\*(.|\n)*?\*/")]
    [InlineData(@"\b(a+)(?=(b+))", @"(?<!\w|[\u200C\u200D])(aa*)(?=(b+)b*)")]
    [InlineData(@"(?<=(a+))b", @"(?<=a*(a+))b")]
    [InlineData("(?<x>a)|(?<x>b)", "(?<x>[ab])")]
    [InlineData("(?:|a)*", "")]
    [InlineData("a+?", "a")]
    [InlineData("(?i)([a-z]+)+i", "(?i)([a-z]+)i")]
    [InlineData(@"\G(a+)+b", @"\G(a+)b")]
    [InlineData(@"(['""]).*\1", @"(['""])(?:.)*\1(?#quoted)")]
    public void Patterns_that_give_the_same_are_proved_to(string first, string second) =>
        Assert.Equal("True", Compare(first, second, MatchUse.Everything));

    [Theory]
    [InlineData("a|ab", "ab|a", "ab")]
    [InlineData("<.*>", "<.*?>", "<>>")]
    [InlineData("(a*)(a*)", "(a*?)(a*)", "a")]
    [InlineData("(a)+", "(a+)", "aa")]
    [InlineData("^(a*)*$", "^(a*)$", "a")]
    [InlineData("(?>a|ab)$", "(?:a|ab)$", "ab")]
    [InlineData("a$", @"a\n?\z", "a\n")]
    [InlineData("(?<x>a)", "(?<y>a)", "a")]
    [InlineData("(a)", "a", "a")]
    [InlineData(@"(['""])a\1", @"(['""])a['""]", "'a\"")]
    public void A_difference_comes_with_a_shortest_string(string first, string second, string example) =>
        Assert.Equal($"False {example}", Compare(first, second, FirstMatchAndGroups));

    [Fact]
    public void Only_what_is_read_counts()
    {
        Assert.Equal("True", Compare("a|ab", "ab|a", MatchUse.Verdict));
        Assert.Equal("True", Compare("(a)+(b)", "(a+)(b)", FirstMatch with { Groups = [2] }));
        Assert.Equal("True", Compare("(a)b*", "(a)", new MatchUse { Groups = [1] }));

        Assert.Equal("True", Compare("(a)+", "a*(a)", FirstMatchAndGroups));
        Assert.Equal("False aa", Compare("(a)+", "a*(a)", FirstMatchAndGroups with { ReadsCaptures = true }));

        Assert.Equal("True", Compare(".*", "^.*", FirstMatch));
        Assert.Equal("False a", Compare(".*", "^.*", FirstMatch with { ReadsLaterMatches = true }));
    }

    [Fact]
    public void Each_pattern_has_its_own_options()
    {
        Assert.Equal("False aa", Compare("a", "a", FirstMatch, secondOptions: RegexOptions.RightToLeft));
        Assert.Equal("True", Compare(@"\A(a+)b\z", @"\A(a+)b\z", FirstMatchAndGroups, secondOptions: RegexOptions.RightToLeft));
        Assert.Equal("True", Compare("([aA]+)", "(a+)", MatchUse.Everything, secondOptions: RegexOptions.IgnoreCase));
    }

    [Theory]
    [InlineData("[iI\u0130]", "(?i)i", "culture")]
    [InlineData("(?:a{2,4})+", "a{2,}", "merge")]
    [InlineData(@"(a*)*?b", @"(a*)+?b", "rounds may be empty")]
    [InlineData(@"(\w+)\1", @"(\w\w*)\1", "refers to its groups")]
    [InlineData("(?:(?=(a)).)+", "(?:(?=(a))a)+", "lookaround")]
    [InlineData(@"\G|a", @"\G|(?<=[\s\S])\Gx|b", "empty")]
    [InlineData("a{1000000}", "a{999999}a", "counts")]
    public void What_is_not_known_has_a_reason(string first, string second, string reason) =>
        Assert.Matches($"^Unknown .*{reason}", Compare(first, second, MatchUse.Everything));

    [Fact]
    public void Nothing_is_proved_of_a_pattern_on_which_compiled_code_crashes() => Assert.StartsWith(
        "Unknown compiled", Compare(@"^((?<!\B)){2,}$", @"^(?:((?<!\B)){2,}?){2,}$", MatchUse.Verdict, RegexOptions.Compiled));

    [Fact]
    public void NonBacktracking_promises_only_the_verdict()
    {
        Assert.Equal("True", Compare("(a|ab)+", "(a|ab)+", MatchUse.Verdict, RegexOptions.NonBacktracking));
        Assert.StartsWith("Unknown NonBacktracking", Compare("(a|ab)+", "(a|ab)+", FirstMatch, RegexOptions.NonBacktracking));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(300)]
    [InlineData(100_000)]
    public void A_spent_budget_leaves_the_answer_open(long steps) =>
        Assert.StartsWith("Unknown the budget", Compare("^(.{16})a+", "^(.{16})aa*", FirstMatch, steps: steps));

    [Fact]
    public void Deep_nesting_is_answered()
    {
        var deep = string.Concat(Enumerable.Repeat("(?>", 400)) + "a+" + new string(')', 400);
        Assert.StartsWith("Unknown", Compare(deep, "a+", FirstMatch));
        Assert.StartsWith("Unknown", Compare(new string('(', 5000) + new string(')', 5000), "", FirstMatch));
    }

    [Theory]
    [InlineData(@"\A(?>(?:a{2,4})+)\z", "aaaaa")]
    [InlineData(@"\A(?>(?>a+)){2}\z", "aa")]
    [InlineData(@"\A(?:a(?>a?)){2}\z", "aa")]
    [InlineData(@"\A(?!((?>a+)){2})", "aa")]
    [InlineData(@"\A(?:[ab]+|(?>|a))+", "")]
    [InlineData(@"\A-??-\B.\z", "--")]
    [InlineData("(?:a(?:b+?)?){2}", "abba")]
    [InlineData("(?:a(?:bac|b)?){2}", "abac")]
    public void No_verdict_rests_on_loops_that_the_optimizer_gets_wrong(string pattern, string text) =>
        Assert.NotEqual(!Regex.IsMatch(text, pattern), Pattern.Parse(pattern, RegexOptions.None).Search.Contains(text));

    private static string Compare(string first, string second, MatchUse use, RegexOptions secondOptions = default, long steps = 5_000_000)
    {
        var answer = MatchComparer.Compare(
            PatternParser.Parse(first, RegexOptions.None), PatternParser.Parse(second, secondOptions), use, new Budget(steps));
        return answer.Holds switch { true => "True", false => $"False {answer.Example}", null => $"Unknown {answer.Reason}" };
    }
}
