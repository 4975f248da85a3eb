using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>Joins neighbours of one class: <c>\d+\d*</c> is <c>\d+</c>, and <c>a+ab</c> is <c>a{2,}b</c>.</summary>
internal static class AdjacentLoops
{
    public static void Join(ReducedNode sequence, Reducer reducer)
    {
        var items = sequence.Children;
        reducer.Scan(items.Count);
        var kept = 1;
        for (var i = 1; i < items.Count; i++)
        {
            if (!TryAbsorb(items[kept - 1], items[i]))
                items[kept++] = items[i];
        }
        items.RemoveRange(kept, items.Count - kept);
    }

    /// <returns>Whether nothing is left of the next node.</returns>
    private static bool TryAbsorb(ReducedNode node, ReducedNode next)
    {
        if (!node.HasOptionsOf(next))
            return false;
        if (node.Kind == ReducedKind.Anchor)
            return next.Kind == ReducedKind.Anchor && next.Anchor == node.Anchor;
        if (next.Kind == ReducedKind.Text)
            return TryAbsorbText(node, next);
        if (!node.HasClass || !next.HasClass || !node.Class.Equals(next.Class))
            return false;

        var isLoop = node.Kind == ReducedKind.CharacterLoop;
        if (next.Kind == ReducedKind.Character)
        {
            // Two literal characters are left to become a text.
            var canTakeOneMore = isLoop ? node.Greed != Greed.Atomic : node.Class.Form != ClassForm.One;
            return canTakeOneMore && TryExtend(node, 1, 1, node.Greed);
        }
        if (isLoop && (node.Greed != next.Greed || (node.Greed == Greed.Atomic && next.Min > 0)))
            return false;
        if (!TryExtend(node, next.Min, next.Max, next.Greed))
            return false;
        node.Origin = Loops.OriginOfBoth(node, next);
        return true;
    }

    private static bool TryAbsorbText(ReducedNode loop, ReducedNode text)
    {
        if (loop is not { Kind: ReducedKind.CharacterLoop, Class.Form: ClassForm.One, IsBackward: false } || loop.Greed == Greed.Atomic)
            return false;

        var rest = text.Text.TrimStart(loop.Class.Character);
        var taken = text.Text.Length - rest.Length;
        if (taken == 0 || !TryExtend(loop, taken, taken, loop.Greed))
            return false;
        text.BecomeLiteral(rest);
        return rest.Length == 0;
    }

    /// <summary>Adds to the counts of a character or a loop, unless they would overflow.</summary>
    private static bool TryExtend(ReducedNode node, int min, int max, Greed greed)
    {
        var oldMax = node.Kind == ReducedKind.Character ? 1 : node.Max;
        var isUnbounded = oldMax == RepeatNode.Unbounded || max == RepeatNode.Unbounded;
        var (newMin, newMax) = ((long)node.LeastCount + min, (long)oldMax + max);
        if (newMin >= RepeatNode.Unbounded || (!isUnbounded && newMax >= RepeatNode.Unbounded))
            return false;
        node.BecomeLoop((int)newMin, isUnbounded ? RepeatNode.Unbounded : (int)newMax, greed);
        return true;
    }
}
