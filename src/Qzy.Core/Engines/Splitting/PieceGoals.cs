using Qzy.Automata;
using Qzy.Engines.Searching;

namespace Qzy.Engines.Splitting;

/// <summary>What a cluster asks of each piece. All terms are on one track, so that they read one alphabet.</summary>
internal sealed class PieceGoals
{
    private readonly Dictionary<Piece, Conjunction> conjunctions = [];
    private readonly Dictionary<Piece, LengthRange> lengths = [];

    public PieceGoals(Cluster cluster)
    {
        Track = cluster.Tests[0].Atom.Track!.Blank();
        var tests = cluster.Tests.ToLookup(test => test.Piece);
        foreach (var piece in cluster.PartsFirst)
        {
            lengths[piece] = piece.Parts?.Aggregate(default(LengthRange), (sum, part) => sum + lengths[part]) ?? LengthRange.Any;
            if (piece.Literal is { } literal)
                Add(piece, Term.Literal(literal), holds: true);
            foreach (var test in tests[piece])
                Add(test);
        }

        // Wholes come first here, so a piece is marked before its turn if it is part of a tested one.
        var covered = new HashSet<Piece>();
        foreach (var piece in Enumerable.Reverse(cluster.PartsFirst).Where(piece => covered.Contains(piece) || tests.Contains(piece)))
        {
            if (!covered.Contains(piece))
                Roots.Add(piece);
            covered.UnionWith(piece.Parts ?? []);
        }
    }

    public Track Track { get; }

    /// <summary>The tested pieces that are no part of another.</summary>
    public List<Piece> Roots { get; } = [];

    /// <summary>Null if nothing is asked of the piece itself.</summary>
    public Conjunction? Of(Piece piece) => conjunctions.TryGetValue(piece, out var conjunction) ? conjunction : null;

    /// <summary>Bounds on the piece's length, from its own tests and from its parts.</summary>
    public LengthRange LengthOf(Piece piece) => lengths[piece];

    private void Add(PieceTest test)
    {
        if (test.Term is { } term)
        {
            Add(test.Piece, term, test.Holds);
            return;
        }

        var conjunction = Ensure(test.Piece);
        conjunction.Add(test.Atom, test.Holds);
        lengths[test.Piece] &= new LengthRange(conjunction.MinLength, conjunction.MaxLength);
    }

    private void Add(Piece piece, Term term, bool holds)
    {
        Ensure(piece).Add(new StartAtom(Track, Track.Add(term)), holds);
        if (holds)
            lengths[piece] &= new LengthRange(term.MinLength, term.MaxLength);
    }

    private Conjunction Ensure(Piece piece) => Of(piece) ?? (conjunctions[piece] = new Conjunction(Track));
}
