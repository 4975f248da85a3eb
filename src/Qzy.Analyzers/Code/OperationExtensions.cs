using Microsoft.CodeAnalysis.FlowAnalysis;

namespace Qzy.Analyzers.Code;

/// <summary>Small questions about operations.</summary>
internal static class OperationExtensions
{
    /// <summary>The operations around this one, from its parent outward.</summary>
    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var outer = operation.Parent; outer is not null; outer = outer.Parent)
            yield return outer;
    }

    public static IOperation Root(this IOperation operation)
    {
        while (operation.Parent is { } parent)
            operation = parent;
        return operation;
    }

    /// <summary>The statements of a block of a flow graph, and the value that it returns or branches on.</summary>
    public static IEnumerable<IOperation> Statements(this BasicBlock block) =>
        block.BranchValue is { } value ? block.Operations.Append(value) : block.Operations;

    /// <summary>The local or parameter that the operation names, if it is such a name.</summary>
    public static ISymbol? Variable(this IOperation operation) => operation.Kind switch
    {
        OperationKind.LocalReference => ((ILocalReferenceOperation)operation).Local,
        OperationKind.ParameterReference => ((IParameterReferenceOperation)operation).Parameter,
        _ => null,
    };

    /// <summary>
    /// What the operation reads a value out of: a local, a field, a property, or a method with no parameters.
    /// </summary>
    public static ISymbol? Holder(this IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IFieldReferenceOperation field => field.Field,
        IPropertyReferenceOperation { Arguments: [] } property => property.Property,
        IInvocationOperation { Arguments: [] } call => call.TargetMethod,
        _ => null,
    };

    /// <summary>The holder that an initializer or an assignment gives a value to.</summary>
    public static ISymbol? AssignedHolder(this IOperation operation) => operation switch
    {
        IFieldInitializerOperation { InitializedFields: [var field] } => field,
        IPropertyInitializerOperation { InitializedProperties: [var property] } => property,
        IVariableInitializerOperation { Parent: IVariableDeclaratorOperation local } => local.Symbol,
        ISimpleAssignmentOperation assignment => assignment.Target.Holder(),
        _ => null,
    };

    /// <summary>The value that an initializer or an assignment gives.</summary>
    public static IOperation? AssignedValue(this IOperation operation) =>
        (operation as ISymbolInitializerOperation)?.Value ?? (operation as ISimpleAssignmentOperation)?.Value;

    /// <summary>The function that the operation declares, if it is a lambda or a local function.</summary>
    public static IMethodSymbol? NestedFunction(this IOperation operation) => operation switch
    {
        IAnonymousFunctionOperation lambda => lambda.Symbol,
        ILocalFunctionOperation function => function.Symbol,
        _ => null,
    };

    /// <summary>Such code may run as SQL, by other rules.</summary>
    public static bool IsInExpressionTree(this IOperation code) =>
        code.Ancestors().Any(outer => outer is IAnonymousFunctionOperation { Parent: not IDelegateCreationOperation });

    /// <summary>The value of a body that does nothing but return it.</summary>
    public static IOperation? OnlyResult(this IBlockOperation body) =>
        body.Operations is [IReturnOperation { Kind: OperationKind.Return } only] ? only.ReturnedValue : null;

    /// <summary>Whether it is <c>this</c>, written or implied, and not the object of an initializer.</summary>
    public static bool IsThis(this IOperation? operation) =>
        operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };

    public static bool IsNullConstant(this IOperation value) =>
        value.WithoutConversions().ConstantValue is { HasValue: true, Value: null };

    /// <summary>
    /// The operation under the language's own conversions. A user-defined one may do anything, so it stays.
    /// </summary>
    public static IOperation WithoutConversions(this IOperation operation)
    {
        while (operation is IConversionOperation { OperatorMethod: null } conversion)
            operation = conversion.Operand;
        return operation;
    }

    /// <summary>Whether a conversion gives the very value that it is given, if it gives any.</summary>
    public static bool KeepsValue(this IConversionOperation conversion)
    {
        if (conversion.OperatorMethod is not null || conversion is { IsTryCast: true, Conversion.IsImplicit: false })
            return false;
        if (conversion.IsUnresolved())
            return false;
        if (conversion.Conversion is { IsIdentity: true } or { IsReference: true } || conversion.Operand is IThrowOperation)
            return true;

        // What is left is boxing, and the conversion around a target-typed 'new', '?:' or tuple.
        if (conversion.Type?.SpecialType == SpecialType.System_Object)
            return true;
        var hasSameType = SymbolEqualityComparer.Default.Equals(conversion.Operand.Type, conversion.Type);
        return conversion.IsImplicit && (hasSameType || (conversion.Operand is ITupleOperation && conversion.Type?.IsTupleType == true));
    }

    /// <summary>The arguments of a call, a creation or an indexer. Anything else has none.</summary>
    public static ImmutableArray<IArgumentOperation> CallArguments(this IOperation operation) => operation switch
    {
        IInvocationOperation call => call.Arguments,
        IObjectCreationOperation creation => creation.Arguments,
        IPropertyReferenceOperation indexer => indexer.Arguments,
        _ => ImmutableArray<IArgumentOperation>.Empty,
    };

    /// <summary>The method or constructor that a call or a creation runs.</summary>
    public static IMethodSymbol? CalledMethod(this IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IObjectCreationOperation creation => creation.Constructor,
        _ => null,
    };

    /// <summary>The value passed for the parameter of this name, wherever the argument stands.</summary>
    public static IOperation? Named(this ImmutableArray<IArgumentOperation> arguments, string name) =>
        arguments.FirstOrDefault(argument => argument.Parameter?.Name == name)?.Value;

    /// <summary>The value passed for the parameter at this position, wherever the argument stands.</summary>
    public static IOperation? At(this ImmutableArray<IArgumentOperation> arguments, int ordinal) =>
        arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal)?.Value;

    /// <summary>The comparison that says the same once its operands have changed places.</summary>
    public static BinaryOperatorKind Mirrored(this BinaryOperatorKind kind) => kind switch
    {
        BinaryOperatorKind.LessThan => BinaryOperatorKind.GreaterThan,
        BinaryOperatorKind.GreaterThan => BinaryOperatorKind.LessThan,
        BinaryOperatorKind.LessThanOrEqual => BinaryOperatorKind.GreaterThanOrEqual,
        BinaryOperatorKind.GreaterThanOrEqual => BinaryOperatorKind.LessThanOrEqual,
        _ => kind,
    };
}
