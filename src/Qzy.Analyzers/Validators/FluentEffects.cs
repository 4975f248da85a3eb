using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Validators;

/// <summary>
/// Tells whether the code that declares some rules may change anything, then or when the rules run. Rules on both sides of such code
/// need not see the same value, nor the same answer from a condition.
/// </summary>
internal sealed class FluentEffects(FluentLibrary library, Codebase codebase)
{
    /// <summary>Operations that run no code but that of their parts.</summary>
    private static readonly HashSet<OperationKind> Inert =
    [
        OperationKind.Literal, OperationKind.DefaultValue, OperationKind.TypeOf, OperationKind.Discard, OperationKind.Empty,
        OperationKind.LocalReference, OperationKind.ParameterReference, OperationKind.InstanceReference, OperationKind.FieldReference,
        OperationKind.Block, OperationKind.ExpressionStatement, OperationKind.Return, OperationKind.Conditional,
        OperationKind.VariableDeclarationGroup, OperationKind.VariableDeclaration, OperationKind.VariableDeclarator,
        OperationKind.VariableInitializer, OperationKind.AnonymousFunction, OperationKind.DelegateCreation, OperationKind.Argument,
        OperationKind.ConditionalAccess, OperationKind.ConditionalAccessInstance, OperationKind.ArrayCreation,
        OperationKind.ArrayInitializer, OperationKind.ArrayElementReference, OperationKind.IsType, OperationKind.IsPattern,
        OperationKind.ConstantPattern, OperationKind.RelationalPattern, OperationKind.NegatedPattern, OperationKind.BinaryPattern,
    ];

    /// <summary>False only if all of the code is shown to change nothing.</summary>
    public bool MayBeIn(IOperation code)
    {
        var pending = new Stack<IOperation>([code]);
        while (pending.Count > 0)
        {
            var part = pending.Pop();
            if (part.ConstantValue.HasValue)
                continue;
            if (!IsHarmless(part))
                return true;
            foreach (var inner in PartsThatMatter(part))
                pending.Push(inner);
        }
        return false;
    }

    private static bool IsLambda(IOperation value) =>
        value.WithoutConversions() is IAnonymousFunctionOperation or IDelegateCreationOperation { Target: IAnonymousFunctionOperation };

    /// <summary>Later code can add anything to a rule whose builder is stored or returned, and that still runs in this place.</summary>
    private static bool KeepsBuilder(IInvocationOperation ruleFor) =>
        ruleFor.Ancestors().FirstOrDefault(user => user is not (IInvocationOperation or IArgumentOperation or IConversionOperation))
            is not (IExpressionStatementOperation or ISimpleAssignmentOperation { Target: IDiscardOperation });

    /// <summary>What runs only after a failure cannot make a value pass.</summary>
    private IOperation[] PartsThatMatter(IOperation part)
    {
        if (part is IInvocationOperation call && library.RoleOf(call) == FluentRole.Message)
            return [call.Arguments.At(0)!];
        return [.. part.ChildOperations];
    }

    private bool IsHarmless(IOperation part) => part switch
    {
        _ when part.IsUnresolved() => false,
        IInvocationOperation call when library.Declares(call.TargetMethod) => RunsOnlyItsLambdas(call),
        IPropertyReferenceOperation read when codebase.Declarations.IsAutoProperty(read.Property) => true,
        IInvocationOperation or IObjectCreationOperation or IPropertyReferenceOperation =>
            codebase.Library.Of(part, isHarmless: IsLambda).Effect == CallEffect.None,
        ISimpleAssignmentOperation assignment => assignment.Target is IDiscardOperation,
        IConversionOperation conversion => conversion.OperatorMethod is null && conversion.Operand.Type?.TypeKind != TypeKind.Dynamic,
        IUnaryOperation unary => codebase.Library.IsPlain(unary.Operand),
        IBinaryOperation binary => IsHarmless(binary),
        ICoalesceOperation coalesce => coalesce.ValueConversion.MethodSymbol is null,
        _ => Inert.Contains(part.Kind),
    };

    private bool IsHarmless(IBinaryOperation binary)
    {
        IOperation[] operands = [binary.LeftOperand, binary.RightOperand];
        var isNullTest = binary is { OperatorMethod: null, Type.SpecialType: SpecialType.System_Boolean }
            && operands.Any(operand => operand.IsNullConstant());
        return isNullTest || operands.All(codebase.Library.IsPlain);
    }

    private bool RunsOnlyItsLambdas(IInvocationOperation call)
    {
        var role = library.RoleOf(call);
        if (role is FluentRole.Unknown or FluentRole.ForeignCheck)
            return false;
        if (role == FluentRole.Message)
            return true;
        if (MayRunCodeOfValue(call, role) || (role == FluentRole.Start && KeepsBuilder(call)))
            return false;
        var given = call.Arguments.Where(argument => !call.TargetMethod.IsExtensionMethod || argument.Parameter?.Ordinal > 0);
        return given.Select(argument => argument.Value).All(value => IsLambda(value) || IsOnlyRead(value));
    }

    /// <summary>A check may compare or enumerate the value, which a type of the user's does in its own way.</summary>
    private bool MayRunCodeOfValue(IInvocationOperation call, FluentRole role)
    {
        if (call.TargetMethod.Name == "RuleForEach")
        {
            var lambda = call.Arguments.At(0)?.WithoutConversions() as IAnonymousFunctionOperation;
            var collection = lambda?.Body.OnlyResult()?.WithoutConversions().Type;
            return collection is not IArrayTypeSymbol && !collection.Is(codebase.Types.List);
        }
        if (role != FluentRole.Check || call.TargetMethod.Name is "NotNull" or "Null" or "Must")
            return false;
        return call.Type is not INamedTypeSymbol { TypeArguments: [_, var value] } || !codebase.Library.IsPlain(value);
    }

    private bool IsOnlyRead(IOperation value) =>
        codebase.Library.IsPlain(value) || value is ITypeOfOperation || value.Type.Is(codebase.Types.Regex);
}
