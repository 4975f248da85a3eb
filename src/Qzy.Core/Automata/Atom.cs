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
}

/// <summary>A least length. It is kept as a number, where an automaton would need that many states.</summary>
internal sealed class LengthAtom(Track track, int minimum) : Atom(track)
{
    public int Minimum { get; } = minimum;
}

internal sealed class FreeAtom() : Atom(null);
