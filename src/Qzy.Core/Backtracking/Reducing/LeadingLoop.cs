using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>Puts <see cref="ReducedKind.SkipAhead"/> after a leading loop, so that no attempt starts inside its run.</summary>
internal static class LeadingLoop
{
    public static void Mark(ReducedNode whole, Reducer reducer)
    {
        var loop = whole.Body;
        while (loop.Kind is ReducedKind.Atomic or ReducedKind.Sequence)
            loop = loop.Body;
        if (loop is not { Kind: ReducedKind.CharacterLoop, Max: RepeatNode.Unbounded, Parent: { Kind: ReducedKind.Sequence } sequence })
            return;

        var marker = loop.Sibling(ReducedKind.SkipAhead);
        marker.Parent = sequence;
        if (reducer.Runtime == RegexRuntime.Compiled && loop.Greed == Greed.Lazy)
            marker.Set = SoughtByLazyLoop(loop.Class, sequence.Children[1]);
        sequence.Children.Insert(1, marker);
    }

    /// <summary>The characters to which compiled code jumps, or none if it goes through the loop one character at a time.</summary>
    private static CharSet SoughtByLazyLoop(RuntimeClass loop, ReducedNode follower)
    {
        var next = Followers.Head(follower);
        if (next.Kind != ReducedKind.Text && !(next.HasClass && next.LeastCount > 0))
            return CharSet.Empty;

        var sought = next.Kind == ReducedKind.Text ? RuntimeClass.Of(next.Text[0]) : next.Class;
        if (loop.Equals(RuntimeClass.Any))
            return sought.IsWideRange || sought.FitsList() ? sought.Set : CharSet.Empty;
        if (loop.Form != ClassForm.AllButOne || sought.IsNegated)
            return CharSet.Empty;
        var jumps = sought.IsWideRange ? sought.Set.Contains(loop.Character) : sought.FitsList();
        return jumps ? sought.Set : CharSet.Empty;
    }
}
