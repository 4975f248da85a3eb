using Qzy.Automata;
using Qzy.Backtracking.Matching;
using Qzy.Syntax;

namespace Qzy.Backtracking;

/// <summary>A bound that one look at a pattern's tree gives. It spares most patterns the analysis.</summary>
internal static class RoughBound
{
    /// <summary>
    /// Unless a loop repeats a choice, the paths multiply only by where each long loop ends, and by where the search starts.
    /// A backreference reads as far as a loop.
    /// </summary>
    /// <exception cref="LimitException">The pattern is too deep.</exception>
    public static GrowthBound Of(PatternTree tree)
    {
        if (tree.Root.Depth > Limits.Depth)
            throw Limits.TooDeep();

        var degree = 1;
        foreach (var node in tree.Root.DescendantsAndSelf())
        {
            var isChoice = node is AlternationNode or BackreferenceNode || (node is RepeatNode loop && loop.Min < loop.Max);
            if (isChoice && IsRepeated(node))
                return GrowthBound.None;
            if (node is RepeatNode { Max: >= LoopBounds.FewRounds } or BackreferenceNode)
                degree++;
        }
        return new GrowthBound(degree);
    }

    private static bool IsRepeated(Node node)
    {
        for (var outer = node.Parent; outer is not null; outer = outer.Parent)
        {
            if (outer is RepeatNode { Max: > 1 })
                return true;
        }
        return false;
    }
}
