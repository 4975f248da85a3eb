using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// One pass over a member's operations, which spares most members a flow graph. A conflict takes a test and one more thing.
/// </summary>
internal sealed class QuickLook(KnownTypes types, Func<IMethodSymbol, bool> isHelper)
{
    private enum Clue
    {
        None,

        /// <summary>Something that tells about a string without testing it.</summary>
        Fact,

        /// <summary>A test that needs another, or a fact, to conflict with.</summary>
        Test,

        /// <summary>A test that can be faulty alone, or that is kept for several others.</summary>
        Enough,
    }

    /// <summary>The lambdas and local functions that may have a finding, and null for the member itself.</summary>
    public static List<IMethodSymbol?> FunctionsWorthReading(IOperation root, CompilationFacts facts)
    {
        var look = new QuickLook(facts.Types, facts.Helpers.IsHelper);
        List<(IMethodSymbol? Function, Clue Clue)>? clues = null;
        foreach (var operation in root.Descendants())
        {
            if (operation.Kind == OperationKind.Invalid)
                return [];
            if (look.ClueIn(operation, isAfterClue: clues is not null) is not Clue.None and var clue)
                (clues ??= []).Add((FunctionAround(operation), clue));
        }

        // What #if hides may assign a variable, so a finding would hold for one build only.
        return clues is null or [{ Clue: not Clue.Enough }] || Declarations.HasConditionalCode(root.Syntax) ? [] :
        [
            .. clues.GroupBy(one => one.Function, one => one.Clue, (IEqualityComparer<IMethodSymbol?>)SymbolEqualityComparer.Default)
                .Where(own => own.Contains(Clue.Enough) || (own.Contains(Clue.Test) && own.Count() > 1))
                .Select(own => own.Key),
        ];
    }

    /// <summary>Whether the code tests or derives a string, or a character.</summary>
    public bool FindsClue(IOperation code) => code.Descendants().Any(operation =>
        ClueIn(operation, isAfterClue: true) != Clue.None || operation.Type?.SpecialType == SpecialType.System_Char);

    private static IMethodSymbol? FunctionAround(IOperation? operation)
    {
        while (operation is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation))
            operation = operation.Parent;
        return (operation as IAnonymousFunctionOperation)?.Symbol ?? (operation as ILocalFunctionOperation)?.Symbol;
    }

    /// <summary>A length, an index, a character or a Boolean may be compared at once, kept for later, or used for something else.</summary>
    private static Clue ByUse(IOperation measure)
    {
        while (measure.Parent is IConversionOperation or IConditionalAccessOperation)
            measure = measure.Parent;
        return measure.Parent switch
        {
            IVariableInitializerOperation or ISimpleAssignmentOperation { Target: ILocalReferenceOperation } => Clue.Enough,
            ISwitchOperation or ISwitchExpressionOperation or IIsPatternOperation => Clue.Enough,
            IBinaryOperation comparison => comparison.Type?.SpecialType != SpecialType.System_Boolean ? Clue.Fact
                : comparison.LeftOperand.ConstantValue.HasValue || comparison.RightOperand.ConstantValue.HasValue ? Clue.Test
                : Clue.None,
            IPropertySubpatternOperation
                or IArgumentOperation { Parent.Type.SpecialType: SpecialType.System_Boolean or SpecialType.System_Void } =>
                Clue.Test,
            _ => Clue.None,
        };
    }

    private Clue ClueIn(IOperation operation, bool isAfterClue) => operation.Kind switch
    {
        OperationKind.Invocation => ClueIn((IInvocationOperation)operation),
        OperationKind.Binary => ClueIn((IBinaryOperation)operation, isAfterClue),
        OperationKind.PropertyReference => ClueIn((IPropertyReferenceOperation)operation),
        OperationKind.ImplicitIndexerReference when types.IsText(((IImplicitIndexerReferenceOperation)operation).Instance.Type) =>
            types.IsText(operation.Type) ? Clue.Fact : ByUse(operation),
        OperationKind.IsPattern when types.IsText(((IIsPatternOperation)operation).Value.Type) => Clue.Test,
        OperationKind.Switch when types.IsText(((ISwitchOperation)operation).Value.Type) => Clue.Test,
        OperationKind.SwitchExpression when types.IsText(((ISwitchExpressionOperation)operation).Value.Type) => Clue.Test,
        OperationKind.PropertySubpattern when types.IsText(((IPropertySubpatternOperation)operation).Member?.Type) => Clue.Test,
        OperationKind.VariableInitializer when MakesText(((IVariableInitializerOperation)operation).Value) => Clue.Fact,
        OperationKind.SimpleAssignment when operation is ISimpleAssignmentOperation { Target: not IMemberReferenceOperation } assignment
            && MakesText(assignment.Value) => Clue.Fact,
        _ => Clue.None,
    };

    private static bool MakesText(IOperation value) => value.Type?.SpecialType == SpecialType.System_String
        && (value is IBinaryOperation or IInterpolatedStringOperation or IConditionalOperation or ISwitchExpressionOperation
            || value.ConstantValue.Value is string { Length: > 0 });

    private Clue ClueIn(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var result = method.ReturnType.SpecialType;
        if (KnownMethods.Find(call, types) is null)
            return !isHelper(method) ? Clue.None : result == SpecialType.System_String ? Clue.Fact : Clue.Test;
        return method.ContainingType.Is(types.Regex) ? Clue.Enough
            : method.ContainingType.SpecialType == SpecialType.System_Char ? (method.Parameters.Length == 2 ? Clue.Test : Clue.None)
            : result is SpecialType.System_Boolean or SpecialType.System_Void || ParseMethods.IsParse(method, types) ? Clue.Test
            : result is SpecialType.System_Int32 or SpecialType.System_Char ? ByUse(call)
            : Clue.Fact;
    }

    private static Clue ClueIn(IBinaryOperation binary, bool isAfterClue)
    {
        if (binary.OperatorKind is not (BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals)
            || binary.LeftOperand.Type?.SpecialType != SpecialType.System_String)
        {
            return Clue.None;
        }

        // A null test is decided only by what comes before it.
        return binary.RightOperand.ConstantValue is { HasValue: true, Value: null } ? (isAfterClue ? Clue.Fact : Clue.None)
            : binary.LeftOperand.Kind == OperationKind.Binary ? Clue.Enough
            : Clue.Test;
    }

    private Clue ClueIn(IPropertyReferenceOperation reference)
    {
        var property = reference.Property;
        return types.IsText(property.ContainingType) ? (property.Name == "IsEmpty" ? Clue.Test : ByUse(reference))
            : property.IsIndexer ? Clue.None
            : property.ContainingType.Is(types.Capture) ? Clue.Fact
            : property is { Type.SpecialType: SpecialType.System_Boolean, GetMethod: { } getter } && isHelper(getter) ? Clue.Test
            : Clue.None;
    }
}
