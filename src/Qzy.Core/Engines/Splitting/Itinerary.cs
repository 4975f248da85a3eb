using Qzy.Automata;

namespace Qzy.Engines.Splitting;

/// <summary>One place at which a piece stands when the roots are written out.</summary>
/// <param name="piece">A literal, a free string, or a whole whose tests are run here.</param>
/// <param name="outer">The nearest use around it.</param>
internal sealed class Use(Piece piece, Use? outer)
{
    public const int NotShared = -1;

    public readonly Piece Piece = piece;
    public readonly Use? Outer = outer;

    /// <summary>The length of what follows it in the outer use, or in the later roots.</summary>
    public LengthRange After { get; set; }

    /// <summary>The piece's number among the free strings that have several uses.</summary>
    public int Shared { get; set; } = NotShared;

    /// <summary>Whether a later use has to agree with this one.</summary>
    public bool IsUsedAgain { get; set; }

    /// <summary>How many of the uses around it end where it does.</summary>
    public int EndsWith { get; set; }
}

/// <summary>The start or the end of a use.</summary>
internal sealed record Stop(Use Use, bool IsEnd);

/// <summary>
/// The roots of a cluster, written out in the order of reading. With <c>x = y·"-"·y</c> the stops are: start x, start y, end y,
/// start "-", end "-", start y, end y, end x.
/// </summary>
internal sealed class Itinerary
{
    /// <summary>Each level of <c>x = y·y</c> doubles the stops.</summary>
    private const int MaxStops = 1 << 18;

    /// <param name="goals">The cluster.</param>
    /// <param name="direction">The order of the parts.</param>
    /// <param name="forgetsUses">Whether each use of a string may have a value of its own.</param>
    /// <param name="budget">Pays for the work.</param>
    public Itinerary(PieceGoals goals, Direction direction, bool forgetsUses, Budget budget)
    {
        WriteOut(goals, direction, forgetsUses, budget);
        Measure(goals);
        if (!forgetsUses)
            NumberSharedStrings();
    }

    public List<Stop> Stops { get; } = [];

    public int SharedCount { get; private set; }

    private void WriteOut(PieceGoals goals, Direction direction, bool forgetsUses, Budget budget)
    {
        // When the uses of its parts agree, a whole that has passed its tests once passes them everywhere.
        var tested = new HashSet<Piece>();
        var pending = new Stack<Stop>(goals.Roots.Select(root => new Stop(new Use(root, null), IsEnd: false)));
        while (pending.Count > 0)
        {
            budget.Spend(10);
            if (Stops.Count > MaxStops)
                throw new LimitException($"the concatenations have more than {MaxStops / 2} parts when they are written out");

            var stop = pending.Pop();
            var (use, piece) = (stop.Use, stop.Use.Piece);
            if (stop.IsEnd)
            {
                Stops.Add(stop);
                continue;
            }

            var isStop = piece.Parts is null || (goals.Of(piece) is not null && (tested.Add(piece) || forgetsUses));
            if (isStop)
            {
                Stops.Add(stop);
                pending.Push(stop with { IsEnd = true });
            }
            var parts = piece.Parts ?? [];
            foreach (var part in direction == Direction.Forward ? Enumerable.Reverse(parts) : parts)
                pending.Push(new Stop(new Use(part, isStop ? use : use.Outer), IsEnd: false));
        }
    }

    /// <summary>Goes from the last stop to the first, with the length of what has been passed inside the present use.</summary>
    private void Measure(PieceGoals goals)
    {
        var (passed, ends) = (default(LengthRange), 0);
        foreach (var (use, isEnd) in Enumerable.Reverse(Stops))
        {
            if (isEnd)
                (use.After, use.EndsWith) = (passed, ends);
            (passed, ends) = isEnd ? (default, ends + 1) : (goals.LengthOf(use.Piece) + use.After, 0);
        }
    }

    private void NumberSharedStrings()
    {
        var earlier = new Dictionary<Piece, Use>();
        foreach (var (use, _) in Stops.Where(stop => stop is { IsEnd: true, Use.Piece: { Parts: null, Literal: null } }))
        {
            if (earlier.TryGetValue(use.Piece, out var before))
            {
                before.IsUsedAgain = true;
                use.Shared = before.Shared = before.Shared == Use.NotShared ? SharedCount++ : before.Shared;
            }
            earlier[use.Piece] = use;
        }
    }
}
