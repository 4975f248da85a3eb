using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Tells what <c>#if</c> may change. A proof must hold in every build, and we see only one.</summary>
internal sealed class ConditionalCode(Codebase codebase)
{
    private readonly ConcurrentDictionary<SyntaxTree, SyntaxTrivia[]> disabledText = new();
    private readonly ConcurrentDictionary<ISymbol, bool> varyingConstants = new(SymbolEqualityComparer.Default);

    private Declarations Declarations => codebase.Declarations;

    /// <summary>The disabled text, in any file, that may declare a part of a type.</summary>
    private List<string> HiddenParts => field ??=
        [.. codebase.Compilation.SyntaxTrees.SelectMany(tree => DisabledTextOf(tree.GetRoot())).Where(text => text.Contains("partial"))];

    /// <summary>Whether <c>#if</c> chooses some of this code, or hides a start of it such as an attribute.</summary>
    public static bool IsIn(SyntaxNode code)
    {
        if (!code.ContainsDirectives)
            return false;
        return code.GetFirstDirective(ChoosesInside) is not null || code.GetLeadingTrivia().Any(IsUnfinishedCode);

        bool ChoosesInside(DirectiveTriviaSyntax directive) =>
            directive is BranchingDirectiveTriviaSyntax or EndIfDirectiveTriviaSyntax && code.Span.Contains(directive.Span);
    }

    /// <summary>Whether an expression uses a named constant that another build may give another value.</summary>
    public bool MayChange(IOperation value) =>
        value.Kind != OperationKind.Literal && value.DescendantsAndSelf().Any(IsVaryingConstant);

    /// <summary>Whether <c>#if</c> chooses part of a declaration, or hides code that has the same name in it.</summary>
    public bool MayChange(ISymbol symbol, SyntaxNode declaration)
    {
        // A field's or an accessor's attributes and modifiers stand outside its own declaration.
        var isVariable = symbol is ILocalSymbol or IParameterSymbol;
        var whole = isVariable ? null : declaration.FirstAncestorOrSelf<MemberDeclarationSyntax>();
        if (IsIn(whole ?? declaration))
            return true;

        var scope = isVariable ? Enclosing.Member(declaration) : declaration.SyntaxTree.GetRoot();
        var hidden = DisabledTextOf(scope).Concat(isVariable ? [] : DisabledTextOfOtherParts(symbol.ContainingType, declaration));
        return hidden.Any(text => text.Contains(symbol.Name));
    }

    /// <summary>Whether it is disabled text that the code after it completes.</summary>
    private static bool IsUnfinishedCode(SyntaxTrivia trivia)
    {
        if (!trivia.IsKind(SyntaxKind.DisabledTextTrivia))
            return false;
        var last = SyntaxFactory.ParseTokens(trivia.ToString()).LastOrDefault(token => !token.IsKind(SyntaxKind.EndOfFileToken));
        return last.Kind() is not (SyntaxKind.None or SyntaxKind.SemicolonToken or SyntaxKind.CloseBraceToken);
    }

    private IEnumerable<string> DisabledTextOf(SyntaxNode scope)
    {
        if (!scope.ContainsDirectives)
            return [];
        return disabledText.GetOrAdd(scope.SyntaxTree, DisabledTextIn)
            .Where(text => scope.FullSpan.Contains(text.Span))
            .Select(text => text.ToString());
    }

    /// <summary>What <c>#if</c> hides in the other parts of a partial type, and the parts that it hides whole.</summary>
    private IEnumerable<string> DisabledTextOfOtherParts(INamedTypeSymbol? type, SyntaxNode declaration)
    {
        if (type is null || declaration.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Modifiers.Any(SyntaxKind.PartialKeyword) != true)
            return [];
        return Declarations.PartsOf(type).SelectMany(DisabledTextOf).Concat(HiddenParts.Where(text => text.Contains(type.Name)));
    }

    private static SyntaxTrivia[] DisabledTextIn(SyntaxTree tree) =>
    [
        .. tree.GetRoot()
            .DescendantTrivia(node => node.ContainsDirectives)
            .Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia)),
    ];

    private bool IsVaryingConstant(IOperation part) => part switch
    {
        // In `const string A = nameof(A)`, only the name is used.
        { Parent: INameOfOperation } => false,
        IFieldReferenceOperation { Field: { IsConst: true } field } => varyingConstants.GetOrAdd(field, Varies),
        ILocalReferenceOperation { Local: { IsConst: true } local } => varyingConstants.GetOrAdd(local, Varies),
        _ => false,
    };

    private bool Varies(ISymbol constant)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (Declarations.SyntaxOf(constant) is not { } syntax)
            return false;
        if (MayChange(constant, syntax))
            return true;
        if (syntax is VariableDeclaratorSyntax { Initializer.Value: LiteralExpressionSyntax })
            return false;

        // The compiler gives no value to constants that depend on themselves, so this recursion ends.
        return Declarations.InitializerOf(constant) is { ConstantValue.HasValue: true } value && MayChange(value);
    }
}
