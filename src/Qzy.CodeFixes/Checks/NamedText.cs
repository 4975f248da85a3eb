using Microsoft.CodeAnalysis.FindSymbols;

namespace Qzy.CodeFixes.Checks;

/// <summary>
/// Where a pattern's literal goes, in the whole solution, through the constants, variables and tables that hold it.
/// </summary>
internal sealed class NamedText
{
    /// <summary>
    /// For each use, the method or constructor that takes the text, or else the member that the use stands in.
    /// </summary>
    private readonly List<ISymbol> uses = [];

    private readonly HashSet<ISymbol> holders = new(SymbolEqualityComparer.Default);
    private readonly Stack<(Document Document, int Position)> pending = new();

    private NamedText()
    {
    }

    /// <summary>Whether it goes to a validation attribute, whose pattern ASP.NET also hands to the browser.</summary>
    public bool ReachesBrowser =>
        uses.Exists(use => use.ContainingType is { Name: not "GeneratedRegexAttribute" } type && IsAttribute(type));

    /// <summary>Follows the literal that a proposal edits.</summary>
    public static async Task<NamedText> FollowAsync(FixContext context, Proposal proposal)
    {
        var text = new NamedText();
        text.pending.Push((context.Document, proposal.Edits[0].Span.Start));
        while (text.pending.Count > 0)
        {
            var (document, position) = text.pending.Pop();
            await text.VisitAsync(document, position, context.CancellationToken).ConfigureAwait(false);
        }
        return text;
    }

    private static bool IsAttribute(INamedTypeSymbol? type) =>
        type is not null && (type.Name == "Attribute" || IsAttribute(type.BaseType));

    /// <summary>
    /// Anything else, such as <c>string.Join</c> or a row's constructor, is taken to pass the text on.
    /// </summary>
    private static bool TakesPattern(IMethodSymbol method) =>
        method.ContainingType.Name == "Regex" || method.Name == "Matches" || IsAttribute(method.ContainingType);

    /// <summary>
    /// The method that takes the text as a pattern, or the variable or member that gets it. Both may be null.
    /// </summary>
    private static (ISymbol? Consumer, ISymbol? Holder) DestinationOf(
        SyntaxNode text, SemanticModel model, CancellationToken token)
    {
        foreach (var node in text.AncestorsAndSelf())
        {
            switch (node)
            {
                case ArgumentListSyntax or AttributeArgumentListSyntax
                    when model.GetSymbolInfo(node.Parent!, token).Symbol is IMethodSymbol method && TakesPattern(method):
                    return (Consumer: method, Holder: null);
                case AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax } store when !store.Left.Contains(text):
                    return (Consumer: null, Holder: model.GetSymbolInfo(store.Left, token).Symbol);
                case ReturnStatementSyntax or ArrowExpressionClauseSyntax:
                    return (Consumer: null, Holder: model.GetEnclosingSymbol(text.SpanStart, token));
                case VariableDeclaratorSyntax or PropertyDeclarationSyntax:
                    return (Consumer: null, Holder: model.GetDeclaredSymbol(node, token));
                case StatementSyntax:
                    return default;
            }
        }
        return default;
    }

    private async Task VisitAsync(Document document, int position, CancellationToken token)
    {
        if (await document.GetSemanticModelAsync(token).ConfigureAwait(false) is not { Language: LanguageNames.CSharp } model)
            return;
        var root = await model.SyntaxTree.GetRootAsync(token).ConfigureAwait(false);
        var (consumer, holder) = DestinationOf(root.FindToken(position).Parent!, model, token);
        if (holder is null)
        {
            if ((consumer ?? model.GetEnclosingSymbol(position, token)) is { } use)
                uses.Add(use);
            return;
        }
        if (!holders.Add(holder))
            return;

        // A file that is built for several frameworks is several documents.
        var references =
            await SymbolFinder.FindReferencesAsync(holder, document.Project.Solution, token).ConfigureAwait(false);
        foreach (var same in references.SelectMany(one => one.Locations).GroupBy(one => one.Location.GetLineSpan()))
            pending.Push((same.First().Document, same.First().Location.SourceSpan.Start));
    }
}
