using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Tests.Backtracking.Reducing;

public class StartSearchTests
{
    private static readonly string[] Pieces = ["a", "a", "aa", "b", "ab", "abc", "c", "1", "-", "\n", " ", "@x", "A"];

    public static TheoryData<int> Seeds => Fuzz.Seeds(2);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Attempts_begin_where_the_interpreter_begins_them(int seed)
    {
        var random = new Random(seed);
        var patterns = new ReduciblePatterns(random);
        var differences = new List<string>();
        foreach (var tree in Enumerable.Range(0, 2000).Select(_ => patterns.Next()).Where(tree => tree.Options != RegexOptions.Compiled))
        {
            var (real, starts) = (new RuntimeTree(tree.Text, tree.Options), ReducerTests.Reduce(tree).Starts);
            for (var round = 0; round < 5; round++)
            {
                var input = string.Concat(random.GetItems(Pieces, random.Next(8)));
                var expected = Attempts(input, starts.IsBackward, real.TryFindNext);
                var actual = Attempts(input, starts.IsBackward, (_, ref position, _) => starts.TryFindNext(input, ref position));
                if (!actual.IsSubsetOf(expected) || (!MaySkipMore(starts, real) && !actual.SetEquals(expected)))
                    differences.Add($"{tree.Text} ({tree.Options}, {real.FindMode}) on '{input}': {string.Join(',', actual)}");
            }
        }
        Assert.True(differences.Count == 0, differences.MinBy(text => text.Length));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_runtime_skips_the_start_of_a_match(int seed)
    {
        var random = new Random(seed);
        var patterns = new Support.RandomPatterns(random);
        var inputs = Support.RandomPatterns.StringsUpTo(3).Where(input => !input.EndsWith('\n')).ToList();

        // After an empty round of a lazy loop, the interpreter reports a wrong start.
        foreach (var regex in Enumerable.Range(0, 300).Select(_ => patterns.Next()).Where(regex => !regex.ToString().Contains(")+?")))
        {
            var tree = PatternParser.Parse(regex.ToString(), regex.Options);
            var searches = Array.ConvertAll(Enum.GetValues<RegexRuntime>(), runtime => Reducer.Reduce(tree, runtime, new(1 << 30)).Starts);
            foreach (var (input, match) in inputs.Select(input => (input, match: regex.Match(input))).Where(run => run.match.Success))
            {
                var start = regex.RightToLeft ? match.Index + match.Length : match.Index;
                foreach (var search in searches)
                {
                    var position = start;
                    Assert.True(search.TryFindNext(input, ref position) && position == start, $"{regex} ({regex.Options}) on '{input}'");
                }
            }
        }
    }

    [Theory]
    [InlineData(@"(\w+)@x", "@x")]
    [InlineData(@"(\w+)@\d", "@")]
    [InlineData(@"(?=\w+@x)", "@x")]
    [InlineData(@"(?i)(\d+)(px)", "PX")]
    [InlineData(@"(\w+)x", "")]
    [InlineData(@"([ab]+)@x", "")]
    public void The_literal_after_a_leading_loop_is_sought(string pattern, string literal)
    {
        Assert.Equal(literal, ReducerTests.Reduce(pattern).Starts.SoughtLiteral ?? "");
        Assert.Null(ReducerTests.Reduce(pattern, RegexRuntime.Framework).Starts.SoughtLiteral);
    }

    [Theory]
    [InlineData("^(a+)+b", true, true)]
    [InlineData(@"(?=^a)(\s+)$", true, false)]
    [InlineData("^a+|^(b+)", true, false)]
    [InlineData("ab$", true, false)]
    [InlineData("(?m)^a+", false, false)]
    [InlineData("^a+|b", false, false)]
    public void An_anchor_leaves_two_attempts_at_most(string pattern, bool onNet10, bool onFramework) => Assert.Equal(
        (onNet10, onFramework),
        (ReducerTests.Reduce(pattern).Starts.IsAnchored, ReducerTests.Reduce(pattern, RegexRuntime.Framework).Starts.IsAnchored));

    /// <summary>The runtime tests only some of the fixed sets, and may jump to a place that lacks the anchor or the length.</summary>
    private static bool MaySkipMore(StartSearch starts, RuntimeTree real) =>
        (starts.Required.Count > 1 && !real.FindMode.StartsWith("LeadingString_", StringComparison.Ordinal))
        || starts.Anchor is not (null or Anchor.Start or Anchor.SearchStart)
        || (starts is { IsBackward: true, Anchor: Anchor.Start })
        || (starts.Required.Count > 0 && starts.MinLength > 1);

    private static HashSet<int> Attempts(string input, bool isBackward, RuntimeTree.Finder tryFindNext)
    {
        var attempts = new HashSet<int>();
        var start = isBackward ? input.Length : 0;
        for (var position = start; position >= 0 && position <= input.Length && tryFindNext(input, ref position, start);)
        {
            attempts.Add(position);
            position += isBackward ? -1 : 1;
        }
        return attempts;
    }
}
