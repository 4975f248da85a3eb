namespace Qzy.Analyzers.Flow;

/// <summary>The <c>ThrowIf</c> helpers of the argument exceptions.</summary>
internal static class ThrowMethods
{
    public static Dictionary<string, MethodModel> All { get; } = new()
    {
        ["ThrowIfNull"] = call => ThrowIf(call, call[0].IsNull, isExact: false),
        ["ThrowIfNullOrEmpty"] = call => ThrowIf(call, !call[0].HasMinLength(1)),
        ["ThrowIfNullOrWhiteSpace"] = call => ThrowIf(call, call[0].Ask(TextQuestion.Blank)),
        ["ThrowIfZero"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.Equals, 0L)),
        ["ThrowIfNegative"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.LessThan, 0L)),
        ["ThrowIfNegativeOrZero"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.LessThanOrEqual, 0L)),
        ["ThrowIfEqual"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.Equals)),
        ["ThrowIfNotEqual"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.Equals), throwsWhen: false),
        ["ThrowIfLessThan"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.LessThan)),
        ["ThrowIfLessThanOrEqual"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.LessThanOrEqual)),
        ["ThrowIfGreaterThan"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.GreaterThan)),
        ["ThrowIfGreaterThanOrEqual"] = call => ThrowIf(call, Compare(call, BinaryOperatorKind.GreaterThanOrEqual)),
    };

    public static bool AreOf(INamedTypeSymbol? type, KnownTypes types) =>
        type.Is(types.ArgumentException) || type.Is(types.ArgumentNullException) || type.Is(types.ArgumentOutOfRangeException);

    private static Formula? Compare(Call call, BinaryOperatorKind comparison, long? limit = null) =>
        call.Is(0, SpecialType.System_Int32) && (limit ?? (call[1] as Constant)?.Payload as long?) is { } known
            ? Evaluator.Compare(call[0], comparison, known)
            : null;

    /// <summary>A check for null is habit, so it is never reported: <paramref name="isExact"/> is false for it.</summary>
    private static Unknown? ThrowIf(Call call, Formula? test, bool throwsWhen = true, bool isExact = true)
    {
        if (test is null)
            return null;
        call.Evaluator.Demands(call.Invocation, test, passesWhen: !throwsWhen, isExact);
        return new Unknown(type: null);
    }
}
