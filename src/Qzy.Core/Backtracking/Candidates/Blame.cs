using Qzy.Syntax;

namespace Qzy.Backtracking.Candidates;

/// <summary>Tells from the paths of a candidate which written parts of the pattern are at fault.</summary>
internal static class Blame
{
    private const int MostAlternatives = 100;

    /// <param name="one">One path, from where the two part to where they meet.</param>
    /// <param name="other">The other.</param>
    /// <param name="back">The path from there that closes both cycles.</param>
    public static Cause ForCycles(Edge[] one, Edge[] other, List<Edge> back) =>
        Outermost([.. one, .. other, .. back]) is { } outer
            ? new Cause([outer], [.. Rivals(one, other, outer).OrderBy(part => part.Span.Start)], Restarts: false)
            : new Cause([], [], Restarts: false);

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

    private static Node[] Rivals(Edge[] one, Edge[] other, RepeatNode outer)
    {
        if (AtInnerLoop(one[0], other[0], outer) is { } atFork)
            return atFork;

        var parts = Siblings(TakerOf(one[0]), TakerOf(other[0]));
        if (parts is [{ Parent: AlternationNode }, _])
            return parts;
        if (one.Zip(other, (first, second) => AtInnerLoop(first, second, outer)).FirstOrDefault(found => found is not null) is { } later)
            return later;
        if (parts.Length > 0)
            return parts;

        // The optimiser has merged the parts, as it makes aa?? of a|aa.
        var taker = TakerOf(one[0]);
        if (AlternativesThatStartAlike(taker, outer) is { } alternatives)
            return alternatives;
        return taker is RepeatNode inner && inner != outer && inner.Min < inner.Max ? [inner] : [];
    }

    /// <summary>Where one path repeats an inner loop and the other does not: that loop, and what takes the text from it.</summary>
    private static Node[]? AtInnerLoop(Edge one, Edge other, RepeatNode outer)
    {
        if (LoopOf(one) == LoopOf(other))
            return null;
        if (LoopOf(one) is null || LoopOf(one) == outer)
            (one, other) = (other, one);
        if (LoopOf(one) is not { } inner || inner == outer)
            return null;
        if (LoopOf(other) is { } second && second != outer)
            return [inner, second];

        var taker = TakerOf(other);
        if (!Holds(inner, taker) && !Holds(taker, inner))
            return [inner, taker];
        return LoopOf(other) == outer ? [inner] : null;
    }

    private static Node[]? AlternativesThatStartAlike(Node taker, RepeatNode outer)
    {
        var around = taker.Ancestors().Prepend(taker).TakeWhile(node => node != outer).OfType<AlternationNode>();
        foreach (var alternatives in around.Select(alternation => alternation.Children.Take(MostAlternatives).ToList()))
        {
            var starts = alternatives.ConvertAll(FirstCharacters);
            for (var later = 1; later < alternatives.Count; later++)
            {
                if (starts.FindIndex(0, later, starts[later].Overlaps) is >= 0 and var earlier)
                    return [alternatives[earlier], alternatives[later]];
            }
        }
        return null;
    }

    private static CharSet FirstCharacters(Node part) =>
        part.DescendantsAndSelf().OfType<CharacterNode>().FirstOrDefault()?.Set ?? CharSet.Empty;

    /// <summary>The two children of one node that hold the parts. Empty if one part holds the other.</summary>
    private static Node[] Siblings(Node one, Node other)
    {
        if (Holds(one, other) || Holds(other, one))
            return [];

        while (!Holds(one.Parent!, other))
            one = one.Parent!;
        while (other.Parent != one.Parent)
            other = other.Parent!;
        return [one, other];
    }

    private static bool Holds(Node outer, Node inner) => outer == inner || inner.Ancestors().Contains(outer);
}
