namespace Qzy.Backtracking.Reducing.Starts;

/// <summary>Chooses the search of .NET Framework. It knows no least length, and looks only at the first node that it can use.</summary>
internal static class FrameworkStarts
{
    /// <summary>A longer count of one character is tested only this far, to keep the list short.</summary>
    private const int MaxRepeats = 64;

    public static StartSearch Plan(ReducedNode root, bool isBackward, Reducer reducer)
    {
        var search = new StartSearch(isBackward, MinLength: 0);
        var anchor = First(root, skipsAnchors: false);
        if (anchor?.Kind == ReducedKind.Anchor && EdgeAnchors.IsAtEdge(anchor.Anchor))
            search = search with { Anchor = anchor.Anchor };

        var prefix = First(root, skipsAnchors: true) switch
        {
            { IsLiteral: true } literal => literal.Literal,
            { Kind: ReducedKind.CharacterLoop, Class.Form: ClassForm.One } loop =>
                new string(loop.Class.Character, Math.Min(loop.Min, MaxRepeats)),
            _ => "",
        };
        if (prefix.Length > 0)
            return search with { Required = FixedSets.OfText(prefix, isBackward) };
        return search.IsAnchored ? search : search with { Required = FixedSets.OfFirstClass(root, reducer) };
    }

    /// <summary>The first node that is no lookaround. Once inside a group, the runtime does not come out again.</summary>
    private static ReducedNode? First(ReducedNode root, bool skipsAnchors)
    {
        var node = root;
        while (node is { Kind: ReducedKind.Capture or ReducedKind.Atomic or ReducedKind.Sequence })
            node = node.Children.Find(item => item.Kind != ReducedKind.Lookaround && !(skipsAnchors && item.Kind == ReducedKind.Anchor));
        return node;
    }
}
