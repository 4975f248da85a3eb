using Qzy.Automata;
using Qzy.Engines.Searching;

namespace Qzy.Engines.Splitting;

/// <summary>Walks a cluster's <see cref="SplitGraph"/>, always on from the node that looks closest to a short, readable example.</summary>
internal sealed class SplitSearch(PieceGoals goals, Direction direction, Budget budget) : IEngine
{
    /// <summary>Integers of all nodes and stages together, with what it takes to store each: some 100 MB.</summary>
    private const int MaxSize = 24_000_000;
    private const int SizeOfVisit = 28;

    // An entry of the queue is, from its high bits to its low ones: the stops left if those count, the weight, and the visit.
    private const int WeightBits = 24;
    private const int VisitBits = 20;

    private readonly List<Visit> visits = [];
    private readonly HashSet<int[]> seen = new(IntArrayComparer.Instance);
    private readonly MinHeap queue = new();
    private SplitGraph? graph;
    private Visit? current;
    private long size;

    /// <summary>Whether each use of a string may have a value of its own. That is far quicker, and good only for a proof.</summary>
    public bool ForgetsUses { get; init; }

    /// <summary>Whether to run on subsets of states. Each pre-image of a string is a run of its own, so their choices multiply.</summary>
    public bool KeepsSubsets { get; init; }

    /// <summary>
    /// Whether to go on from the node that has passed the most stops. No guess at the distance foresees that a long string will have to
    /// be read again, so every way to keep it short looks better, and there can be very many.
    /// </summary>
    public bool Hurries { get; init; }

    public Outcome? Advance()
    {
        if (graph is null)
        {
            var itinerary = new Itinerary(goals, direction, ForgetsUses, budget);
            var residuals = new Residuals(goals.Track.Reader(direction), KeepsSubsets, budget);
            graph = new SplitGraph(goals, itinerary, residuals, Consider, budget);
            Consider(graph.Start, SplitGraph.NoSymbol);
        }
        if (queue.IsEmpty)
            return Outcome.Empty;

        budget.Spend(10);
        current = visits[(int)(queue.RemoveMin() & ((1 << VisitBits) - 1))];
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
        var weight = Math.Min(cost + (Readability.MaxCost * distance), (1 << WeightBits) - 1);
        long stopsLeft = Hurries ? graph.StopsLeft(node) : 0;
        queue.Add((((stopsLeft << WeightBits) | weight) << VisitBits) | (uint)visits.Count);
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
