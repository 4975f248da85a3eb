namespace Qzy.Backtracking.Reducing;

/// <summary>Simplifies lookarounds, and the test of a conditional.</summary>
internal static class Lookarounds
{
    public static ReducedNode Simplify(ReducedNode look, Reducer reducer)
    {
        // The captures of a negative lookaround are undone, so they matter only to what reads them inside it.
        if (look.IsNegated && !reducer.Holds(look.Body, ReadsGroup) && RemoveCaptures(look, 0, reducer))
            reducer.Replace(look, 0, look.Body);
        EndingBacktracking.Remove(look, reducer);

        if (look.Body.Kind == ReducedKind.Empty)
            return look.IsNegated ? look.Sibling(ReducedKind.Nothing) : look.Body;
        return look.IsLookahead && look.Body.IsAssertion ? look.Body : look;
    }

    public static ReducedNode SimplifyConditional(ReducedNode conditional, Reducer reducer)
    {
        if (conditional.Body.IsLookahead)
            reducer.Replace(conditional, 0, conditional.Body.Body);
        EndingBacktracking.Remove(conditional.Body, reducer);
        return conditional;
    }

    private static bool ReadsGroup(ReducedNode node) => node.Kind is ReducedKind.Backreference or ReducedKind.GroupConditional;

    private static bool RemoveCaptures(ReducedNode parent, int index, Reducer reducer)
    {
        reducer.Visit();
        var hasRemoved = false;
        while (parent.Children[index] is { Kind: ReducedKind.Capture, Uncapture: null } capture)
        {
            reducer.Replace(parent, index, capture.Body);
            hasRemoved = true;
        }

        var node = parent.Children[index];
        for (var i = 0; i < node.Children.Count; i++)
            hasRemoved |= RemoveCaptures(node, i, reducer);
        return hasRemoved;
    }
}
