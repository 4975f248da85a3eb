using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>The <c>ThrowIf</c> helpers of the argument exceptions.</summary>
internal static class ThrowMethods
{
    private static readonly string[] Types =
        ["System.ArgumentException", "System.ArgumentNullException", "System.ArgumentOutOfRangeException"];

    private static readonly Dictionary<string, MethodModel> Models = new()
    {
        // A check for null is a habit, so nobody is told that it is redundant.
        ["ThrowIfNull"] = call => ThrowIf(call, call[0].IsNull, isOneSided: true),
        ["ThrowIfNullOrEmpty"] = call => ThrowIf(call, !call[0].HasMinLength(1)),
        ["ThrowIfNullOrWhiteSpace"] = call => ThrowIf(call, call[0].Ask(TextQuestion.IsBlank)),
        ["ThrowIfZero"] = call => ThrowIf(call, CompareWithZero(call, BinaryOperatorKind.Equals)),
        ["ThrowIfNegative"] = call => ThrowIf(call, CompareWithZero(call, BinaryOperatorKind.LessThan)),
        ["ThrowIfNegativeOrZero"] = call => ThrowIf(call, CompareWithZero(call, BinaryOperatorKind.LessThanOrEqual)),
        ["ThrowIfEqual"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.Equals)),
        ["ThrowIfNotEqual"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.Equals), throwsWhen: false),
        ["ThrowIfLessThan"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.LessThan)),
        ["ThrowIfLessThanOrEqual"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.LessThanOrEqual)),
        ["ThrowIfGreaterThan"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.GreaterThan)),
        ["ThrowIfGreaterThanOrEqual"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.GreaterThanOrEqual)),
    };

    public static ModelTable Table { get; } = new(Types, Models);

    private static Formula? CompareWithZero(Call call, BinaryOperatorKind comparison) =>
        call.TypeOf(0).IsInt32() ? call[0].Compare(comparison, 0) : null;

    private static Formula? Compare(Call call, BinaryOperatorKind comparison) =>
        call.TypeOf(0).IsInt32() && call[1] is Constant { Integer: { } limit }
            ? call[0].Compare(comparison, limit)
            : null;

    private static Unknown? ThrowIf(Call call, Formula? test, bool throwsWhen = true, bool isOneSided = false)
    {
        if (test is null)
            return null;
        call.Evaluator.ThrowsUnless(test, passesWhen: !throwsWhen, isOneSided);
        return new Unknown(type: null);
    }
}
