using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Recognizes a chain of FluentValidation by its names alone, which also works where it does not resolve.</summary>
internal static class FluentSyntax
{
    /// <summary>The <c>RuleFor</c> or <c>RuleForEach</c> that a chain of calls starts with. Null if it has none.</summary>
    public static InvocationExpressionSyntax? StartOf(SyntaxNode chain)
    {
        var call = chain as InvocationExpressionSyntax;
        while (call is not null && call.Expression.GetLastToken().ValueText is not ("RuleFor" or "RuleForEach"))
            call = (call.Expression as MemberAccessExpressionSyntax)?.Expression as InvocationExpressionSyntax;
        return call;
    }
}
