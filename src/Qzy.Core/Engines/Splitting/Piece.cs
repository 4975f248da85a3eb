using Qzy.Automata;

namespace Qzy.Engines.Splitting;

/// <summary>One string of some equations: a literal, a free string, or a whole that is defined by its parts.</summary>
internal sealed class Piece
{
    /// <summary>The variables that are this string. A literal has none.</summary>
    public List<Track> Tracks { get; } = [];

    public int[]? Literal { get; init; }

    /// <summary>Null unless it is a whole.</summary>
    public Piece[]? Parts { get; set; }
}

/// <summary>What a case asks of one piece: that an atom holds, or that it does not.</summary>
internal sealed record PieceTest(Piece Piece, Atom Atom, bool Holds)
{
    /// <summary>The term that must match or not, unless this tests the length.</summary>
    public Term? Term => (Atom as StartAtom)?.Term;

    public bool IsMetBy(int[] text, Budget budget)
    {
        if (Atom is LengthAtom length)
            return text.Length >= length.Minimum == Holds;

        var nfa = Atom.Track!.Reader(Direction.Forward).Nfa;
        return new Run(nfa, text, budget).Holds(nfa.Starts[((StartAtom)Atom).Index]) == Holds;
    }
}
