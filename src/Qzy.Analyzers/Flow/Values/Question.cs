using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>Something that a test may ask of a value. Equal questions to one value get the same answer.</summary>
internal abstract record Question
{
    public static readonly Question IsNull = new Named(nameof(IsNull));
    public static readonly Question IsTrue = new Named(nameof(IsTrue));

    private sealed record Named(string Name) : Question;
}

/// <summary>Does this integer or character lie in the range? The ends of <see cref="long"/> stand for no bound.</summary>
internal sealed record InRange(long Min, long Max) : Question
{
    public CharSet Characters => Min > char.MaxValue || Max < 0
        ? CharSet.Empty
        : CharSet.Range((int)Math.Max(Min, 0), (int)Math.Min(Max, char.MaxValue));

    /// <summary>The answer, from those to "is it at least n?".</summary>
    public Formula From(Func<long, Formula> isAtLeast) =>
        (Min == long.MinValue ? Formula.True : isAtLeast(Min)) & (Max == long.MaxValue ? Formula.True : !isAtLeast(Max + 1));
}

/// <summary>Is this character one of these?</summary>
internal sealed record InSet(CharSet Set) : Question;
