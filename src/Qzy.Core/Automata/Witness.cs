namespace Qzy.Automata;

/// <summary>What a Boolean automaton accepts: a string for each track, and a value for each free atom.</summary>
internal sealed class Witness
{
    /// <summary>A track that is not here may be any string.</summary>
    public readonly Dictionary<Track, int[]> Strings = [];

    public readonly List<Atom> TrueAtoms = [];

    public void Include(Witness other)
    {
        foreach (var entry in other.Strings)
            Strings[entry.Key] = entry.Value;
        TrueAtoms.AddRange(other.TrueAtoms);
    }
}
