using Microsoft.CodeAnalysis.FindSymbols;

namespace Qzy.CodeFixes.Checks;

/// <summary>Follows a pattern's literal to where it is used, through the constants, variables and tables that hold it.</summary>
internal static class NamedText
{
    /// <summary>Whether it goes to one place only, so that what the analyzer proved there is all that counts.</summary>
    public static async Task<bool> HasOneUseAsync(Site site, int position)
    {
        var (uses, holders) = await FollowAsync(site, position).ConfigureAwait(false);
        return uses.Count <= 1 && !holders.Any(IsVisibleOutside);
    }

    /// <summary>Whether it goes to a validation attribute, whose pattern ASP.NET also hands to the browser.</summary>
    public static async Task<bool> ReachesBrowserAsync(Site site, int position) =>
        (await FollowAsync(site, position).ConfigureAwait(false)).Uses.Exists(use =>
            use.ContainingType is { Name: not "GeneratedRegexAttribute" } type && IsAttribute(type));

    private static bool IsAttribute(INamedTypeSymbol? type) => type is not null && (type.Name == "Attribute" || IsAttribute(type.BaseType));

    private static bool IsVisibleOutside(ISymbol symbol) => symbol is INamespaceSymbol
        || (symbol.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected or Accessibility.ProtectedOrInternal
            && IsVisibleOutside(symbol.ContainingSymbol));

    /// <returns>For each use, the method or constructor that takes the text, or else the member that the use stands in.</returns>
    private static async Task<(List<ISymbol> Uses, HashSet<ISymbol> Holders)> FollowAsync(Site site, int position)
    {
        var (uses, holders, token) = (new List<ISymbol>(), new HashSet<ISymbol>(SymbolEqualityComparer.Default), site.CancellationToken);
        var pending = new Stack<(Document Document, int Position)>([(site.Document, position)]);
        while (pending.Count > 0)
        {
            var (document, at) = pending.Pop();
            if (await document.GetSemanticModelAsync(token).ConfigureAwait(false) is not { Language: LanguageNames.CSharp } model)
                continue;
            var root = await model.SyntaxTree.GetRootAsync(token).ConfigureAwait(false);
            var (consumer, holder) = Destination(root.FindToken(at).Parent!, model, token);
            if (holder is null && (consumer ?? model.GetEnclosingSymbol(at, token)) is { } use)
                uses.Add(use);
            if (holder is null || !holders.Add(holder))
                continue;
            var references = await SymbolFinder.FindReferencesAsync(holder, document.Project.Solution, token).ConfigureAwait(false);

            // A file that is built for several frameworks is several documents.
            foreach (var same in references.SelectMany(one => one.Locations).GroupBy(one => one.Location.GetLineSpan()))
                pending.Push((same.First().Document, same.First().Location.SourceSpan.Start));
        }
        return (uses, holders);
    }

    private static (ISymbol? Consumer, ISymbol? Holder) Destination(SyntaxNode text, SemanticModel model, CancellationToken token)
    {
        foreach (var node in text.AncestorsAndSelf())
        {
            if (node is ArgumentListSyntax or AttributeArgumentListSyntax
                && model.GetSymbolInfo(node.Parent!, token).Symbol is IMethodSymbol method && TakesPattern(method))
            {
                return (method, null);
            }
            if (node is AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax } store && !store.Left.Contains(text))
                return (null, model.GetSymbolInfo(store.Left, token).Symbol);
            if (node is ReturnStatementSyntax or ArrowExpressionClauseSyntax)
                return (null, model.GetEnclosingSymbol(text.SpanStart, token));
            if (node is VariableDeclaratorSyntax or PropertyDeclarationSyntax)
                return (null, model.GetDeclaredSymbol(node, token));
            if (node is StatementSyntax)
                break;
        }
        return default;
    }

    /// <summary>Anything else, such as <c>string.Join</c> or a row's constructor, is taken to pass the text on.</summary>
    private static bool TakesPattern(IMethodSymbol method) =>
        method.ContainingType.Name == "Regex" || method.Name == "Matches" || IsAttribute(method.ContainingType);
}
