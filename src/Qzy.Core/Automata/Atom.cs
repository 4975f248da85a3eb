namespace Qzy.Automata;

/// <summary>A leaf of a Boolean automaton's initial function.</summary>
/// <param name="track">The string that it speaks of, if any.</param>
internal abstract class Atom(Track? track)
{
    public readonly Track? Track = track;
}

/// <summary>The start of a term's automaton.</summary>
internal sealed class StartAtom(Track track, int index) : Atom(track)
{
    /// <summary>An index into <see cref="Nfa.Starts"/>.</summary>
    public readonly int Index = index;

    public Term Term => Track![Index];
}

/// <summary>A least length. It is kept as a number, where an automaton would need that many states.</summary>
internal sealed class LengthAtom(Track track, int minimum) : Atom(track)
{
    public int Minimum { get; } = minimum;
}

/// <summary>That one string is some others in a row. No automaton reads it: to a circuit it is a free atom.</summary>
internal sealed class EquationAtom(Track whole, EquationPart[] parts) : Atom(null)
{
    public Track Whole { get; } = whole;

    /// <summary>A part that is alone is not a literal.</summary>
    public EquationPart[] Parts { get; } = parts;

    public IEnumerable<Track> Tracks => Parts.Select(part => part.Track).OfType<Track>().Append(Whole);
}

/// <summary>Either a string or a literal.</summary>
internal sealed record EquationPart(Track? Track, int[]? Literal);

internal sealed class FreeAtom() : Atom(null);
