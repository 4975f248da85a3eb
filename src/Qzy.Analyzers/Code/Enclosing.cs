using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>
/// Finds the statement, the member or the function that some code stands in. Top-level statements are all one member.
/// </summary>
internal static class Enclosing
{
    public static SyntaxNode Member(SyntaxNode code) => code.AncestorsAndSelf().First(IsMember);

    /// <summary>The innermost statement; or the member, if the code is in none.</summary>
    public static SyntaxNode Statement(SyntaxNode code) => code.AncestorsAndSelf().First(node => node is StatementSyntax || IsMember(node));

    /// <summary>The member; or a lambda, a local function or a query in it, which runs at a time of its own.</summary>
    public static SyntaxNode Function(SyntaxNode code) => code.AncestorsAndSelf().First(node =>
        node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or QueryBodySyntax || IsMember(node));

    /// <summary>The innermost lambda or local function around an operation. Null in the member itself.</summary>
    public static IMethodSymbol? NestedFunction(IOperation operation) =>
        operation.Ancestors().Select(outer => outer.NestedFunction()).FirstOrDefault(function => function is not null);

    /// <summary>The lambda or local function that declares a variable. Null for the member itself.</summary>
    public static IMethodSymbol? NestedFunction(ISymbol variable)
    {
        var function = variable.ContainingSymbol as IMethodSymbol;
        return function?.MethodKind is MethodKind.AnonymousFunction or MethodKind.LocalFunction ? function : null;
    }

    private static bool IsMember(SyntaxNode node) =>
        node is CompilationUnitSyntax or (MemberDeclarationSyntax and not GlobalStatementSyntax);
}
