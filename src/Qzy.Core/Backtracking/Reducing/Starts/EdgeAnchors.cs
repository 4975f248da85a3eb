using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing.Starts;

/// <summary>The anchor that .NET 10 finds at the start or the end of every match. A word boundary does not count.</summary>
internal static class EdgeAnchors
{
    /// <summary>Whether it holds only at an end of the input, or before a final newline.</summary>
    public static bool IsAtEdge(Anchor? anchor) => anchor is Anchor.Start or Anchor.SearchStart or Anchor.End or Anchor.EndOrFinalNewline;

    public static Anchor? Leading(ReducedNode node, Reducer reducer)
    {
        reducer.Visit();
        return node switch
        {
            { Kind: ReducedKind.Capture or ReducedKind.Atomic } or { Kind: ReducedKind.Loop, Min: > 0 } or { IsLookahead: true } =>
                Leading(node.Body, reducer),
            { Kind: ReducedKind.Sequence } => LeadingInSequence(node, reducer),
            { Kind: ReducedKind.Alternation } => Common(node, Leading, reducer),
            _ => Own(node),
        };
    }

    public static Anchor? Trailing(ReducedNode node, Reducer reducer)
    {
        reducer.Visit();
        if (node.Kind == ReducedKind.Alternation)
            return Common(node, Trailing, reducer);
        if (node.Kind is not (ReducedKind.Capture or ReducedKind.Atomic or ReducedKind.Sequence))
            return Own(node);
        var last = node.Children.FindLast(item => item.Kind is not (ReducedKind.Empty or ReducedKind.Lookaround));
        return last is null ? null : Trailing(last, reducer);
    }

    private static Anchor? Own(ReducedNode node) => node is { Kind: ReducedKind.Anchor, Anchor: < Anchor.Boundary } ? node.Anchor : null;

    private static Anchor? LeadingInSequence(ReducedNode sequence, Reducer reducer)
    {
        Anchor? best = null;
        foreach (var item in sequence.Children)
        {
            var isWordBoundary = item.Kind == ReducedKind.Anchor && Own(item) is null;
            var isPassed = isWordBoundary || item.Kind is ReducedKind.Lookaround or ReducedKind.Empty;
            var anchor = isPassed && sequence.IsBackward ? null : Leading(item, reducer);
            if (IsAtEdge(anchor))
                return anchor;
            best ??= anchor;
            if (!isPassed)
                break;
        }
        return best;
    }

    private static Anchor? Common(ReducedNode alternation, Func<ReducedNode, Reducer, Anchor?> anchorOf, Reducer reducer)
    {
        var first = anchorOf(alternation.Body, reducer);
        return first is not null && alternation.Children.Skip(1).All(branch => anchorOf(branch, reducer) == first) ? first : null;
    }
}
