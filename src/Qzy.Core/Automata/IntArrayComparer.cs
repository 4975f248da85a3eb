namespace Qzy.Automata;

/// <summary>Compares arrays by their contents, so that sorted sets can be keys.</summary>
internal sealed class IntArrayComparer : IEqualityComparer<int[]>
{
    public static readonly IntArrayComparer Instance = new();

    public bool Equals(int[] x, int[] y)
    {
        var same = x.Length == y.Length;
        for (var i = 0; same && i < x.Length; i++)
            same = x[i] == y[i];
        return same;
    }

    public int GetHashCode(int[] items)
    {
        var hash = items.Length;
        foreach (var item in items)
            hash = (hash * 1_000_003) + item;
        return hash;
    }
}
