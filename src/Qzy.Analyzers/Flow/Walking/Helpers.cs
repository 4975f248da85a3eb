using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Models;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>
/// Picks the project's own small methods and getters that test, guard or derive a string. A call of such a helper is
/// read as its body.
/// </summary>
internal sealed class Helpers(Codebase codebase, LibraryModels models)
{
    /// <summary>How deep helpers may call helpers.</summary>
    public const int MaxDepth = 3;

    /// <summary>Characters of a body: some twenty lines. Each call is walked anew.</summary>
    private const int MaxLength = 800;

    /// <summary>A helper that returns a string only saves writing out a chain of calls.</summary>
    private const int MaxDerivingLength = 160;

    private readonly ConcurrentDictionary<(IMethodSymbol Method, int Depth), bool> helpers = new();
    private readonly ConcurrentDictionary<IMethodSymbol, Function?> functions = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<SyntaxNode, bool> throwing = new();

    private KnownTypes Types => codebase.Types;

    public bool IsHelper(IMethodSymbol method) => IsHelper(method, depth: 1);

    /// <summary>Whether a helper throws on purpose, as a guard does.</summary>
    public bool Throws(IMethodSymbol helper) => BodySyntaxOf(helper) is { } body && throwing.GetOrAdd(body, Throws);

    /// <summary>Whether its code throws, or ends the program.</summary>
    public bool MayNotReturn(IMethodSymbol method) =>
        Throws(method) || (method.ReturnsVoid && BodySyntaxOf(method) is { } body && codebase.Mentions.Of("Exit", body).Any());

    /// <summary>The graph of a helper that is a member.</summary>
    public Function? FunctionOf(IMethodSymbol helper, CancellationToken token) => functions.GetOrAdd(
        helper, _ => codebase.Declarations.BodyOf(helper) is { } body ? Function.Of(body.Root(), codebase, token) : null);

    private static bool Throws(SyntaxNode body) => body.DescendantTokens()
        .Any(token => token.IsKind(SyntaxKind.ThrowKeyword) || token.ValueText.StartsWith("Throw", StringComparison.Ordinal));

    /// <summary>Whether a call does just what the body shows, with the arguments as they are.</summary>
    private static bool IsCalledPlainly(IMethodSymbol method)
    {
        // The static members of a generic type differ with its arguments, which a body does not show.
        if (method.IsGenericMethod || !SymbolEqualityComparer.Default.Equals(method, method.OriginalDefinition))
            return false;
        return method.RefKind == RefKind.None
            && method.Parameters.All(one => !one.IsReference() || IsScopedOutput(one))
            && !method.MayBeOmitted();
    }

    private static bool IsScopedOutput(IParameterSymbol parameter) =>
        parameter.RefKind == RefKind.Out && !parameter.HasAttribute("UnscopedRefAttribute");

    private static bool GivesOutText(IMethodSymbol method) =>
        method.Parameters.Any(one => one.RefKind == RefKind.Out && one.Type.IsString());

    /// <summary>A look at the syntax, which spares binding nearly every method that is called.</summary>
    private static bool IsSmallAndStraight(IMethodSymbol method, SyntaxNode body)
    {
        if (body.Span.Length > MaxLength)
            return false;
        var mustThrow = method.ReturnsVoid || (method.ReturnType.IsString() && body.Span.Length > MaxDerivingLength);
        if (mustThrow && !GivesOutText(method) && !Throws(body))
            return false;
        return !body.DescendantNodes().Any(node =>
            node is CommonForEachStatementSyntax or ForStatementSyntax or WhileStatementSyntax or TryStatementSyntax);
    }

    private bool IsHelper(IMethodSymbol method, int depth)
    {
        var hasUsefulResult = method.ReturnsVoid || method.ReturnType.IsBoolean() || method.ReturnType.IsString();
        if (depth > MaxDepth || !hasUsefulResult || method.Locations is not [{ IsInSource: true }, ..])
            return false;
        return helpers.TryGetValue((method, depth), out var known)
            ? known
            : helpers.GetOrAdd((method, depth), Qualifies(method, depth));
    }

    private bool Qualifies(IMethodSymbol method, int depth)
    {
        if (!IsCalledPlainly(method) || !MayBeAboutText(method))
            return false;
        if (BodySyntaxOf(method) is not { } syntax || !IsSmallAndStraight(method, syntax))
            return false;
        if (codebase.Declarations.BodyOf(method) is not { } body || !UnresolvedCode.HasKnownFlow(body))
            return false;

        var isAlias = syntax is ArrowExpressionClauseSyntax { Expression: IdentifierNameSyntax };
        return method.ReturnsVoid || isAlias || body.Descendants().Any(part => WorksOnText(part, depth));
    }

    /// <summary>
    /// A guard is given text or a test's result. Any other helper is given text or a character, or reads members.
    /// </summary>
    private bool MayBeAboutText(IMethodSymbol method)
    {
        var types = method.Parameters.Select(parameter => parameter.Type);
        if (method.ReturnsVoid)
            return types.Any(type => Types.IsText(type) || type.IsBoolean());
        return method.Parameters.IsEmpty || types.Any(type => Types.IsText(type) || type.IsChar());
    }

    private bool WorksOnText(IOperation operation, int depth) => operation.Type.IsChar() || operation switch
    {
        IInvocationOperation call => models.Find(call) is not null || IsHelper(call.TargetMethod, depth + 1),
        IPropertyReferenceOperation { Property: var property } => WorksOnText(property, depth),
        IImplicitIndexerReferenceOperation indexer => Types.IsText(indexer.Instance.Type),
        IBinaryOperation comparison => comparison.Type.IsBoolean() && comparison.LeftOperand.Type.IsString(),
        IPatternOperation pattern => Types.IsText(pattern.InputType),
        ISwitchOperation choice => Types.IsText(choice.Value.Type),
        _ => false,
    };

    private bool WorksOnText(IPropertySymbol property, int depth)
    {
        if (Types.IsText(property.ContainingType) || property.ContainingType.Is(Types.Capture))
            return true;
        return property is { IsIndexer: false, GetMethod: { } getter }
            && property.Type.IsBoolean()
            && IsHelper(getter, depth + 1);
    }

    private SyntaxNode? BodySyntaxOf(IMethodSymbol method) => codebase.Declarations.SyntaxOf(method) switch
    {
        MethodDeclarationSyntax declared => (SyntaxNode?)declared.Body ?? declared.ExpressionBody,
        LocalFunctionStatementSyntax local => (SyntaxNode?)local.Body ?? local.ExpressionBody,
        AccessorDeclarationSyntax accessor => (SyntaxNode?)accessor.Body ?? accessor.ExpressionBody,
        var other => other as ArrowExpressionClauseSyntax,
    };
}
