using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Matches;

/// <summary>Asks for a string on which the runs of some patterns differ, under every casing and from every start that counts.</summary>
/// <param name="Trees">The patterns. An example holds under the casing of the first.</param>
/// <param name="Use">The groups to mark, and whether later searches count.</param>
/// <param name="Find">Looks for the string among the marks.</param>
internal sealed record RunQuestion(PatternTree[] Trees, MatchUse Use, Func<MarkSearch, MatchExample?> Find)
{
    public MatchComparison Ask(Budget budget) => MatchComparison.WithinLimits(() => UnderAllCasings(budget));

    /// <summary>A later search is the first search of the rest of the string, unless a pattern looks back at what it has passed.</summary>
    private bool LaterSearchesMayDiffer()
    {
        if (Array.Exists(Trees, tree => Directions.Of(tree) == Direction.Backward))
            return true;
        return !Array.TrueForAll(Trees, tree => RuntimeFaults.OpensWithStart(tree.Root)) && HasNode(LooksBack);

        static bool LooksBack(Node node) => node is LookaroundNode { IsBehind: true }
            or AnchorNode { Kind: not (Anchor.End or Anchor.EndOrFinalNewline or Anchor.LineEnd) };
    }

    private bool HasNode(Func<Node, bool> test) => Array.Exists(Trees, tree => tree.Root.DescendantsAndSelf().Any(test));

    private MatchComparison UnderAllCasings(Budget budget)
    {
        var casing = Trees[0].Casing;
        var own = FaultlessUnder(casing, budget);
        if (FindIn(own, budget) is { } example)
            return MatchComparison.Differ(example);
        if (!Array.Exists(Trees, tree => tree.DependsOnCulture))
            return MatchComparison.Same;

        var others = Casings.All.Where(other => other != casing).Select(other => FaultlessUnder(other, budget));
        var differsElsewhere = others.Any(trees => !CasingCover.Holds(own, trees) && FindIn(trees, budget) is not null);
        return differsElsewhere ? MatchComparison.Unknown(Casings.Reason) : MatchComparison.Same;
    }

    private PatternTree[] FaultlessUnder(Casing casing, Budget budget)
    {
        var trees = Array.ConvertAll(Trees, tree => tree.Under(casing, budget.Cancellation));
        Array.ForEach(trees, tree => RuleOutFaults(tree, budget));
        return trees;
    }

    private MatchExample? FindIn(PatternTree[] trees, Budget budget)
    {
        if (trees is [var first, var second] && TreeShape.AreAlike(first, second))
            return null;

        var example = From(SearchStart.Edge);
        if (example is not null || !Use.ReadsLaterMatches || !LaterSearchesMayDiffer())
            return example;

        example = From(SearchStart.Anywhere);
        if (example is not null || !HasNode(node => node is AnchorNode { Kind: Anchor.SearchStart }))
            return example;

        // A string that differs here need not have an empty match at that place, so it is no example.
        return From(SearchStart.AfterEmptyMatch) is null
            ? null
            : throw new LimitException(@"with \G, the matches may differ after an empty one");

        MatchExample? From(SearchStart start) => Find(new MarkSearch(Runs.Of(trees, Use.Reads, start, budget), budget));
    }

    /// <exception cref="LimitException">The runtime may not find the matches in the documented order.</exception>
    private void RuleOutFaults(PatternTree tree, Budget budget)
    {
        budget.Spend(10 * Math.Min(tree.Text.Length, Limits.PatternLength));
        if ((tree.Options & OptionLimits.NonBacktracking) != 0 && Use.ReadsSpans)
            throw new LimitException("NonBacktracking may find another match than the backtracking engines do");
        if (new Translation(tree, budget.Cancellation).FindRuntimeFault() is { } fault)
            throw new LimitException(fault);
    }
}
