using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Flow;

/// <summary>The project's own small methods and getters that test, guard or derive a string. A call of one is read as its body.</summary>
internal sealed class Helpers(KnownTypes types, Declarations declarations)
{
    /// <summary>How deep helpers may call helpers.</summary>
    public const int MaxDepth = 3;

    /// <summary>Characters of a body: some twenty lines. Each call is walked anew.</summary>
    private const int MaxLength = 800;

    /// <summary>A helper that returns a string only saves writing out a chain of calls.</summary>
    private const int MaxDerivingLength = 160;

    private readonly ConcurrentDictionary<(IMethodSymbol Method, int Depth), bool> helpers = new();
    private readonly ConcurrentDictionary<IMethodSymbol, Function?> functions = new(SymbolEqualityComparer.Default);

    public bool IsHelper(IMethodSymbol method) => IsHelper(method, depth: 1);

    /// <summary>Whether a helper throws on purpose, as a guard does.</summary>
    public bool Throws(IMethodSymbol helper) => CodeOf(declarations.SyntaxOf(helper)) is { } code && Throws(code);

    /// <summary>The graph of a helper that is a member.</summary>
    public Function? FunctionOf(IMethodSymbol helper, CancellationToken token) =>
        functions.GetOrAdd(helper, _ => declarations.BodyOf(helper) is { } body ? Function.Of(body.Root(), token) : null);

    private bool IsHelper(IMethodSymbol method, int depth) =>
        depth <= MaxDepth
        && method.ReturnType.SpecialType is SpecialType.System_Boolean or SpecialType.System_Void or SpecialType.System_String
        && method.Locations is [{ IsInSource: true }, ..]
        && (helpers.TryGetValue((method, depth), out var known) ? known : helpers.GetOrAdd((method, depth), Qualifies(method, depth)));

    private bool Qualifies(IMethodSymbol method, int depth)
    {
        // Static members of a generic type differ with its arguments, which its body does not show.
        if (method.IsGenericMethod || !SymbolEqualityComparer.Default.Equals(method, method.OriginalDefinition)
            || method.RefKind != RefKind.None
            || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None) || method.MayBeOmitted()
            || !TakesText(method) || CodeOf(declarations.SyntaxOf(method)) is not { } code || !LooksLikeAHelper(method, code)
            || declarations.BodyOf(method) is not { } body || body.Descendants().Any(operation => operation.Kind == OperationKind.Invalid))
        {
            return false;
        }
        return method.ReturnsVoid || code is ArrowExpressionClauseSyntax { Expression: IdentifierNameSyntax }
            || new QuickLook(types, inner => IsHelper(inner, depth + 1)).FindsClue(body);
    }

    private bool TakesText(IMethodSymbol method) => method.Parameters.IsEmpty
        ? !method.ReturnsVoid
        : method.Parameters.Any(parameter => types.IsText(parameter.Type)
            || parameter.Type.SpecialType == (method.ReturnsVoid ? SpecialType.System_Boolean : SpecialType.System_Char));

    private static SyntaxNode? CodeOf(SyntaxNode? declaration) => declaration switch
    {
        MethodDeclarationSyntax method => (SyntaxNode?)method.Body ?? method.ExpressionBody,
        LocalFunctionStatementSyntax local => (SyntaxNode?)local.Body ?? local.ExpressionBody,
        AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.Body ?? accessor.ExpressionBody,
        _ => declaration as ArrowExpressionClauseSyntax,
    };

    /// <summary>A look at the syntax, which spares binding nearly every method that is called.</summary>
    private static bool LooksLikeAHelper(IMethodSymbol method, SyntaxNode code) =>
        code.Span.Length <= MaxLength
        && (method.ReturnType.SpecialType != SpecialType.System_String || code.Span.Length <= MaxDerivingLength || Throws(code))
        && !code.DescendantNodes()
            .Any(node => node is CommonForEachStatementSyntax or ForStatementSyntax or WhileStatementSyntax or TryStatementSyntax)
        && (!method.ReturnsVoid || Throws(code));

    private static bool Throws(SyntaxNode code) => code.DescendantTokens()
        .Any(token => token.IsKind(SyntaxKind.ThrowKeyword) || token.ValueText.StartsWith("Throw", StringComparison.Ordinal));
}
