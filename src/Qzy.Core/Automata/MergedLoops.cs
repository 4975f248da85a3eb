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
        if (IsRunOfOneClass(outer.Body))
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

    private static bool AreMerged(RepeatNode outer, int min, int max) => (outer.Min > 0 || min <= 1) && max >= 2L * min;

    /// <summary>The optimizer may make one loop of such parts, as it makes <c>a{2,4}</c> of <c>aaa?a?</c>.</summary>
    private static bool IsRunOfOneClass(Node body)
    {
        CharSet? set = null;
        return body.DescendantsAndSelf().All(node => node switch
        {
            CharacterNode single => (set ??= single.Set).Equals(single.Set),
            GroupNode => node.Ungrouped() != node,
            _ => node is SequenceNode or AlternationNode or RepeatNode,
        });
    }

    /// <summary>The loop that is the whole body, if it is as lazy or as greedy. <c>x|</c> is taken for <c>x?</c>.</summary>
    private static (Node Round, int Min, int Max)? InnerLoop(RepeatNode outer)
    {
        var inner = outer.Body.Ungrouped();
        while (inner is RepeatNode { Min: 1, Max: 1 } once)
            inner = once.Body.Ungrouped();
        return inner switch
        {
            RepeatNode loop when loop.IsLazy == outer.IsLazy => (loop.Body, loop.Min, loop.Max),
            AlternationNode { Children: [var round, SequenceNode { Children: [] }] } when !outer.IsLazy => (round, 0, 1),
            AlternationNode { Children: [SequenceNode { Children: [] }, var round] } when outer.IsLazy => (round, 0, 1),
            _ => null,
        };
    }
}
