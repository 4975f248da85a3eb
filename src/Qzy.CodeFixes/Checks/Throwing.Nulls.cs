namespace Qzy.CodeFixes.Checks;

// What the conditions on the way to a place rule out as null.
internal sealed partial class Throwing
{
    private bool IsNeverNull(IOperation value) => value switch
    {
        IInstanceReferenceOperation or IConditionalAccessInstanceOperation or { ConstantValue.Value: not null } => true,
        IInvocationOperation call => IsOfStringOrRegex(call.TargetMethod),
        IPropertyReferenceOperation read => IsOfStringOrRegex(read.Property),
        _ => PatternOf(value) is { MatchesNull: false },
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
        IBinaryOperation { OperatorMethod: null } comparison when comparison.RightOperand.IsNullConstant()
            && comparison.OperatorKind == (outcome ? BinaryOperatorKind.NotEquals : BinaryOperatorKind.Equals) => [comparison.LeftOperand],
        IIsPatternOperation { Pattern: IConstantPatternOperation constant } match
            when constant.Value.IsNullConstant() != outcome => [match.Value],
        IIsPatternOperation { Pattern: INegatedPatternOperation { Pattern: IConstantPatternOperation constant } } match
            when constant.Value.IsNullConstant() == outcome => [match.Value],
        IInvocationOperation { TargetMethod.Name: "IsNullOrEmpty" or "IsNullOrWhiteSpace", Arguments: [var text] } call
            when !outcome && IsOfString(call.TargetMethod) => [text.Value],
        _ => [],
    });

    /// <summary>Whether both read the same variable.</summary>
    private bool AreSame(IOperation? one, IOperation? other) => (Subject(one), Subject(other)) switch
    {
        (null, null) or (IInstanceReferenceOperation, IInstanceReferenceOperation) => true,
        (IMemberReferenceOperation a, IMemberReferenceOperation b) =>
            a.Member is not IPropertySymbol { IsIndexer: true } && a.Member.Is(b.Member) && AreSame(a.Instance, b.Instance),
        var (a, b) => VariableOf(a).Is(VariableOf(b)),
    };

    /// <summary>In <c>var x when …</c>, x is the value that is switched on.</summary>
    private IOperation? Subject(IOperation? value) => PatternOf(value)?.Parent?.Parent switch
    {
        ISwitchExpressionOperation choice => choice.Value,
        ISwitchCaseOperation { Parent: ISwitchOperation choice } => choice.Value,
        _ => value?.WithoutConversions(),
    };

    /// <summary>The pattern that gives a variable its only value.</summary>
    private IDeclarationPatternOperation? PatternOf(IOperation? value) =>
        value is ILocalReferenceOperation { Local: var local } && IsFixed(value)
        && site.Facts.Declarations.SyntaxOf(local)?.Parent is PatternSyntax pattern
            ? site.Facts.Declarations.OperationOf(pattern) as IDeclarationPatternOperation
            : null;

    /// <summary>Whether what was once known of the value still holds.</summary>
    private bool IsFixed(IOperation value) => value.WithoutConversions().DescendantsAndSelf().All(part =>
        part is IInstanceReferenceOperation || (VariableOf(part) is { } variable && site.Facts.Declarations.AssignmentsTo(variable) is []));

    private static ISymbol? VariableOf(IOperation? value) => value?.Variable() ?? (value as IMemberReferenceOperation)?.Member;
}
