namespace Qzy.Backtracking.Reducing;

/// <summary>Whether the optimiser sees that what follows a loop cannot start with a character that the loop would give back.</summary>
internal sealed class Followers
{
    private readonly ReducedNode loop;
    private readonly Reducer reducer;

    /// <summary>Whether it looks past a follower that may be empty.</summary>
    private readonly bool looksFurther;

    /// <summary>The classes that a round starts and ends with. Null if they are unknown or may overlap.</summary>
    private readonly (RuntimeClass First, RuntimeClass Last)? edges;

    private Followers(ReducedNode loop, bool looksFurther, Reducer reducer)
    {
        this.loop = loop;
        this.looksFurther = looksFurther;
        this.reducer = reducer;
        edges = loop.Kind == ReducedKind.Loop ? EdgesOfRound(loop, reducer) : (loop.Class, loop.Class);
    }

    public static bool NeedsNothingFrom(ReducedNode loop, ReducedNode next, Reducer reducer) =>
        CanGiveBack(loop) && new Followers(loop, looksFurther: loop.Greed != Greed.Lazy, reducer).IsApart(next, allowsLazy: true);

    /// <summary>Whether a loop has one round at most, or its body ends in a loop from which the next round needs nothing.</summary>
    public static bool KeepsRoundsApart(ReducedNode outer, bool allowsLazy, Reducer reducer)
    {
        if (outer.Max == 1)
            return true;
        var tail = outer.Body.Tail();
        return CanGiveBack(tail) && new Followers(tail, looksFurther: false, reducer).IsApart(outer.Body, allowsLazy);
    }

    private static bool CanGiveBack(ReducedNode node) =>
        node.Kind is ReducedKind.Loop or ReducedKind.CharacterLoop && node.Greed != Greed.Atomic;

    private static (RuntimeClass, RuntimeClass)? EdgesOfRound(ReducedNode loop, Reducer reducer)
    {
        if (EdgeClass.First(loop.Body, reducer) is not { } first || EdgeClass.Last(loop.Body, reducer) is not { } last)
            return null;
        return loop.Max > 1 && ClassKnowledge.MayOverlap(first, last) ? null : (first, last);
    }

    private bool IsApart(ReducedNode follower, bool allowsLazy)
    {
        if (edges is not var (first, last) || (loop.Greed == Greed.Lazy && !allowsLazy))
            return false;

        for (var next = follower; next is not null; next = After(next))
        {
            reducer.Visit();
            next = Head(next);
            if (!loop.HasOptionsOf(next))
                return false;
            if (next.Kind is ReducedKind.Alternation or ReducedKind.ExpressionConditional)
                return next.Children.TrueForAll(branch => IsApart(branch, allowsLazy: false));
            if (!IsApart(first, next) || (loop.Kind == ReducedKind.Loop && !IsApart(last, next)))
                return false;
            if (next is not { Kind: ReducedKind.CharacterLoop, Min: 0 })
                return true;
            if (!looksFurther)
                return false;
        }
        return true;
    }

    private bool IsApart(RuntimeClass edge, ReducedNode next) => next.Kind switch
    {
        ReducedKind.Character or ReducedKind.CharacterLoop => ClassKnowledge.AreApart(edge, next.Class),
        ReducedKind.Text => !edge.Set.Contains(next.Text[0]),
        ReducedKind.Anchor => ClassKnowledge.RulesOut(edge, next.Anchor, isRequired: loop.Min > 0),
        _ => false,
    };

    /// <summary>The first thing that a node must match.</summary>
    public static ReducedNode Head(ReducedNode node)
    {
        while (node.IsLookahead
            || node is { Kind: ReducedKind.Sequence or ReducedKind.Capture or ReducedKind.Atomic } or { Kind: ReducedKind.Loop, Min: > 0 })
            node = node.Body;
        return node;
    }

    /// <summary>
    /// What is matched after a node, or null at the end of the pattern. At the end of a loop, a lookaround or a conditional it is
    /// unknown, and stands as a node that is apart from nothing.
    /// </summary>
    private ReducedNode? After(ReducedNode node)
    {
        for (; node.Parent is { } parent; node = parent)
        {
            if (parent.Kind == ReducedKind.Sequence && parent.LastChild != node)
            {
                reducer.Scan(parent.Children.Count);
                return parent.Children[parent.Children.IndexOf(node) + 1];
            }
            if (parent.Kind is not (ReducedKind.Sequence or ReducedKind.Alternation or ReducedKind.Capture or ReducedKind.Atomic))
                return parent.Sibling(ReducedKind.Empty);
        }
        return null;
    }
}
