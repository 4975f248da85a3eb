namespace Qzy.CodeFixes.Checks;

/// <summary>
/// Finds the changes of meaning that still compile: a name that now means a field because its variable is gone, another overload,
/// another inferred type, a method that is no longer an iterator.
/// </summary>
internal static class Bindings
{
    public static bool AreKept(
        SemanticModel before, SyntaxNode oldCode, SemanticModel after, SyntaxNode newCode, List<TextChange> edits, CancellationToken token)
    {
        var nodes = newCode.DescendantNodes().Where(IsInferred).ToLookup(node => (node.SpanStart, node.RawKind));
        foreach (var node in oldCode.DescendantNodes().Where(IsInferred))
        {
            var start = node.SpanStart;
            if (edits.Exists(edit => edit.Span.Contains(start)))
                continue;
            var shift = edits.Where(edit => edit.Span.End <= start).Sum(edit => edit.NewText!.Length - edit.Span.Length);
            if (nodes[(start + shift, node.RawKind)].All(twin => Meaning(after, twin, token) != Meaning(before, node, token)))
                return false;
        }
        return Iterators(oldCode) == Iterators(newCode);
    }

    private static bool IsInferred(SyntaxNode node) => node is SimpleNameSyntax or AnonymousFunctionExpressionSyntax
        or SwitchExpressionSyntax or ImplicitArrayCreationExpressionSyntax;

    private static string Meaning(SemanticModel model, SyntaxNode node, CancellationToken token) =>
        (node is SwitchExpressionSyntax or ImplicitArrayCreationExpressionSyntax
            ? model.GetTypeInfo(node, token).Type
            : model.GetSymbolInfo(node, token).Symbol) switch
        {
            // Overloads that differ only in how many items they take, as ImmutableArray.Create has, count as one.
            IMethodSymbol method => $"{Name(method.ContainingType)}.{method.Name} {Name(method.ReturnType)} "
                + string.Join(",", method.Parameters.Select(ItemType).Concat(method.TypeArguments).Select(Name).Distinct()),
            ILocalSymbol local => $"local {Name(local.Type)}",
            var symbol => $"{symbol?.Kind} {Name(symbol)}",
        };

    private static ITypeSymbol ItemType(IParameterSymbol parameter) => parameter switch
    {
        { IsParams: true, Type: IArrayTypeSymbol array } => array.ElementType,
        { IsParams: true, Type: INamedTypeSymbol { TypeArguments: [var item] } } => item,
        _ => parameter.Type,
    };

    /// <summary>This format leaves out the <c>?</c> of reference types, which may come and go with a branch.</summary>
    private static string? Name(ISymbol? symbol) => symbol?.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    private static int Iterators(SyntaxNode code) => code.DescendantNodes().OfType<YieldStatementSyntax>()
        .Select(yield => yield.FirstAncestorOrSelf<SyntaxNode>(node => node is LocalFunctionStatementSyntax or AccessorDeclarationSyntax))
        .Distinct()
        .Count();
}
