using Qzy.Automata;
using Qzy.Circuits;

namespace Qzy.Engines;

/// <summary>What an engine ends with: a witness, or the knowledge that the automaton is empty.</summary>
/// <param name="witness">Null if the automaton is empty.</param>
internal sealed class Outcome(Witness? witness)
{
    public static readonly Outcome Empty = new(null);

    public readonly Witness? Witness = witness;

    public bool IsFromIc3 { get; init; }

    /// <summary>IC3's proof of emptiness.</summary>
    public Invariant? Invariant { get; init; }

    public static Outcome Accepting(Track track, int[] text) => new(new Witness { Strings = { [track] = text } });
}
