using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Patterns;

/// <summary>The declarations that some code stands in. Top-level statements are all one.</summary>
internal static class Enclosing
{
    public static SyntaxNode Member(SyntaxNode code) => code.AncestorsAndSelf().First(IsMember);

    /// <summary>The member; or a lambda, local function or query in it, which runs at a time of its own.</summary>
    public static SyntaxNode Function(SyntaxNode code) => code.AncestorsAndSelf().First(node =>
        node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax or QueryBodySyntax || IsMember(node));

    /// <summary>The lambda that has this parameter. Null for a method's parameter, and in a flow graph, which cuts lambdas out.</summary>
    public static IOperation? Lambda(IParameterReferenceOperation reference)
    {
        IOperation? lambda = reference;
        while (lambda is not null && !reference.Parameter.ContainingSymbol.Is((lambda as IAnonymousFunctionOperation)?.Symbol))
            lambda = lambda.Parent;
        return lambda;
    }

    private static bool IsMember(SyntaxNode node) =>
        node is CompilationUnitSyntax or (MemberDeclarationSyntax and not GlobalStatementSyntax);
}
