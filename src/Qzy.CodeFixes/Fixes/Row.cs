using Qzy.CodeFixes.Checks;

namespace Qzy.CodeFixes.Fixes;

/// <summary>A row of a table, as an item of the list that it is written in.</summary>
internal sealed record Row(SyntaxNode Syntax)
{
    public static Row? At(SyntaxNode? value)
    {
        while (value?.Parent is { } parent && parent.Span == value.Span)
            value = parent;
        return value?.Parent is InitializerExpressionSyntax or CollectionExpressionSyntax or ArgumentListSyntax ? new(value) : null;
    }

    /// <summary>Whether making it does nothing else. The analyzer knows the collection, so its <c>Add</c> and indexer do not.</summary>
    public bool IsPure(Site site)
    {
        IEnumerable<ExpressionSyntax> values = Syntax switch
        {
            InitializerExpressionSyntax pair => pair.Expressions,
            AssignmentExpressionSyntax { Left: ImplicitElementAccessSyntax key } entry =>
                [.. key.ArgumentList.Arguments.Select(argument => argument.Expression), entry.Right],
            ExpressionSyntax value => [value],
            _ => Syntax.ChildNodes().OfType<ExpressionSyntax>(),
        };
        return Syntax is not SpreadElementSyntax && values.All(value => Purity.Holds(site, value));
    }
}
