namespace Qzy.Automata;

/// <summary>A hash table from pairs of integers to an integer, in one flat array. A pair that is not there has the value 0.</summary>
internal sealed class PairTable
{
    private const int Stride = 3;

    // Each entry is the two keys and the value. It is free while its value is 0.
    private int[] entries = new int[64 * Stride];
    private int shift = 32 - 6;
    private int used;

    public int this[int first, int second] => entries[Find(first, second) + 2];

    /// <summary>The place of the pair's value, to read or set. It is good only until the next call.</summary>
    public ref int Slot(int first, int second)
    {
        var at = Find(first, second);
        if (entries[at + 2] == 0)
        {
            if (++used * 2 * Stride > entries.Length)
            {
                Grow();
                at = Find(first, second);
            }
            entries[at] = first;
            entries[at + 1] = second;
        }
        return ref entries[at + 2];
    }

    private int Find(int first, int second)
    {
        var table = entries;
        var at = Stride * (int)(((((uint)first * 0x85EBCA6Bu) + (uint)second) * 0x9E3779B1u) >> shift);
        while (table[at + 2] != 0 && (table[at] != first || table[at + 1] != second))
            at = at + Stride == table.Length ? 0 : at + Stride;
        return at;
    }

    private void Grow()
    {
        var old = entries;
        entries = new int[2 * old.Length];
        shift--;
        for (var from = 0; from < old.Length; from += Stride)
        {
            if (old[from + 2] == 0)
                continue;
            var to = Find(old[from], old[from + 1]);
            entries[to] = old[from];
            entries[to + 1] = old[from + 1];
            entries[to + 2] = old[from + 2];
        }
    }
}
