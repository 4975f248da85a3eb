using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>Takes a character or a stretch out of a string, and says how long the string must be for that.</summary>
internal static class Slices
{
    public static Character CharacterAt(Call call, Position position) =>
        CharacterAt(call[0], new IndexValue(position), call.Evaluator);

    public static Character CharacterAt(Value text, Value index, IEvaluator evaluator)
    {
        if (Position.Of(index, text) is { } position && position != Position.End)
        {
            evaluator.Needs(text.HasMinLength(position.LengthNeeded), Failure.OutOfRange);
            return Character.At(text, position);
        }

        evaluator.Needs(text.HasMinLength(1), Failure.OutOfRange);
        evaluator.Needs(text.Once(new InRangeKey(index), Formula.Likely), Failure.OutOfRange);
        return Character.At(text, index);
    }

    /// <summary>What lies between two positions, either of which may be unknown. A bound on its length may be known even then.</summary>
    public static Value Between(Value text, Position? start, Position? end, IOperation code, IEvaluator evaluator, long? maxLength = null)
    {
        if (start is not { } from || end is not { } to)
        {
            evaluator.Needs(Formula.Likely(), Failure.OutOfRange);
            return Unknown.PartOf(text, maxLength);
        }

        var cutsBothEnds = !from.IsFromEnd && to.IsFromEnd;
        var leastLength = cutsBothEnds ? from.Offset + to.Offset : Math.Max(from.Offset, to.Offset);
        evaluator.Needs(text.HasMinLength(leastLength), Failure.OutOfRange);
        if (MayComeAfter(from, to))
            evaluator.Needs(Formula.Likely(), Failure.OutOfRange);
        return DerivedText.Of(text, new Slicing(from, to), code.Syntax);
    }

    /// <summary><c>Substring(start)</c> and <c>Substring(start, length)</c>.</summary>
    public static Value Substring(Call call)
    {
        var start = Position.Of(call[1], call[0]);
        if (call.Count == 2)
            return Between(call, start, Position.End);
        return Between(call[0], start, start?.Advance(call[2], call[0]), call.Invocation, call.Evaluator, (call[2] as Constant)?.Integer);
    }

    /// <summary>Taking off one end leaves a slice.</summary>
    public static Value? Remove(Call call)
    {
        if (call.Count == 2)
            return Between(call, Position.Start, Position.Of(call[1], call[0]));
        return call[1] is Constant { Integer: 0 } ? Between(call, Position.Of(call[2], call[0]), Position.End) : null;
    }

    private static Value Between(Call call, Position? start, Position? end) =>
        Between(call[0], start, end, call.Invocation, call.Evaluator);

    /// <summary>Whether the start may lie after the end, even in a string that has room for both.</summary>
    private static bool MayComeAfter(Position start, Position end) => (start.IsFromEnd, end.IsFromEnd) switch
    {
        (false, false) => start.Offset > end.Offset,
        (true, true) => start.Offset < end.Offset,
        (true, false) => true,
        (false, true) => false,
    };

    /// <summary>Whether an index that is not known lies inside the string.</summary>
    private sealed record InRangeKey(Value Index) : Key;
}
