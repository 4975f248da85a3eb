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

    /// <summary>Whether a use of the member may run code other than its own.</summary>
    public static bool IsOverridable(this ISymbol member) =>
        (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed && !member.ContainingType.IsSealed;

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
