using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing.Starts;

/// <summary>Chooses the search of .NET 10: by an anchor, by a leading text, by a literal after a leading loop, or by fixed sets.</summary>
internal static class StartPlanner
{
    public static StartSearch Plan(ReducedNode root, bool isBackward, Reducer reducer)
    {
        var search = PlanFrom(root, new StartSearch(isBackward, MatchLengths.Min(root, reducer)), reducer);
        if (isBackward || search.IsAnchored)
            return search;
        search = WithTrailingAnchor(search, root, reducer);
        if (search.Skips || LeadingPart(root, reducer) is not { IsLookahead: true } lookahead)
            return search;

        var minLength = Math.Max(search.MinLength, MatchLengths.Min(lookahead.Body, reducer));
        return PlanFrom(lookahead.Body, new StartSearch(IsBackward: false, minLength), reducer);
    }

    private static StartSearch PlanFrom(ReducedNode node, StartSearch search, Reducer reducer)
    {
        var anchor = EdgeAnchors.Leading(node, reducer);
        if (EdgeAnchors.IsAtEdge(anchor))
            return search with { Anchor = anchor };
        if (anchor == Anchor.LineStart && !search.IsBackward)
            search = search with { Anchor = anchor };

        var text = LeadingText.Exact(node, reducer);
        if (text.Length > 1)
            return search with { Required = FixedSets.OfText(text, search.IsBackward) };
        if (search.IsBackward)
            return search with { Required = FixedSets.OfFirstClass(node, reducer) };
        if (LeadingText.IgnoringCase(node) is { Count: > 1 } caseless)
            return search with { Required = [.. caseless.Select((set, distance) => new FixedSet(set, distance))] };
        if (LiteralAfterLoop.Find(node, reducer) is { } literal && !IsQuickToFind(EdgeClass.First(node, reducer)))
            return search with { AfterLoop = literal };
        return search with { Required = FixedSets.Of(node, reducer) };
    }

    /// <summary>The runtime would rather look for a short list of first characters than for the literal after a loop.</summary>
    private static bool IsQuickToFind(RuntimeClass? first) => first is { IsNegated: false, IsWideRange: false } && first.FitsList();

    private static StartSearch WithTrailingAnchor(StartSearch search, ReducedNode root, Reducer reducer)
    {
        var anchor = EdgeAnchors.Trailing(root, reducer);
        if (anchor is not (Anchor.End or Anchor.EndOrFinalNewline) || MatchLengths.Max(root, reducer) is not { } max)
            return search;
        if (max == search.MinLength)
            return search with { Required = [], ReachFromEnd = anchor == Anchor.End ? max : max + 1 };

        // Compiled code alone goes by the longest match, and forgets the final newline as it does.
        return reducer.Runtime == RegexRuntime.Compiled && search.Required.Count > 0 ? search with { ReachFromEnd = max } : search;
    }

    /// <summary>The first node that the runtime does not pass when it looks for a leading lookahead. Null if it passes all.</summary>
    private static ReducedNode? LeadingPart(ReducedNode node, Reducer reducer)
    {
        reducer.Visit();
        return node switch
        {
            { Kind: ReducedKind.Capture or ReducedKind.Atomic } => LeadingPart(node.Body, reducer),
            { Kind: ReducedKind.Loop, Min: > 0 } => LeadingPart(node.Body, reducer) ?? node,
            { Kind: ReducedKind.Sequence } =>
                node.Children.Select(item => LeadingPart(item, reducer)).FirstOrDefault(part => part is not null),
            { Kind: ReducedKind.Anchor, Anchor: not (Anchor.NonBoundary or Anchor.EcmaNonBoundary) } => null,
            { Kind: ReducedKind.Lookaround, IsNegated: true, IsBackward: false } or { Kind: ReducedKind.Empty } => null,
            _ => node,
        };
    }
}
