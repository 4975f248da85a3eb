using Qzy.Analyzers.Patterns;

namespace Qzy.CodeFixes.Checks;

/// <summary>
/// Tells that a test never throws, for the tests of which the analyzer does not say: a neighbour that would go with a decided one,
/// and one that is to move. It knows the plain string tests, and what the conditions on the way to them rule out as null.
/// </summary>
internal sealed partial class Throwing(Site site)
{
    private KnownTypes Types => site.Facts.Types;

    /// <summary>Whether the test, which has no effect, never throws where it stands.</summary>
    public bool IsRuledOut(IOperation test) => IsRuledOut(test, test, []);

    /// <summary>Whether the test, put before the other, throws only where the other did. Neither has an effect.</summary>
    public bool IsRuledOutBefore(IOperation test, IOperation other) => IsRuledOut(test, other, [.. Evaluated(other)]);

    /// <summary>Whether the test never throws, or throws only what the one after it would.</summary>
    public bool IsAlike(IOperation test, IOperation next) => IsRuledOut(test)
        || (IsRuledOut(test, test, [.. Evaluated(next)]) && ChecksArgument(test) is { } kind && kind == ChecksArgument(next));

    /// <summary>Whether a null gets <c>ArgumentNullException</c> from the test, and not <c>NullReferenceException</c>.</summary>
    private bool? ChecksArgument(IOperation test) =>
        Evaluated(test).FirstOrDefault(part => !Dereferenced(part).All(IsNeverNull)) is { } first && HelperBody(first) is null
            ? RegexCall.Of(first, Types) is not null || Quantified(first) is not null
            : null;

    /// <param name="test">The test.</param>
    /// <param name="place">Where it is evaluated.</param>
    /// <param name="evaluated">What is evaluated there in any case, and so may throw.</param>
    private bool IsRuledOut(IOperation test, IOperation place, List<IOperation> evaluated)
    {
        var known = NotNullAt(place, top: null).Where(IsFixed).Concat(evaluated.SelectMany(Dereferenced)).ToList();
        return test.DescendantsAndSelf().All(part =>
            (ThrowsOnlyOnNull(part)
                || evaluated.Exists(one => one.Kind == part.Kind && one.Syntax.IsEquivalentTo(part.Syntax, topLevel: false)))
            && Dereferenced(part).All(value => IsNeverNull(value) || known.Concat(NotNullAt(part, test)).Any(one => AreSame(one, value))));
    }

    private bool ThrowsOnlyOnNull(IOperation operation) => operation switch
    {
        { ConstantValue.HasValue: true } => true,
        _ when operation.Type.Is(Types.Regex) => site.Facts.Resolver.Regex(operation) is not null,
        _ when RegexCall.Of(operation, Types) is { } call =>
            call is { Name: "IsMatch" or "Match", SearchesWholeInput: true } && site.Facts.Resolver.Regex(call) is not null,
        _ when Quantified(operation) is not null => true,
        IMethodReferenceOperation reference => reference.Method.ContainingType.SpecialType == SpecialType.System_Char,
        IInvocationOperation call when HelperBody(call) is { } body => body.DescendantsAndSelf().All(part =>
            HelperBody(part) is null && ThrowsOnlyOnNull(part)
            && Dereferenced(part).All(value => IsNeverNull(value) || Dereferenced(call).Contains(ArgumentFor(value, call)))),
        IInvocationOperation { TargetMethod: var method } =>
            method.Parameters.All(parameter => parameter.Type.SpecialType != SpecialType.System_Int32)
            && (method.ContainingType.SpecialType == SpecialType.System_Char
                || (IsOfString(method) && method.Name is "Equals" or "StartsWith" or "EndsWith" or "Contains" or "IndexOf" or "LastIndexOf"
                    or "IsNullOrEmpty" or "IsNullOrWhiteSpace" or "Trim" or "TrimStart" or "TrimEnd"
                    or "ToLower" or "ToUpper" or "ToLowerInvariant" or "ToUpperInvariant")),
        IPropertyReferenceOperation { Property: var property } => site.Facts.Declarations.IsAutoProperty(property)
            || (!property.IsIndexer && IsOfStringOrRegex(property)),
        IConversionOperation conversion => conversion is { Conversion.IsImplicit: true, OperatorMethod: null },
        IUnaryOperation unary => unary is { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null },
        IBinaryOperation binary => binary is { IsChecked: false, OperatorMethod: null }
            && binary.Type?.SpecialType == SpecialType.System_Boolean,
        _ => operation is IPatternOperation or ICaseClauseOperation
            || operation.Kind is OperationKind.LocalReference or OperationKind.ParameterReference or OperationKind.FieldReference
                or OperationKind.InstanceReference or OperationKind.Argument or OperationKind.IsPattern or OperationKind.IsType
                or OperationKind.PropertySubpattern or OperationKind.ConditionalAccess or OperationKind.ConditionalAccessInstance
                or OperationKind.DelegateCreation or OperationKind.AnonymousFunction or OperationKind.Block or OperationKind.Return,
    };

