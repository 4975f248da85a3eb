using Qzy.Automata;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;
using Qzy.Tests.Support;

namespace Qzy.Tests.Backtracking.Reducing;

public class ReducerTests
{
    public static TheoryData<int> Seeds => Fuzz.Seeds(4);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_patterns_get_the_tree_of_the_runtime(int seed)
    {
        var patterns = new ReduciblePatterns(new Random(seed));
        AssertTreesAgree(Enumerable.Range(0, 1000).Select(_ => patterns.Next()));
    }

    [DataFact]
    public void Real_patterns_get_the_tree_of_the_runtime() => AssertTreesAgree(RealPatterns.All());

    [Theory]
    [InlineData("^(?:a+)+$", "^a+$")]
    [InlineData(@"(\w|\d)+", @"([\w\d])+")]
    [InlineData("(?:ab|(?:cd|ef))(?:g)h", "(?:ab|cd|ef)gh")]
    public void Framework_joins_nested_loops_and_merges_branches(string pattern, string simpler) =>
        Assert.Equal(OnFramework(simpler), OnFramework(pattern));

    [Theory]
    [InlineData("ab|ab", "ab")]
    [InlineData("a*a*b", "a*b")]
    [InlineData("(?:a|)b", "a?b")]
    [InlineData(@"\W|\s", @"[\W\s]")]
    [InlineData("a+b", "(?>a+)b")]
    [InlineData(@"a\b?-", "a-")]
    public void Framework_reduces_less(string pattern, string simpler)
    {
        Assert.Equal(RuntimeTree.Write(Reduce(simpler).Root), RuntimeTree.Write(Reduce(pattern).Root));
        Assert.NotEqual(OnFramework(simpler), OnFramework(pattern));
    }

    [Theory]
    [InlineData("^(?:a+)+$", "(?:a+)+")]
    [InlineData("^(?:a+)?$", "a+")]
    [InlineData(@"^\d\d*$", @"\d*")]
    [InlineData(@"^\d?\d*$", @"\d*")]
    [InlineData("^(?:a|b)*$", "(?:a|b)*")]
    [InlineData("^(?:a+|)+$", "(?:a+|)+")]
    public void A_joined_loop_stands_for_the_written_loop_that_repeats_most(string pattern, string written)
    {
        var span = Reduce(pattern).Root.Children[1].Origin.Span;
        Assert.Equal(written, pattern[span.Start..span.End]);
    }

    [Theory]
    [InlineData(".*?x", true, "x")]
    [InlineData(".*?(x|y)", true, "xy")]
    [InlineData("(?s).*?xy", true, "x")]
    [InlineData(".*?x", false, "")]
    [InlineData(".*x", true, "")]
    [InlineData(@"\w+?1", true, "")]
    [InlineData(@".*?\d", true, "")]
    public void Compiled_code_jumps_over_a_leading_lazy_loop_to_a_literal(string pattern, bool isCompiled, string sought)
    {
        var marker = Reduce(pattern, isCompiled ? RegexRuntime.Compiled : RegexRuntime.Interpreted).Root.Children[1];
        Assert.Equal((ReducedKind.SkipAhead, CharSet.Of(sought)), (marker.Kind, marker.Set));
    }

    [Fact]
    public void A_deep_pattern_or_a_spent_budget_is_a_limit()
    {
        Assert.Throws<LimitException>(() => Reduce(new string('(', 5000) + new string(')', 5000)));
        Assert.Throws<LimitException>(() => Reducer.Reduce(PatternParser.Parse("(a|bc)+d", default), default, new Budget(10)));
    }

    internal static ReducedPattern Reduce(string pattern, RegexRuntime runtime = RegexRuntime.Interpreted) =>
        Reducer.Reduce(PatternParser.Parse(pattern, RegexOptions.None), runtime, new Budget(long.MaxValue));

    internal static ReducedPattern Reduce(PatternTree tree) => Reducer.Reduce(
        tree, tree.Options.HasFlag(RegexOptions.Compiled) ? RegexRuntime.Compiled : RegexRuntime.Interpreted, new Budget(long.MaxValue));

    private static string OnFramework(string pattern) => RuntimeTree.Write(Reduce(pattern, RegexRuntime.Framework).Root);

    private static void AssertTreesAgree(IEnumerable<PatternTree> trees)
    {
        var differences = (
            from tree in trees
            let real = new RuntimeTree(tree.Text, tree.Options)
            let reduced = Reduce(tree)
            let expected = $"{real.Text} {real.MinLength}"
            let actual = $"{RuntimeTree.Write(reduced.Root)} {reduced.MinLength}"
            where expected != actual
            orderby tree.Text.Length
            select $"{tree.Text} ({tree.Options})\n runtime {expected}\n ours    {actual}").ToList();
        Assert.True(differences.Count == 0, $"{differences.Count} differ:\n{string.Join('\n', differences.Take(3))}");
    }
}
