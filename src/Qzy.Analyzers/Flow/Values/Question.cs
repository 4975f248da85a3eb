using Qzy.Analyzers.Flow.Logic;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>Something that a test may ask of a value. Equal questions to one value get the same answer.</summary>
internal abstract record Question : Key;

/// <summary>Is this value null?</summary>
internal sealed record NullQuestion : Question
{
    public static readonly NullQuestion Instance = new();
}

/// <summary>Is this Boolean true?</summary>
internal sealed record TruthQuestion : Question
{
    public static readonly TruthQuestion Instance = new();
}

/// <summary>Is this character one of these?</summary>
internal sealed record SetQuestion(CharSet Set) : Question;

/// <summary>
/// Does this integer or character lie in the range? The ends of <see cref="long"/> stand for no bound.
/// </summary>
internal sealed record RangeQuestion(long Min, long Max) : Question
{
    /// <summary>Whether, as a range of characters, it singles out some that the target classifies otherwise than the solver.</summary>
    public bool SinglesOutCharacters { get; init; }

    public CharSet Characters => Min > char.MaxValue || Max < 0
        ? CharSet.Empty
        : CharSet.Range((int)Math.Max(Min, 0), (int)Math.Min(Max, char.MaxValue));

    /// <summary>
    /// The range in which a comparison with the number is true. Null for an operator that gives none.
    /// </summary>
    public static RangeQuestion? Of(BinaryOperatorKind comparison, long number) => comparison switch
    {
        _ when number is long.MinValue or long.MaxValue => null,
        BinaryOperatorKind.Equals => new(number, number),
        BinaryOperatorKind.LessThan => new(long.MinValue, number - 1),
        BinaryOperatorKind.LessThanOrEqual => new(long.MinValue, number),
        BinaryOperatorKind.GreaterThan => new(number + 1, long.MaxValue),
        BinaryOperatorKind.GreaterThanOrEqual => new(number, long.MaxValue),
        _ => null,
    };

    /// <summary>The result of comparing two numbers. Null for an operator that is no comparison.</summary>
    public static bool? Compares(long left, BinaryOperatorKind comparison, long right)
    {
        if (comparison == BinaryOperatorKind.NotEquals)
            return left != right;

        return Of(comparison, right) is { } range ? range.Min <= left && left <= range.Max : null;
    }

    /// <summary>The answer, given the answers to "is it at least n?".</summary>
    public Formula AnswerFrom(Func<long, Formula> isAtLeast)
    {
        var reachesMin = Min == long.MinValue ? Formula.True : isAtLeast(Min);
        var passesMax = Max == long.MaxValue ? Formula.False : isAtLeast(Max + 1);
        return reachesMin & !passesMax;
    }
}

/// <summary>The answer to "is this number at least so large?".</summary>
internal sealed record AtLeastKey(long Least) : Key;
