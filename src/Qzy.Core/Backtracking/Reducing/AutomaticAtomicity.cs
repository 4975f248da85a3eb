using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>Makes a loop atomic where what follows could not match a character that it gives back, as in <c>\d+,</c>.</summary>
internal static class AutomaticAtomicity
{
    public static void Apply(ReducedNode node, Reducer reducer)
    {
        reducer.Visit();
        for (var i = 0; i < node.Children.Count; i++)
        {
            if (node.Children[i].Children.Count > 0)
                Apply(node.Children[i], reducer);
        }
        if (node.Kind != ReducedKind.Sequence)
            return;
        for (var i = 1; i < node.Children.Count; i++)
            ApplyBefore(node.Children[i], node.Children[i - 1], reducer);
    }

    private static void ApplyBefore(ReducedNode next, ReducedNode node, Reducer reducer)
    {
        if (node.IsBackward)
            return;

        node = node.Tail();
        switch (node.Kind)
        {
            case ReducedKind.CharacterLoop when Followers.NeedsNothingFrom(node, next, reducer):
                Loops.MakeAtomic(node, reducer);
                break;
            case ReducedKind.Loop:
                ApplyToLoop(next, node, reducer);
                break;
            case ReducedKind.Alternation or ReducedKind.GroupConditional or ReducedKind.ExpressionConditional:
                reducer.Visit();
                for (var i = node.Kind == ReducedKind.ExpressionConditional ? 1 : 0; i < node.Children.Count; i++)
                    ApplyBefore(next, node.Children[i], reducer);
                break;
        }
    }

    private static void ApplyToLoop(ReducedNode next, ReducedNode loop, Reducer reducer)
    {
        reducer.Visit();
        var isApart = Followers.NeedsNothingFrom(loop, next, reducer);
        if (isApart && EndsPlainly(loop.Body.Tail()) && !reducer.Holds(loop.Body, HasChoices))
            Loops.MakeAtomic(loop, reducer);
        else if (Followers.KeepsRoundsApart(loop, allowsLazy: loop.Greed == Greed.Lazy && !isApart, reducer))
            ApplyBefore(next, loop.Body, reducer);
    }

    private static bool EndsPlainly(ReducedNode tail) =>
        tail is { Kind: ReducedKind.Character or ReducedKind.Text }
            or { Kind: ReducedKind.Anchor, Anchor: Anchor.Boundary or Anchor.EcmaBoundary };

    private static bool HasChoices(ReducedNode node) => node.Kind switch
    {
        ReducedKind.Loop or ReducedKind.CharacterLoop => node.Greed != Greed.Atomic && node.Min != node.Max,
        _ => node.Kind == ReducedKind.Alternation,
    };
}