    /// <summary>The operands on which the operation throws if they are null.</summary>
    private IEnumerable<IOperation> Dereferenced(IOperation operation)
    {
        IEnumerable<IOperation?> operands = operation switch
        {
            _ when RegexCall.Of(operation, Types) is { } call => [call.Input],
            _ when Quantified(operation) is { } text => [text],
            IInvocationOperation call when HelperBody(call) is { } body =>
                Evaluated(body).Where(part => HelperBody(part) is null).SelectMany(Dereferenced).Select(value => ArgumentFor(value, call)),
            IInvocationOperation { TargetMethod: { IsStatic: false, Name: not "Equals" } method } call when IsOfString(method) =>
                [call.Instance, call.Arguments.Named("value")],
            IInvocationOperation { TargetMethod.IsStatic: false } call => [call.Instance],
            IMemberReferenceOperation member => [member.Instance],
            _ => [],
        };
        return operands.OfType<IOperation>().Where(operand => operand.Type is not { IsValueType: true });
    }

    /// <summary>The string in <c>s.All(…)</c> or <c>s.Any(…)</c>.</summary>
    private IOperation? Quantified(IOperation operation) =>
        operation is IInvocationOperation { Arguments: [var text, { Value: IDelegateCreationOperation }], TargetMethod: var method }
        && method.Name is "All" or "Any" && method.ContainingType.Is(Types.Enumerable)
        && text.Value.WithoutConversions() is { Type.SpecialType: SpecialType.System_String } source
            ? source
            : null;

    /// <summary>The one expression that a static method of the project's own returns.</summary>
    private IOperation? HelperBody(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { IsStatic: true } method } && !method.ReturnType.Is(Types.Regex)
        && site.Facts.Declarations.BodyOf(method) is { Operations: [IReturnOperation only] }
            ? only.ReturnedValue
            : null;

    private static IOperation? ArgumentFor(IOperation value, IInvocationOperation call) =>
        value is IParameterReferenceOperation { Parameter: var parameter } && parameter.ContainingSymbol.Is(call.TargetMethod)
            ? call.Arguments.At(parameter.Ordinal)
            : null;

    /// <summary>What the test dereferences, whichever way it goes.</summary>
    private IEnumerable<IOperation> Used(IOperation test) => Evaluated(test).SelectMany(Dereferenced);

    /// <summary>The parts of a test that no short circuit skips.</summary>
    private static IEnumerable<IOperation> Evaluated(IOperation test) => test switch
    {
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } both =>
            Evaluated(both.LeftOperand),
        IPatternCaseClauseOperation { Guard: { } guard } label when TakesAll(label.Pattern) => Evaluated(guard),
        ISwitchExpressionArmOperation { Guard: { } guard } arm when TakesAll(arm.Pattern) => Evaluated(guard),
        IInvocationOperation or IArgumentOperation or IMemberReferenceOperation or IImplicitIndexerReferenceOperation or IUnaryOperation
            or IBinaryOperation or IConversionOperation or IIsPatternOperation => test.ChildOperations.SelectMany(Evaluated).Append(test),
        _ => [],
    };

    private bool IsOfStringOrRegex(ISymbol member) => IsOfString(member) || member.ContainingNamespace.Is(Types.Regex?.ContainingNamespace);

    private static bool IsOfString(ISymbol member) => member.ContainingType.SpecialType == SpecialType.System_String;

    private static bool TakesAll(IPatternOperation pattern) =>
        pattern is IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true };
}
