using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>
/// Tells the code that the compiler cannot bind: a package is not restored, or someone is still typing. Such code may stand for any
/// call, so it may change all that a call can reach.
/// </summary>
internal static class UnresolvedCode
{
    /// <summary>
    /// Whether it is not known what the operation itself does. The compiler takes an operator on a type that it does not know for
    /// one of its own, but the type may declare it.
    /// </summary>
    public static bool IsUnresolved(this IOperation operation) => operation switch
    {
        IInvalidOperation => true,
        IBinaryOperation binary => HasUnresolvedType(binary.LeftOperand) || HasUnresolvedType(binary.RightOperand),
        IUnaryOperation unary => HasUnresolvedType(unary.Operand),
        IConversionOperation conversion => !conversion.Conversion.Exists || IsError(conversion.Operand.Type) || IsError(conversion.Type),
        IIsPatternOperation test => test.Pattern.DescendantsAndSelf().Any(IsUnresolvedPattern),
        _ => false,
    };

    public static bool IsError(ITypeSymbol? type) => type?.TypeKind == TypeKind.Error;

    /// <summary>Whether the type, or a class that it derives from, is not known.</summary>
    public static bool IsUnresolved(ITypeSymbol? type)
    {
        while (type is not null && !IsError(type))
            type = type.BaseType;
        return type is not null;
    }

    /// <summary>Whether the type may implement a member of this name for an interface. One that is not known may have any.</summary>
    public static bool MayImplement(INamedTypeSymbol type, string member) =>
        IsUnresolved(type) || type.AllInterfaces.Any(contract => IsError(contract) || !contract.GetMembers(member).IsEmpty);

    /// <summary>A member of the base class wins over a primary constructor's parameter of the same name.</summary>
    public static bool MayBeHiddenByBase(ISymbol variable) =>
        variable is IParameterSymbol && IsUnresolved(variable.ContainingType) && variable.IsPrimaryConstructorParameter();

    /// <summary>Whether it is sure which statement follows which. A jump that does not resolve may go anywhere.</summary>
    public static bool HasKnownFlow(IOperation body) =>
        !HasBrokenStructure(body.Syntax) && !body.Descendants().Any(part => part is IInvalidOperation { Syntax: StatementSyntax });

    /// <summary>
    /// Whether a syntax error may have changed which statements there are. One that is confined to a call or a declaration has not,
    /// and that is how a line looks while it is typed.
    /// </summary>
    private static bool HasBrokenStructure(SyntaxNode code)
    {
        if (!code.ContainsDiagnostics)
            return false;
        var faults = code.DescendantNodesAndTokensAndSelf(node => node.ContainsDiagnostics).Where(IsFault);
        return code.ContainsSkippedText || !faults.All(fault => IsInSimpleStatement(fault.Parent));

        static bool IsFault(SyntaxNodeOrToken part) =>
            part.IsToken && (part.IsMissing || part.GetDiagnostics().Any(one => one.Severity == DiagnosticSeverity.Error));
    }

    private static bool HasUnresolvedType(IOperation operand) =>
        IsUnresolved(operand is IConversionOperation { IsImplicit: true } conversion ? conversion.Operand.Type : operand.Type);

    private static bool IsUnresolvedPattern(IOperation part) =>
        part is IInvalidOperation || (part is IPatternOperation pattern && (IsError(pattern.InputType) || IsError(pattern.NarrowedType)));

    private static bool IsInSimpleStatement(SyntaxNode? code) =>
        code?.FirstAncestorOrSelf<StatementSyntax>() is ExpressionStatementSyntax or LocalDeclarationStatementSyntax;
}
