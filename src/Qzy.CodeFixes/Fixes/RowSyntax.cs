using Qzy.CodeFixes.Checks;

namespace Qzy.CodeFixes.Fixes;

/// <summary>A row of a table, as an item of the list that it is written in.</summary>
internal static class RowSyntax
{
    /// <summary>The item that a row's value is. Null if it stands in no list.</summary>
    public static SyntaxNode? ItemOf(SyntaxNode? value)
    {
        while (value?.Parent is { } parent && parent.Span == value.Span)
            value = parent;
        return value?.Parent is InitializerExpressionSyntax or CollectionExpressionSyntax or ArgumentListSyntax
            ? value
            : null;
    }

    /// <summary>
    /// Whether making the row does nothing else. The analyzer knows the collection, whose <c>Add</c> does not.
    /// </summary>
    public static bool IsPure(SyntaxNode item, FixContext context) =>
        item is not SpreadElementSyntax && ValuesOf(item).All(value => Purity.Holds(context, value));

    private static IEnumerable<ExpressionSyntax> ValuesOf(SyntaxNode item) => item switch
    {
        InitializerExpressionSyntax pair => pair.Expressions,
        AssignmentExpressionSyntax { Left: ImplicitElementAccessSyntax key } entry =>
            [.. key.ArgumentList.Arguments.Select(argument => argument.Expression), entry.Right],
        ExpressionSyntax value => [value],
        _ => item.ChildNodes().OfType<ExpressionSyntax>(),
    };
}
