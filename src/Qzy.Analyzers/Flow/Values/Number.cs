using Qzy.Analyzers.Flow.Logic;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>
/// An integer that tells something about a string: its length, an index in it, or a count of matches.
/// </summary>
/// <param name="isAtLeast">Whether it is at least so large.</param>
internal sealed class Number(Func<long, Formula> isAtLeast) : Value
{
    /// <summary>
    /// A string has fewer than 2^30 characters, so adding this to a length or an index cannot overflow.
    /// </summary>
    private const int MaxOffset = 1 << 20;

    /// <summary>The string or the list whose length, plus <see cref="Offset"/>, this is.</summary>
    public Value? MeasuredText => Landmark is { Part: null } && Subtracted is null ? Landmark.Text : null;

    /// <summary>Where it is known, the number is this index, less that of <see cref="Subtracted"/>, plus <see cref="Offset"/>.</summary>
    public Landmark? Landmark { get; private init; }

    public Landmark? Subtracted { get; private init; }

    /// <summary>The number itself, where it is counted from the length of a constant, as <c>"id=".Length + 1</c> is.</summary>
    public long? Known => MeasuredText is Constant { Text: { } text } ? text.Length + Offset : null;

    public long Offset { get; private init; }

    public static Number LengthOf(Value text) => text.Once(new LengthKey(), () => LengthOf(text, text.HasMinLength));

    public static Number LengthOf(Value list, Func<long, Formula> isAtLeast) => new(isAtLeast) { Landmark = new Landmark(list) };

    /// <summary>An index, which is -1 unless something is found.</summary>
    /// <param name="found">Whether it is found.</param>
    /// <param name="onceFoundIsAtLeast">Whether the index is at least so large. Null where that is not known.</param>
    /// <param name="landmark">What it is the index of, if that is one known text.</param>
    public static Number Index(Formula found, Func<long, Formula?>? onceFoundIsAtLeast = null, Landmark? landmark = null) =>
        new(AboveIf(-1, found, onceFoundIsAtLeast)) { Landmark = landmark };

    /// <summary>A count, which is 0 unless something is found.</summary>
    public static Number Count(Formula found) => new(AboveIf(0, found, onceFoundIsAtLeast: null));

    /// <summary>The result of a comparison, which is 0 for equal strings. Of its sign, nothing is known.</summary>
    public static Number Ordering(Formula areEqual)
    {
        var isAbove = new FreeBoolean();
        return new Number(least => least switch
        {
            < 0 => areEqual | new FreeBoolean(),
            0 => areEqual | isAbove,
            1 => !areEqual & isAbove,
            _ => !areEqual & new FreeBoolean(),
        });
    }

    /// <summary>Null if the sum might overflow.</summary>
    public Number? Plus(long amount)
    {
        if (amount is <= -MaxOffset or >= MaxOffset || Math.Abs(Offset + amount) >= MaxOffset)
            return null;
        return Once(new PlusKey(amount), () => new Number(least => IsAtLeast(least - amount))
        {
            Landmark = Landmark,
            Subtracted = Subtracted,
            Offset = Offset + amount,
        });
    }

    /// <summary>The distance between two places in a string, of whose size nothing is known. Null for any other numbers.</summary>
    public Number? Minus(Number other)
    {
        if (other.Known is { } amount)
            return Landmark is null ? null : Plus(-amount);
        if (Landmark is null || Landmark.Text != other.Landmark?.Text || (Subtracted ?? other.Subtracted) is not null)
            return null;
        return new Number(_ => new FreeBoolean()) { Landmark = Landmark, Subtracted = other.Landmark, Offset = Offset - other.Offset };
    }

    protected override Formula Answer(Question question) =>
        question is RangeQuestion range ? range.AnswerFrom(IsAtLeast) : OnlyNotNull(question);

    private static Func<long, Formula> AboveIf(int whenAbsent, Formula found, Func<long, Formula?>? onceFoundIsAtLeast) => least =>
    {
        if (least <= whenAbsent)
            return Formula.True;
        if (least == whenAbsent + 1)
            return found;
        return found & (onceFoundIsAtLeast?.Invoke(least) ?? new FreeBoolean());
    };

    private Formula IsAtLeast(long least) => least switch
    {
        < int.MinValue => Formula.True,
        > int.MaxValue => Formula.False,
        _ => Once(new AtLeastKey(least), () => isAtLeast(least)),
    };

    private sealed record LengthKey : Key;

    private sealed record PlusKey(long Amount) : Key;
}
