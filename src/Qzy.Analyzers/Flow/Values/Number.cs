namespace Qzy.Analyzers.Flow;

/// <summary>An integer that tells something about a string: its length, an index in it, or a count of matches.</summary>
internal sealed class Number(Func<long, Formula> isAtLeast) : Value
{
    /// <summary>A string has fewer than 2^30 characters, so adding no more than this to a length or an index cannot overflow.</summary>
    private const int MaxOffset = 1 << 20;

    /// <summary>The string whose length, plus <see cref="Offset"/>, this is.</summary>
    public Value? LengthOf { get; private init; }

    public long Offset { get; private init; }

    public static Value Length(Value text) => text.Once(nameof(Length), () => new Number(text.HasMinLength) { LengthOf = text });

    /// <summary>A number that is <paramref name="absent"/> unless something is found, and above that if it is.</summary>
    /// <param name="found">Whether it is found.</param>
    /// <param name="absent">-1 for an index, 0 for a count.</param>
    /// <param name="reaches">Whether, once found, it is at least this large. Null where that is not known.</param>
    public static Number Found(Formula found, int absent, Func<long, Formula?>? reaches = null) => new(least =>
        least <= absent ? Formula.True : least == absent + 1 ? found : found & (reaches?.Invoke(least) ?? new FreeBoolean()));

    public Value? Plus(long amount) => amount is > -MaxOffset and < MaxOffset && Math.Abs(Offset + amount) < MaxOffset
        ? Once((nameof(Plus), amount), () => new Number(least => AtLeast(least - amount)) { LengthOf = LengthOf, Offset = Offset + amount })
        : null;

    protected override Formula Answer(Question question) => question is InRange range ? range.From(AtLeast) : NotNull(question);

    private Formula AtLeast(long least) =>
        least is < int.MinValue or > int.MaxValue ? Formula.Of(least < 0) : Once(least, () => isAtLeast(least));
}
