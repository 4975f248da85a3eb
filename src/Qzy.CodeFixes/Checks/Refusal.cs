using Qzy.Analyzers.Code;

namespace Qzy.CodeFixes.Checks;

/// <summary>Finds the signs that a branch or a row turns its input away, and so is a check that no move may get around.</summary>
internal static class Refusal
{
    public static bool IsIn(SyntaxNode code) => code.DescendantTokens().Any(IsSign);

    /// <summary>Whether a row has a sign that another lacks. What both have, such as a <c>null</c> in an unused column, is none.</summary>
    public static bool SetsApart(SyntaxNode row, SyntaxNode other)
    {
        var ofOther = SignsIn(other);
        return SignsIn(row).Any(same => same.Count() > ofOther[same.Key].Count());
    }

    private static ILookup<string, SyntaxToken> SignsIn(SyntaxNode code) =>
        code.DescendantTokens().Where(IsSign).ToLookup(token => token.Text);

    private static bool IsSign(SyntaxToken token) => token.Kind() switch
    {
        SyntaxKind.ThrowKeyword => true,
        SyntaxKind.FalseKeyword or SyntaxKind.NullKeyword or SyntaxKind.DefaultKeyword => !IsCompared(token.Parent!),
        SyntaxKind.NumericLiteralToken => IsErrorCode(token),
        _ when token.ValueText is "" or "Empty" => !IsCompared(token.Parent!),
        _ => RefusalWords.AreIn(token.ValueText) || ReportsError(token),
    };

    /// <summary>A call such as <c>LogError(...)</c>. Elsewhere the word most often names a kind of text.</summary>
    private static bool ReportsError(SyntaxToken name) =>
        name.ValueText.Contains("Error") && name.GetNextToken().IsKind(SyntaxKind.OpenParenToken);

    private static bool IsCompared(SyntaxNode value) =>
        value.Parent is ConstantPatternSyntax or BinaryExpressionSyntax { OperatorToken.Text: "==" or "!=" };

    /// <summary>A negative number, or a status of HTTP such as 403.</summary>
    private static bool IsErrorCode(SyntaxToken number) =>
        number.Value is int and >= 400 and < 600 || number.Parent!.Parent.IsKind(SyntaxKind.UnaryMinusExpression);
}
