namespace Qzy.Syntax;

/// <summary>An immutable set of characters, as sorted ranges of integers: UTF-16 code units, or SMT-LIB code points.</summary>
internal sealed class CharSet : IEquatable<CharSet>
{
    public const int MaxCodeUnit = char.MaxValue;
    public const int MaxCodePoint = 0x2FFFF;

    public static readonly CharSet Empty = new([]);
    public static readonly CharSet CodeUnits = Range(0, MaxCodeUnit);
    public static readonly CharSet CodePoints = Range(0, MaxCodePoint);

    private int hash;

    /// <param name="edges">See <see cref="Edges"/>. The set keeps the array.</param>
    public CharSet(int[] edges) => Edges = edges;

    /// <summary>Strictly rising points where membership flips: a range starts at each even index, and ends just before the next.</summary>
    public readonly int[] Edges;

    public bool IsEmpty => Edges.Length == 0;

    /// <summary>The least member of a set that is not empty.</summary>
    public int First => Edges[0];

    public int Count
    {
        get
        {
            var count = 0;
            for (var i = 0; i < Edges.Length; i += 2)
                count += Edges[i + 1] - Edges[i];
            return count;
        }
    }

    public static CharSet Of(int character) => new([character, character + 1]);

    public static CharSet Of(string characters)
    {
        var set = Empty;
        foreach (var character in characters)
            set |= Of(character);
        return set;
    }

    public static CharSet Range(int first, int last) => first <= last ? new([first, last + 1]) : Empty;

    public static CharSet operator |(CharSet left, CharSet right) =>
        left.IsEmpty ? right : right.IsEmpty ? left : Merge(left, right, keep: 0b1110);

    public static CharSet operator &(CharSet left, CharSet right) => Merge(left, right, keep: 0b1000);

    public static CharSet operator -(CharSet left, CharSet right) => Merge(left, right, keep: 0b0010);

    /// <summary>The code units that are not in the set.</summary>
    public static CharSet operator ~(CharSet set) => CodeUnits - set;

    public bool Contains(int character) => (EdgesUpTo(character) & 1) == 1;

    public bool IsSubsetOf(CharSet other) => ReferenceEquals(this, other) || LiesOnOneSide(other, inside: true);

    public bool Overlaps(CharSet other) =>
        Edges.Length <= other.Edges.Length ? !LiesOnOneSide(other, inside: false) : !other.LiesOnOneSide(this, inside: false);

    public IEnumerable<int> Members()
    {
        for (var i = 0; i < Edges.Length; i += 2)
        {
            for (var character = Edges[i]; character < Edges[i + 1]; character++)
                yield return character;
        }
    }

    public bool Equals(CharSet? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        if (other is null || other.Edges.Length != Edges.Length)
            return false;
        for (var i = 0; i < Edges.Length; i++)
        {
            if (Edges[i] != other.Edges[i])
                return false;
        }
        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as CharSet);

    public override int GetHashCode()
    {
        if (hash == 0)
        {
            var sum = 17;
            foreach (var edge in Edges)
                sum = (sum * 31) + edge;
            hash = sum == 0 ? 1 : sum;
        }
        return hash;
    }

    private int EdgesUpTo(int character)
    {
        int low = 0, high = Edges.Length;
        while (low < high)
        {
            var middle = (low + high) >> 1;
            if (Edges[middle] <= character)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    /// <summary>Whether all members are inside the other set, or all outside it. It allocates nothing.</summary>
    private bool LiesOnOneSide(CharSet other, bool inside)
    {
        for (var i = 0; i < Edges.Length; i += 2)
        {
            var next = other.EdgesUpTo(Edges[i]);
            var startsInside = (next & 1) == 1;
            var crossesEdge = next < other.Edges.Length && other.Edges[next] < Edges[i + 1];
            if (startsInside != inside || crossesEdge)
                return false;
        }
        return true;
    }

    /// <param name="left">One set.</param>
    /// <param name="right">The other.</param>
    /// <param name="keep">A truth table: bit 1 is for characters in the left set only, bit 2 in the right only, bit 3 in both.</param>
    private static CharSet Merge(CharSet left, CharSet right, int keep)
    {
        int[] a = left.Edges, b = right.Edges, edges = new int[a.Length + b.Length];
        int i = 0, j = 0, count = 0;
        while (i < a.Length || j < b.Length)
        {
            var point = j == b.Length || (i < a.Length && a[i] < b[j]) ? a[i] : b[j];
            if (i < a.Length && a[i] == point)
                i++;
            if (j < b.Length && b[j] == point)
                j++;
            if (((keep >> ((i & 1) | ((j & 1) << 1))) & 1) != (count & 1))
                edges[count++] = point;
        }
        Array.Resize(ref edges, count);
        return new CharSet(edges);
    }
}
