namespace Qzy.CodeFixes.Editing;

/// <summary>Edits of expressions that leave just the parentheses which are needed.</summary>
internal static class Expressions
{
    /// <summary>Leaves one operand of an expression, without the parentheses that only the rest called for.</summary>
    public static List<TextChange> KeepOperand(this SourceText text, ExpressionSyntax whole, ExpressionSyntax operand)
    {
        var isOperandItself = whole.Parent
            is ParenthesizedExpressionSyntax { Parent: BinaryExpressionSyntax or PrefixUnaryExpressionSyntax };
        if (isOperandItself && IsPrimary(operand))
            return text.KeepOnly(whole.Parent!, operand);

        var standsAlone = whole.Parent
            is StatementSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax or ParenthesizedExpressionSyntax;
        return text.KeepOnly(
            whole, standsAlone && operand is ParenthesizedExpressionSyntax outer ? outer.Expression : operand);
    }

    public static TextChange Cast(ExpressionSyntax value, string type) =>
        new(value.Span, IsPrimary(value) ? $"({type}){value}" : $"({type})({value})");

    /// <summary>Whether it binds more tightly than any operator.</summary>
    private static bool IsPrimary(ExpressionSyntax expression) => expression is LiteralExpressionSyntax or IdentifierNameSyntax
        or InvocationExpressionSyntax or MemberAccessExpressionSyntax or ParenthesizedExpressionSyntax;
}
