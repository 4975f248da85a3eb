using Qzy.Analyzers.Patterns;

namespace Qzy.CodeFixes.Checks;

/// <summary>
/// Tells that a test never throws, for the tests of which the analyzer does not say: a neighbour that would go with a decided one,
/// and one that is to move. It knows the plain string tests, and what the conditions on the way to them rule out as null.
/// </summary>
internal sealed class Throwing(Site site)
{
    private KnownTypes Types => site.Facts.Types;

    /// <summary>Whether the test never throws where it stands.</summary>
    public bool IsRuledOut(IOperation test) => IsRuledOut(test, [.. NotNullAt(test, top: null)]);

    /// <summary>Whether the test, put before the other, throws only where the other did.</summary>
    public bool IsRuledOutBefore(IOperation test, IOperation other) => IsRuledOut(test, [.. NotNullAt(other, top: null), .. Used(other)]);

    private bool IsRuledOut(IOperation test, List<IOperation> known) => test.DescendantsAndSelf().All(part =>
        ThrowsOnlyOnNull(part)
        && Dereferenced(part).All(value => IsNeverNull(value) || known.Concat(NotNullAt(part, test)).Any(one => AreSame(one, value))));

    private bool ThrowsOnlyOnNull(IOperation operation) => operation switch
    {
        { ConstantValue.HasValue: true } => true,
        _ when operation.Type.Is(Types.Regex) => site.Facts.Resolver.Regex(operation) is not null,
        _ when RegexCall.Of(operation, Types) is { } call =>
            call is { Name: "IsMatch" or "Match", SearchesWholeInput: true } && site.Facts.Resolver.Regex(call) is not null,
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
                or OperationKind.PropertySubpattern or OperationKind.ConditionalAccess or OperationKind.ConditionalAccessInstance,
    };

    /// <summary>The operands on which the operation throws if they are null.</summary>
    private IEnumerable<IOperation> Dereferenced(IOperation operation)
    {
        IEnumerable<IOperation?> operands = operation switch
        {
            _ when RegexCall.Of(operation, Types) is { } call => [call.Input],
            IInvocationOperation { TargetMethod: { IsStatic: false, Name: not "Equals" } method } call when IsOfString(method) =>
                [call.Instance, call.Arguments.Named("value")],
            IInvocationOperation { TargetMethod.IsStatic: false } call => [call.Instance],
            IMemberReferenceOperation member => [member.Instance],
            _ => [],
        };
        return operands.OfType<IOperation>().Where(operand => operand.Type is not { IsValueType: true });
    }

    private bool IsNeverNull(IOperation value) => value switch
    {
        IInstanceReferenceOperation or IConditionalAccessInstanceOperation or { ConstantValue.Value: not null } => true,
        IInvocationOperation call => IsOfStringOrRegex(call.TargetMethod),
        IPropertyReferenceOperation read => IsOfStringOrRegex(read.Property),
        _ => PatternOf(value) is { MatchesNull: false } && IsFixed(((ILocalReferenceOperation)value).Local),
    };

