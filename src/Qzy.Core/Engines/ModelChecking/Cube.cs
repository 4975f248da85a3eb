namespace Qzy.Engines.ModelChecking;

/// <summary>A set of states, as a conjunction of latches and negated latches.</summary>
internal sealed class Cube
{
    /// <summary>A bit for each literal, by its code modulo 64, which rules out most subset tests at once.</summary>
    private readonly ulong signature;

    /// <param name="literals">Signal codes in rising order.</param>
    public Cube(int[] literals)
    {
        Literals = literals;
        foreach (var literal in literals)
            signature |= 1UL << literal;
    }

    public int[] Literals { get; }

    /// <summary>All latches start false, so a cube holds the initial state unless it asks for one to be true.</summary>
    public bool HoldsInitialState => Array.TrueForAll(Literals, literal => (literal & 1) == 1);

    /// <summary>Whether every state of the other cube is in this one.</summary>
    public bool Covers(Cube other)
    {
        if ((signature & ~other.signature) != 0)
            return false;

        var found = 0;
        for (var i = 0; i < other.Literals.Length && found < Literals.Length; i++)
            found += other.Literals[i] == Literals[found] ? 1 : 0;
        return found == Literals.Length;
    }

    public Cube Where(Predicate<int> keeps) => new(Array.FindAll(Literals, keeps));
}
