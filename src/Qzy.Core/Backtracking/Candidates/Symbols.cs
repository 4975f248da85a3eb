namespace Qzy.Backtracking.Candidates;

/// <summary>An immutable set of an alphabet's symbols. The first 64, which are nearly always all, need no allocation.</summary>
internal readonly struct Symbols(ulong low, ulong[]? high = null)
{
    private readonly ulong low = low;

    /// <summary>Null if it would be all zeros.</summary>
    private readonly ulong[]? high = high;

    public static Symbols None => default;

    public bool IsEmpty => low == 0 && high is null;

    public static Symbols Of(int symbol)
    {
        if (symbol < 64)
            return new Symbols(1UL << symbol);
        var words = new ulong[symbol >> 6];
        words[^1] = 1UL << symbol;
        return new Symbols(0, words);
    }

    /// <summary>The set whose bit mask is a stretch of an array.</summary>
    public static Symbols Of(ulong[] masks, int start, int words) =>
        new(masks[start], words == 1 ? null : OrNull([.. masks.Skip(start + 1).Take(words - 1)]));

    public static Symbols operator &(Symbols left, Symbols right) =>
        new(left.low & right.low, left.high is null || right.high is null ? null : Combine(left, right, static (a, b) => a & b));

    public static Symbols operator |(Symbols left, Symbols right) => new(
        left.low | right.low,
        left.high is null || right.high is null ? left.high ?? right.high : Combine(left, right, static (a, b) => a | b));

    public static Symbols operator -(Symbols left, Symbols right) =>
        new(left.low & ~right.low, left.high is null || right.high is null ? left.high : Combine(left, right, static (a, b) => a & ~b));

    public bool Overlaps(Symbols other) => !(this & other).IsEmpty;

    public bool IsSubsetOf(Symbols other) => (this - other).IsEmpty;

    public bool Contains(int symbol) => (Word(symbol >> 6) & (1UL << symbol)) != 0;

    private static ulong[]? Combine(Symbols left, Symbols right, Func<ulong, ulong, ulong> combine)
    {
        var words = new ulong[Math.Max(left.high!.Length, right.high!.Length)];
        for (var i = 0; i < words.Length; i++)
            words[i] = combine(left.Word(i + 1), right.Word(i + 1));
        return OrNull(words);
    }

    private static ulong[]? OrNull(ulong[] words) => Array.Exists(words, static word => word != 0) ? words : null;

    private ulong Word(int index)
    {
        if (index == 0)
            return low;
        return high is not null && index <= high.Length ? high[index - 1] : 0;
    }
}
