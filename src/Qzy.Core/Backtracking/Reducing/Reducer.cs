using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>Makes the tree that a runtime's matcher runs.</summary>
internal static class Reducer
{
    /// <exception cref="LimitException">The pattern is too deep, or the budget is used up.</exception>
    public static ReducedPattern Reduce(PatternTree tree, RegexRuntime runtime, Budget budget)
    {
        if (tree.Root.Depth > Limits.Depth)
            throw Limits.TooDeep();
        var isBackward = (tree.Options & RegexOptions.RightToLeft) != 0;
        var root = Translate(tree.Root, isBackward, budget);
        var first = root.Kind == ReducedKind.Sequence ? root.Children[0] : root;
        var isAnchored = first.Kind == ReducedKind.Anchor && !isBackward && runtime <= RegexRuntime.Framework;
        return new ReducedPattern(root, 0, new StartSearch(isAnchored ? first.Anchor : null));
    }

    private static ReducedNode Translate(Node node, bool isBackward, Budget budget)
    {
        Limits.CheckDepth(0);
        budget.Spend(1);
        node = node.Ungrouped();
        if (node is LookaroundNode look)
            isBackward = look.IsBehind;
        ReducedNode reduced = node switch
        {
            SequenceNode => new(node.Children.Length == 0 ? ReducedKind.Empty : ReducedKind.Sequence, node),
            AlternationNode => new(ReducedKind.Alternation, node),
            CharacterNode one => new(ReducedKind.Character, node) { Set = one.Set },
            RepeatNode loop => new(ReducedKind.Loop, node) { Min = loop.Min, Max = loop.Max, Greed = loop.IsLazy ? Greed.Lazy : Greed.Greedy },
            GroupNode group => new(ReducedKind.Capture, node) { Group = group.Capture ?? -1 },
            AtomicNode => new(ReducedKind.Atomic, node),
            LookaroundNode around => new(ReducedKind.Lookaround, node) { IsNegated = around.IsNegated },
            AnchorNode anchor => new(ReducedKind.Anchor, node) { Anchor = anchor.Kind },
            BackreferenceNode reference => new(ReducedKind.Backreference, node) { Group = reference.Group },
            GroupConditionalNode conditional => new(ReducedKind.GroupConditional, node) { Group = conditional.Group },
            _ => new(ReducedKind.ExpressionConditional, node),
        };
        reduced.IsBackward = isBackward;
        if (node is RepeatNode repeat && repeat.Body.Ungrouped() is CharacterNode body)
        {
            reduced.Kind = ReducedKind.CharacterLoop;
            reduced.Set = body.Set;
            return reduced;
        }
        foreach (var child in node.Children)
            reduced.Children.Add(Translate(child, isBackward, budget));
        if (isBackward && reduced.Kind == ReducedKind.Sequence)
            reduced.Children.Reverse();
        return reduced;
    }
}
