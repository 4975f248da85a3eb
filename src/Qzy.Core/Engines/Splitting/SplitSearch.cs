using Qzy.Automata;
using Qzy.Engines.Searching;

namespace Qzy.Engines.Splitting;

/// <summary>Walks a cluster's <see cref="SplitGraph"/>, always on from the node that looks closest to a short, readable example.</summary>
internal sealed class SplitSearch(PieceGoals goals, Direction direction, Budget budget) : IEngine
{
    /// <summary>Integers of all nodes and stages together, with what it takes to store each: some 100 MB.</summary>
    private const int MaxSize = 24_000_000;
    private const int SizeOfVisit = 28;

    private readonly List<Visit> visits = [];
    private readonly HashSet<int[]> seen = new(IntArrayComparer.Instance);
    private readonly MinHeap queue = new();
    private SplitGraph? graph;
    private Visit? current;
    private long size;

    /// <summary>Whether each use of a string may have a value of its own. That is far quicker, and good only for a proof.</summary>
    public bool ForgetsUses { get; init; }

    public Outcome? Advance()
    {
        if (graph is null)
        {
            var itinerary = new Itinerary(goals, direction, ForgetsUses, budget);
            graph = new SplitGraph(goals, itinerary, new Residuals(goals.Track.Reader(direction), budget), Consider, budget);
            Consider(graph.Start, SplitGraph.NoSymbol);
        }
        if (queue.IsEmpty)
            return Outcome.Empty;

        budget.Spend(10);
        current = visits[(int)queue.RemoveMin()];
        if (graph.NextStop(current.Node) is null)
            return Accepting(graph, current);
        graph.Expand(current.Node);
        return null;
    }

    private void Consider(int[] node, int symbol)
    {
        budget.Spend(10 + (2 * node.Length));
        if (graph!.Distance(node) is not { } distance || !seen.Add(node))
            return;

        budget.Spend(20);
        size += SizeOfVisit + node.Length;
        if (size + graph.Size > MaxSize)
            throw new LimitException("the concatenations can be split in too many ways");

        // What is still to read weighs more than what was read, so the search dives while it gets closer.
        var step = symbol == SplitGraph.NoSymbol ? 0 : Readability.Cost(graph.Residuals.Alphabet.Character(symbol));
        var cost = (current?.Cost ?? 0) + step;
        queue.Add(((cost + (Readability.MaxCost * Math.Min(distance, Limits.ExampleLength))) << 32) | (uint)visits.Count);
        visits.Add(new Visit(node, current, symbol, cost));
    }

    /// <summary>Goes back along the path, where the last use of each string is met first.</summary>
    private Outcome Accepting(SplitGraph walked, Visit last)
    {
        var witness = new Witness();
        var characters = new List<int>();
        for (var visit = last; visit.Parent is { } parent; visit = parent)
        {
            if (visit.Symbol != SplitGraph.NoSymbol)
                characters.Add(walked.Residuals.Alphabet.Character(visit.Symbol));
            if (walked.NextStop(parent.Node) is not { IsEnd: false, Use.Piece: var piece })
                continue;

            if (direction == Direction.Forward)
                characters.Reverse();
            if (piece is { Parts: null, Tracks: [var track, ..] } && !witness.Strings.ContainsKey(track))
                witness.Strings[track] = [.. characters];
            characters.Clear();
        }
        return new Outcome(witness);
    }

    private sealed class Visit(int[] node, Visit? parent, int symbol, int cost)
    {
        public readonly int[] Node = node;
        public readonly Visit? Parent = parent;
        public readonly int Symbol = symbol;
        public readonly int Cost = cost;
    }
}
