namespace Qzy.Automata;

/// <summary>All that an automaton needs to know of what it has read: which of its history states hold.</summary>
internal sealed class History(int number, int[] leaves)
{
    /// <summary>The paper's start padding: nothing has been read, so no history state holds.</summary>
    public static readonly History Start = new(0, []);

    /// <summary>Tells it from the other histories of its automaton.</summary>
    public readonly int Number = number;

    public bool Holds(int leaf) => Array.BinarySearch(leaves, leaf) >= 0;
}
