namespace Qzy.Backtracking.Reducing;

/// <summary>
/// Nothing backtracks into the end of a pattern, an atomic group or a lookaround, so the loops and alternations there become atomic.
/// </summary>
internal static class EndingBacktracking
{
    public static void Remove(ReducedNode node, Reducer reducer)
    {
        for (var end = node; end is not null; end = RemoveAt(end, reducer))
            reducer.Visit();
    }

    /// <returns>The part of the node that is at the end too, or null.</returns>
    private static ReducedNode? RemoveAt(ReducedNode node, Reducer reducer)
    {
        switch (node.Kind)
        {
            case ReducedKind.CharacterLoop:
                Loops.EndAtFirstChoice(node, reducer);
                return null;
            case ReducedKind.Loop:
                return RemoveAtLoop(node, reducer);
            case ReducedKind.Lookaround or ReducedKind.Atomic:
                return node.Body;
            case ReducedKind.Sequence when !node.IsBackward:
            case ReducedKind.Capture:
                return WrapLastChild(node, reducer);
            case ReducedKind.Alternation or ReducedKind.GroupConditional or ReducedKind.ExpressionConditional:
                for (var i = 1; i < node.Children.Count; i++)
                    Remove(node.Children[i], reducer);
                return node.Kind == ReducedKind.ExpressionConditional ? null : node.Body;
            default:
                return null;
        }
    }

    /// <summary>Goes on into the body only if one round cannot take a character from the round before.</summary>
    private static ReducedNode? RemoveAtLoop(ReducedNode node, Reducer reducer)
    {
        Loops.EndAtFirstChoice(node, reducer);
        var loop = node.Kind == ReducedKind.Atomic ? node.Body : node;
        return loop.Kind == ReducedKind.Loop && Followers.KeepsRoundsApart(loop, allowsLazy: false, reducer) ? loop.Body : null;
    }

    private static ReducedNode WrapLastChild(ReducedNode node, Reducer reducer)
    {
        var last = node.LastChild;
        var hasChoices = last.Kind
            is ReducedKind.Alternation or ReducedKind.Loop or ReducedKind.GroupConditional or ReducedKind.ExpressionConditional;
        if (hasChoices && node.Parent is not { Kind: ReducedKind.Atomic })
        {
            var atomic = last.Sibling(ReducedKind.Atomic);
            reducer.Add(atomic, last);
            reducer.Replace(node, node.Children.Count - 1, atomic);
        }
        return last;
    }
}
