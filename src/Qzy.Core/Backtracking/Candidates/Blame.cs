using Qzy.Syntax;

namespace Qzy.Backtracking.Candidates;

/// <summary>Tells from the paths of a candidate which written parts of the pattern are at fault.</summary>
internal static class Blame
{
    /// <param name="one">One path, from where the two part to where they meet.</param>
    /// <param name="other">The other.</param>
    /// <param name="back">The path from there that closes both cycles.</param>
    public static Cause ForCycles(Edge[] one, Edge[] other, List<Edge> back)
    {
        if (Outermost([.. one, .. other, .. back]) is not { } outer)
            return new Cause([], [], Restarts: false);

        // Where one path repeats an inner loop, the other gives that text to another part.
        for (var step = 0; step < one.Length; step++)
        {
            if (LoopOf(one[step]) == LoopOf(other[step]))
                continue;
            Node[] inner = [.. new[] { LoopOf(one[step]), LoopOf(other[step]) }.OfType<Node>().Where(loop => loop != outer)];
            if (inner.Length > 0 && (step == 0 || Alternatives(one[0], other[0]).Length == 0))
                return new Cause([outer], WithTaker(inner, one[step], other[step]), Restarts: false);
        }

        var alternatives = Alternatives(one[0], other[0]);
        return new Cause([outer], alternatives.Length > 0 ? alternatives : Neighbours(one[0], other[0], outer), Restarts: false);
    }

    public static Cause ForChain(Link[] chain)
    {
        var cycles = chain.SelectMany(link => new[] { link.FromCycle, link.ToCycle }).Where(cycle => !IsSearch(cycle));
        var loops = cycles.Select(Outermost).OfType<RepeatNode>().Distinct().OrderBy(loop => loop.Span.Start);
        return new Cause([.. loops], [], Restarts: IsSearch(chain[0].FromCycle));
    }

    public static RepeatNode? Outermost(IEnumerable<Edge> cycle) =>
        cycle.Select(LoopOf).OfType<RepeatNode>().OrderByDescending(loop => loop.Span.Length).FirstOrDefault();

    private static bool IsSearch(Edge[] cycle) => cycle[0].Target.IsSearch;

    private static RepeatNode? LoopOf(Edge edge) => edge.Loop?.Node.Origin as RepeatNode;

    private static Node TakerOf(Edge edge) => edge.Target.Taker!.Node.Origin;

    /// <summary>The inner loops, and the part that takes the text from a single one, unless that is the same loop in a new round.</summary>
    private static Node[] WithTaker(Node[] inner, Edge one, Edge other)
    {
        if (inner.Length == 1)
        {
            var taker = TakerOf(LoopOf(one) == inner[0] ? other : one);
            if (!Holds(inner[0], taker) && !Holds(taker, inner[0]))
                inner = [inner[0], taker];
        }
        return [.. inner.OrderBy(part => part.Span.Start)];
    }

    private static Node[] Alternatives(Edge one, Edge other) =>
        Siblings(TakerOf(one), TakerOf(other)) is [{ Parent: AlternationNode }, _] alternatives ? alternatives : [];

    /// <summary>The two parts of a round that take the first character in dispute, or the one that takes it in two rounds.</summary>
    private static Node[] Neighbours(Edge one, Edge other, RepeatNode outer)
    {
        var parts = Siblings(TakerOf(one), TakerOf(other));
        if (parts.Length > 0)
            return parts;
        return TakerOf(one) is RepeatNode inner && inner != outer && inner.Min < inner.Max ? [inner] : [];
    }

    /// <summary>The two children of one node that hold the parts, in the order of the text. Empty if one part holds the other.</summary>
    private static Node[] Siblings(Node one, Node other)
    {
        if (Holds(one, other) || Holds(other, one))
            return [];

        while (!Holds(one.Parent!, other))
            one = one.Parent!;
        while (other.Parent != one.Parent)
            other = other.Parent!;
        return one.Span.Start < other.Span.Start ? [one, other] : [other, one];
    }

    private static bool Holds(Node outer, Node inner) => outer == inner || inner.Ancestors().Contains(outer);
}
