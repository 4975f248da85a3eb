using Qzy.Analyzers.Code;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Checks;

/// <summary>
/// Finds the changes of meaning that still compile: a name that now means a field because its variable is gone, another
/// overload, another inferred type, an <c>else</c> with another <c>if</c>, or a method that is no longer an iterator.
/// </summary>
internal static class Bindings
{
    /// <summary>Whether all of a member's code outside the edits of its file means the same after them.</summary>
    public static bool AreKept(MemberIndex member, Draft before, Draft after, List<TextChange> edits)
    {
        var (oldCode, newCode) = (member.In(before.Root), member.In(after.Root));
        var newNodes = newCode.DescendantNodes().Where(IsInferred).ToLookup(node => (node.SpanStart, node.RawKind));
        var ahead = new Queue<TextChange>(edits.Where(edit => oldCode.FullSpan.Contains(edit.Span)));
        var shift = newCode.FullSpan.Start - oldCode.FullSpan.Start;

        // Both the nodes and the edits come in the order of the text.
        foreach (var node in oldCode.DescendantNodes().Where(IsInferred))
        {
            var start = node.SpanStart;
            while (ahead.Count > 0 && ahead.Peek().Span.End <= start)
                shift += ahead.Peek().NewText!.Length - ahead.Dequeue().Span.Length;
            if (ahead.Count > 0 && ahead.Peek().Span.Contains(start))
                continue;

            var meaning = MeaningOf(node, before);
            if (!newNodes[(start + shift, node.RawKind)].Any(same => MeaningOf(same, after) == meaning))
                return false;
        }
        return CountIterators(oldCode) == CountIterators(newCode) && !LosesElse(oldCode, newCode, edits);
    }

    /// <summary>Whether an <c>else</c> has come to belong to an inner <c>if</c> that has lost its own.</summary>
    private static bool LosesElse(SyntaxNode oldCode, SyntaxNode newCode, List<TextChange> edits)
    {
        var newOwners = newCode.DescendantNodes().OfType<ElseClauseSyntax>().ToDictionary(one => one.SpanStart, one => one.Parent!);
        return oldCode.DescendantNodes()
            .OfType<ElseClauseSyntax>()
            .Where(clause => !edits.Exists(edit => edit.Span.Contains(clause.SpanStart)))
            .Any(clause => newOwners.TryGetValue(clause.SpanStart.After(edits), out var owner)
                && owner.SpanStart > clause.Parent!.SpanStart.After(edits));
    }

    /// <summary>
    /// No edit inside a member changes what a type's name means. To ask anyway makes Roslyn bind the whole statement or
    /// initializer again, which is quadratic in a table of <c>new Regex(...)</c>.
    /// </summary>
    private static bool IsInferred(SyntaxNode node) => node is SimpleNameSyntax name
        ? name.IsVar || !SyntaxFacts.IsInTypeOnlyContext(name)
        : node is AnonymousFunctionExpressionSyntax || HasInferredType(node);

    private static bool HasInferredType(SyntaxNode node) =>
        node is SwitchExpressionSyntax or ConditionalExpressionSyntax or ImplicitArrayCreationExpressionSyntax;

    /// <summary>Symbols of two compilations are never equal, so they are compared as text.</summary>
    private static string MeaningOf(SyntaxNode node, Draft draft)
    {
        var symbol = HasInferredType(node)
            ? InferredTypeOf(node, draft)
            : draft.Model.GetSymbolInfo(node, draft.Token).Symbol;
        return symbol switch
        {
            IMethodSymbol method => SignatureOf(method),
            ILocalSymbol local => $"local {NameOf(local.Type)}",
            _ => $"{symbol?.Kind} {NameOf(symbol)}",
        };
    }

    /// <summary>What its parts are converted to. That a value is made nullable sooner or later changes nothing.</summary>
    private static ITypeSymbol? InferredTypeOf(SyntaxNode node, Draft draft)
    {
        var info = draft.Model.GetTypeInfo(node, draft.Token);
        return (info.Type ?? info.ConvertedType)?.WithoutNullable();
    }

    /// <summary>
    /// Overloads that differ only in how many items they take, as those of <c>ImmutableArray.Create</c> do, count as
    /// one.
    /// </summary>
    private static string SignatureOf(IMethodSymbol method)
    {
        var types = method.Parameters.Select(ItemTypeOf).Concat(method.TypeArguments).Select(NameOf).Distinct();
        var name = $"{NameOf(method.ContainingType)}.{method.Name}";
        return $"{method.MethodKind} {NameOf(method.ReturnType)} {name}({string.Join(",", types)})";
    }

    private static ITypeSymbol ItemTypeOf(IParameterSymbol parameter) => parameter switch
    {
        { IsParams: true, Type: IArrayTypeSymbol array } => array.ElementType,
        { IsParams: true, Type: INamedTypeSymbol { TypeArguments: [var item] } } => item,
        _ => parameter.Type,
    };

    /// <summary>This format leaves out the <c>?</c> of reference types, which may come and go with a branch.</summary>
    private static string? NameOf(ISymbol? symbol) => symbol?.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    private static int CountIterators(SyntaxNode code) => code.DescendantNodes()
        .OfType<YieldStatementSyntax>()
        .Select(yield => yield.FirstAncestorOrSelf<SyntaxNode>(
            node => node is LocalFunctionStatementSyntax or AccessorDeclarationSyntax))
        .Distinct()
        .Count();
}
