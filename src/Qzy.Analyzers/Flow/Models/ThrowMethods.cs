using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>The <c>ThrowIf</c> helpers of the argument exceptions.</summary>
internal static class ThrowMethods
{
    private static readonly string[] Types =
        ["System.ArgumentException", "System.ArgumentNullException", "System.ArgumentOutOfRangeException"];

    // The last operand is the name of the parameter that is checked.
    private static readonly string[] Text = ["string, string"];
    private static readonly string[] OneNumber = ["int, string"];
    private static readonly string[] TwoNumbers = ["int, int, string"];

    private static readonly Dictionary<string, Overloads> Models = new()
    {
        // A check for null is a habit, so nobody is told that it is redundant.
        ["ThrowIfNull"] = new(["object, string"], call => ThrowIf(call, call[0].IsNull, isOneSided: true)),
        ["ThrowIfNullOrEmpty"] = new(Text, call => ThrowIf(call, !call[0].HasMinLength(1))),
        ["ThrowIfNullOrWhiteSpace"] = new(Text, call => ThrowIf(call, call[0].Ask(TextQuestion.IsBlank))),
        ["ThrowIfZero"] = new(OneNumber, call => ThrowIf(call, CompareWithZero(call, BinaryOperatorKind.Equals))),
        ["ThrowIfNegative"] = new(OneNumber, call => ThrowIf(call, CompareWithZero(call, BinaryOperatorKind.LessThan))),
        ["ThrowIfNegativeOrZero"] = new(OneNumber, call => ThrowIf(call, CompareWithZero(call, BinaryOperatorKind.LessThanOrEqual))),
        ["ThrowIfEqual"] = new(TwoNumbers, call => ThrowIf(call, Compare(call, BinaryOperatorKind.Equals))),
        ["ThrowIfNotEqual"] = new(TwoNumbers, call => ThrowIf(call, Compare(call, BinaryOperatorKind.Equals), throwsWhen: false)),
        ["ThrowIfLessThan"] = new(TwoNumbers, call => ThrowIf(call, Compare(call, BinaryOperatorKind.LessThan))),
        ["ThrowIfLessThanOrEqual"] = new(TwoNumbers, call => ThrowIf(call, Compare(call, BinaryOperatorKind.LessThanOrEqual))),
        ["ThrowIfGreaterThan"] = new(TwoNumbers, call => ThrowIf(call, Compare(call, BinaryOperatorKind.GreaterThan))),
        ["ThrowIfGreaterThanOrEqual"] = new(TwoNumbers, call => ThrowIf(call, Compare(call, BinaryOperatorKind.GreaterThanOrEqual))),
    };

    public static ModelTable Table { get; } = new(Types, Models);

    private static Formula? CompareWithZero(Call call, BinaryOperatorKind comparison) => call[0].Compare(comparison, 0);

    private static Formula? Compare(Call call, BinaryOperatorKind comparison) =>
        call[1] is Constant { Integer: { } limit } ? call[0].Compare(comparison, limit) : null;

    private static Unknown? ThrowIf(Call call, Formula? test, bool throwsWhen = true, bool isOneSided = false)
    {
        if (test is null)
            return null;
        call.Evaluator.ThrowsUnless(test, passesWhen: !throwsWhen, isOneSided);
        return new Unknown(type: null);
    }
}
