using Microsoft.CodeAnalysis.FlowAnalysis;

namespace Qzy.Analyzers;

/// <summary>Small questions about symbols and operations.</summary>
internal static class RoslynExtensions
{
    /// <summary>Whether both are the same symbol, whatever their type arguments. False if either is missing.</summary>
    public static bool Is(this ISymbol? symbol, ISymbol? other) =>
        symbol is not null && SymbolEqualityComparer.Default.Equals(symbol.OriginalDefinition, other?.OriginalDefinition);

    public static bool IsOrDerivesFrom(this ITypeSymbol? type, ITypeSymbol? ancestor)
    {
        while (type is not null && !type.Is(ancestor))
            type = type.BaseType;
        return type is not null;
    }

    public static bool MayBeNull(this ITypeSymbol? type) =>
        type is not { IsValueType: true } or { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T }
            or { TypeKind: TypeKind.Pointer or TypeKind.FunctionPointer };

    /// <summary>Whether a use of the member may run code other than its own.</summary>
    public static bool IsOverridable(this ISymbol member) =>
        (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed && !member.ContainingType.IsSealed;

    /// <summary>Libraries for older frameworks declare their own copies of attributes, so this goes by name.</summary>
    public static bool HasAttribute(this ISymbol symbol, string name) =>
        symbol.GetAttributes().Any(one => one.AttributeClass?.Name == name);

    /// <summary>Whether the compiler may leave out a call of this method, arguments and all.</summary>
    public static bool MayBeOmitted(this IMethodSymbol method) =>
        method.ReturnsVoid && (method.IsConditional || method is { IsPartialDefinition: true, PartialImplementationPart: null });

    /// <summary>The type of a local, a parameter, a field or a property. Null for anything else.</summary>
    public static ITypeSymbol? DeclaredType(this ISymbol? symbol) => symbol switch
    {
        ILocalSymbol local => local.Type,
        IParameterSymbol parameter => parameter.Type,
        IFieldSymbol field => field.Type,
        IPropertySymbol property => property.Type,
        _ => null,
    };

    /// <summary>The local or parameter that the operation names, if it is such a name.</summary>
    public static ISymbol? Variable(this IOperation operation) => operation.Kind switch
    {
        OperationKind.LocalReference => ((ILocalReferenceOperation)operation).Local,
        OperationKind.ParameterReference => ((IParameterReferenceOperation)operation).Parameter,
        _ => null,
    };

    public static bool IsNullConstant(this IOperation value) => value.WithoutConversions().ConstantValue is { HasValue: true, Value: null };

    /// <summary>The comparison that says the same once its operands have changed places.</summary>
    public static BinaryOperatorKind Mirrored(this BinaryOperatorKind kind) => kind switch
    {
        BinaryOperatorKind.LessThan => BinaryOperatorKind.GreaterThan,
        BinaryOperatorKind.GreaterThan => BinaryOperatorKind.LessThan,
        BinaryOperatorKind.LessThanOrEqual => BinaryOperatorKind.GreaterThanOrEqual,
        BinaryOperatorKind.GreaterThanOrEqual => BinaryOperatorKind.LessThanOrEqual,
        _ => kind,
    };

    /// <summary>The operations of a block of a flow graph, and all below them.</summary>
    public static IEnumerable<IOperation> AllOperations(this BasicBlock block) =>
        block.Operations.Append(block.BranchValue).SelectMany(operation => operation.DescendantsAndSelf());

    public static IOperation Root(this IOperation operation)
    {
        while (operation.Parent is { } parent)
            operation = parent;
        return operation;
    }

    /// <summary>The operation under the conversions that the language makes. A user-defined one may do anything, so it stays.</summary>
    public static IOperation WithoutConversions(this IOperation operation)
    {
        while (operation is IConversionOperation { OperatorMethod: null } conversion)
            operation = conversion.Operand;
        return operation;
    }

    /// <summary>The value passed for the parameter of this name, wherever the argument stands.</summary>
    public static IOperation? Named(this ImmutableArray<IArgumentOperation> arguments, string name) =>
        arguments.FirstOrDefault(argument => argument.Parameter?.Name == name)?.Value;

    /// <summary>The value passed for the parameter at this position, wherever the argument stands.</summary>
    public static IOperation? At(this ImmutableArray<IArgumentOperation> arguments, int ordinal) =>
        arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal)?.Value;
}
