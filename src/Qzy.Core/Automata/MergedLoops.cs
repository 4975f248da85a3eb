using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>
/// One more of the <see cref="RuntimeFaults"/>. The optimizer merges a loop with one directly inside it, which keeps the language but
/// not always the order of the choices: <c>(?:a{2,4})+</c> takes four of five letters, and <c>a{2,}</c> takes them all.
/// </summary>
internal static class MergedLoops
{
    public const string Reason = "the .NET optimizer may merge two nested loops and so change the match";

    /// <param name="outer">The loop.</param>
    /// <param name="body">An upper bound of what one of its rounds matches.</param>
    public static bool MayChangeOrder(RepeatNode outer, Term body)
    {
        if (outer.Max <= 1)
            return false;
        if (IsRunOfOneClass(outer))
        {
            var takesAllAtOnce = !outer.IsLazy && body.MaxLength == Term.Unbounded;
            return AreMerged(outer, body.MinLength, body.MaxLength) && body.MinLength > 1 && !takesAllAtOnce;
        }
        if (InnerLoop(outer) is not var (round, min, max) || !AreMerged(outer, min, max))
            return false;

        // The order stays if one of the two loops alone goes through all the sequences of rounds before the other has a choice.
        var oneLoopLeads = outer.IsLazy ? min <= 1 && outer.Max == RepeatNode.Unbounded : min <= 1 || max == RepeatNode.Unbounded;
        return outer.Min > 1 || !oneLoopLeads || round.MayBeEmpty();
    }

    /// <summary>Whether it repeats what may become one atomic loop: <c>(?:a(?>a?)){2}</c> matches "aa".</summary>
    public static bool MayLoseAtomicity(RepeatNode outer) =>
        outer is { Max: > 1, Body: not CharacterNode }
        && IsRunOfOneClass(outer)
        && outer.Body.DescendantsAndSelf().OfType<AtomicNode>().Any(atomic => atomic.DescendantsAndSelf().Any(RuntimeFaults.ActsAsLoop));

    /// <summary>Whether the optimizer leaves nothing of the node.</summary>
    public static bool IsBlank(Node node)
    {
        Limits.CheckDepth(node.Depth);
        return node switch
        {
            RepeatNode { Min: 0 } optional when optional.Max == 0 || optional.Body.Ungrouped() is LookaroundNode or AnchorNode => true,
            AtomicNode atomic => TakesNothing(atomic),
            SequenceNode or AlternationNode or RepeatNode or GroupNode { Capture: null, Uncapture: null } => node.Children.All(IsBlank),
            _ => false,
        };
    }

    /// <summary>Whether the group's first choice is to match nothing, which is then its only one.</summary>
    public static bool TakesNothing(AtomicNode atomic) => atomic.Body.Ungrouped() switch
    {
        RepeatNode { IsLazy: true, Min: 0 } => true,
        AlternationNode choice => IsBlank(choice.Children[0]),
        var body => IsBlank(body),
    };

    private static bool AreMerged(RepeatNode outer, int min, int max) => (outer.Min > 0 || min <= 1) && max >= 2L * min;

    /// <summary>The optimizer may make one loop of such parts, as it makes <c>a{2,4}</c> of <c>aaa?a?</c>.</summary>
    private static bool IsRunOfOneClass(RepeatNode outer)
    {
        CharSet? set = null;
        return outer.Body.DescendantsAndSelf().All(node => node switch
        {
            CharacterNode single => (set ??= single.Set).Equals(single.Set),

            // It drops the groups in a negative lookaround, which keep no capture.
            GroupNode => node.Ungrouped() != node || outer.Ancestors().Any(around => around is LookaroundNode { IsNegated: true }),
            _ => node is SequenceNode or AlternationNode or RepeatNode or AtomicNode,
        });
    }

    /// <summary>The loop that is the whole body, if it is as lazy or as greedy. <c>x|</c> is taken for <c>x?</c>.</summary>
    private static (Node Round, int Min, int Max)? InnerLoop(RepeatNode outer)
    {
        var inner = outer.Body.Ungrouped();
        while (inner is SequenceNode or RepeatNode { Min: 1, Max: 1 } && OnlyPartOf(inner) is { } part)
            inner = part.Ungrouped();
        return inner switch
        {
            RepeatNode loop when loop.IsLazy == outer.IsLazy => (loop.Body, loop.Min, loop.Max),
            AlternationNode { Children: [var round, var other] } when IsBlank(other) && !outer.IsLazy => (round, 0, 1),
            AlternationNode { Children: [var other, var round] } when IsBlank(other) && outer.IsLazy => (round, 0, 1),
            _ => null,
        };
    }

    private static Node? OnlyPartOf(Node node) =>
        node.Children.Where(part => !IsBlank(part)).Take(2).ToList() is [var only] ? only : null;
}