    /// <summary>What cannot be null once the code has come here, going by what lies within <paramref name="top"/>.</summary>
    private IEnumerable<IOperation> NotNullAt(IOperation place, IOperation? top)
    {
        for (var child = place; child != top && child.Parent is { } parent && child is not ILocalFunctionOperation; child = parent)
        {
            var known = parent switch
            {
                IConditionalOperation choice when child != choice.Condition => NotNullWhen(choice.Condition, child == choice.WhenTrue),
                IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } both
                    when child == both.RightOperand =>
                    NotNullWhen(both.LeftOperand, both.OperatorKind == BinaryOperatorKind.ConditionalAnd),
                IBlockOperation block when !block.Operations.Any(statement => statement is ILabeledOperation) =>
                    block.Operations.TakeWhile(statement => statement != child).SelectMany(NotNullAfter),
                _ => [],
            };
            foreach (var value in known)
                yield return value;
        }
    }

    private IEnumerable<IOperation> NotNullAfter(IOperation statement) => statement switch
    {
        IConditionalOperation { WhenTrue.Syntax: StatementSyntax body } guard =>
            site.Model.AnalyzeControlFlow(body) is { EndPointIsReachable: false }
                ? NotNullWhen(guard.Condition, false)
                : Used(guard.Condition),
        IExpressionStatementOperation { Operation: IInvocationOperation { Arguments: [var checkedValue, ..], TargetMethod: var method } }
            when method.ContainingType.IsOrDerivesFrom(Types.ArgumentException)
                && method.Name.StartsWith("ThrowIfNull", StringComparison.Ordinal) => [checkedValue.Value],
        _ => [],
    };

    private IEnumerable<IOperation> NotNullWhen(IOperation test, bool outcome) => Used(test).Concat(test switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } not => NotNullWhen(not.Operand, !outcome),
        IBinaryOperation { OperatorMethod: null } both
            when both.OperatorKind == (outcome ? BinaryOperatorKind.ConditionalAnd : BinaryOperatorKind.ConditionalOr) =>
            NotNullWhen(both.LeftOperand, outcome).Concat(NotNullWhen(both.RightOperand, outcome)),
        IBinaryOperation { OperatorMethod: null } comparison when IsNull(comparison.RightOperand)
            && comparison.OperatorKind == (outcome ? BinaryOperatorKind.NotEquals : BinaryOperatorKind.Equals) => [comparison.LeftOperand],
        IIsPatternOperation { Pattern: IConstantPatternOperation constant } match when IsNull(constant.Value) != outcome => [match.Value],
        IIsPatternOperation { Pattern: INegatedPatternOperation { Pattern: IConstantPatternOperation constant } } match
            when IsNull(constant.Value) == outcome => [match.Value],
        IInvocationOperation { TargetMethod.Name: "IsNullOrEmpty" or "IsNullOrWhiteSpace", Arguments: [var text] } call
            when !outcome && IsOfString(call.TargetMethod) => [text.Value],
        _ => [],
    });

    /// <summary>What the test dereferences, whichever way it goes.</summary>
    private IEnumerable<IOperation> Used(IOperation test) => test switch
    {
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } both =>
            Used(both.LeftOperand),
        IPatternCaseClauseOperation { Guard: { } guard } label when TakesAll(label.Pattern) => Used(guard),
        ISwitchExpressionArmOperation { Guard: { } guard } arm when TakesAll(arm.Pattern) => Used(guard),
        IInvocationOperation or IArgumentOperation or IMemberReferenceOperation or IUnaryOperation or IBinaryOperation
            or IConversionOperation or IIsPatternOperation => Dereferenced(test).Concat(test.ChildOperations.SelectMany(Used)),
        _ => [],
    };

    /// <summary>Whether both read the same variable, which keeps its value.</summary>
    private bool AreSame(IOperation? one, IOperation? other) => (Subject(one), Subject(other)) switch
    {
        (null, null) or (IInstanceReferenceOperation, IInstanceReferenceOperation) => true,
        (ILocalReferenceOperation a, ILocalReferenceOperation b) => a.Local.Is(b.Local) && IsFixed(a.Local),
        (IParameterReferenceOperation a, IParameterReferenceOperation b) => a.Parameter.Is(b.Parameter) && IsFixed(a.Parameter),
        (IMemberReferenceOperation a, IMemberReferenceOperation b) =>
            a.Member.Is(b.Member) && IsFixed(a.Member) && AreSame(a.Instance, b.Instance),
        _ => false,
    };

    /// <summary>In <c>var x when …</c>, x is the value that is switched on.</summary>
    private IOperation? Subject(IOperation? value) => value is null ? null : PatternOf(value)?.Parent?.Parent switch
    {
        ISwitchExpressionOperation choice when IsFixed(((ILocalReferenceOperation)value).Local) => choice.Value,
        ISwitchCaseOperation { Parent: ISwitchOperation choice } when IsFixed(((ILocalReferenceOperation)value).Local) => choice.Value,
        _ => value.WithoutConversions(),
    };

    private IDeclarationPatternOperation? PatternOf(IOperation value) =>
        value is ILocalReferenceOperation { Local: var local } && site.Facts.Declarations.SyntaxOf(local)?.Parent is PatternSyntax pattern
            ? site.OperationOf(pattern) as IDeclarationPatternOperation
            : null;

    private bool IsFixed(ISymbol variable) => site.Facts.Declarations.AssignmentsTo(variable) is [];

    private bool IsOfStringOrRegex(ISymbol member) => IsOfString(member) || member.ContainingNamespace.Is(Types.Regex?.ContainingNamespace);

    private static bool IsOfString(ISymbol member) => member.ContainingType.SpecialType == SpecialType.System_String;

    private static bool IsNull(IOperation value) => value.WithoutConversions().ConstantValue is { HasValue: true, Value: null };

    private static bool TakesAll(IPatternOperation pattern) =>
        pattern is IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true };
}
