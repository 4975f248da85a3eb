using Qzy.Analyzers.Code;

namespace Qzy.CodeFixes.Checks;

/// <summary>Finds the signs that a branch or a row turns its input away, and so is a check that no move may get around.</summary>
internal static class Refusal
{
    public static int CountSignsIn(SyntaxNode code) => code.DescendantTokens().Count(IsSign);

    private static bool IsSign(SyntaxToken token) => token.Kind() switch
    {
        SyntaxKind.ThrowKeyword => true,
        SyntaxKind.FalseKeyword or SyntaxKind.NullKeyword or SyntaxKind.DefaultKeyword => !IsCompared(token.Parent!),
        SyntaxKind.NumericLiteralToken => IsErrorCode(token),
        _ => RefusalWords.AreIn(token.ValueText),
    };

    private static bool IsCompared(SyntaxNode value) =>
        value.Parent is ConstantPatternSyntax or BinaryExpressionSyntax { OperatorToken.Text: "==" or "!=" };

    /// <summary>A negative number, or a status of HTTP such as 403.</summary>
    private static bool IsErrorCode(SyntaxToken number) =>
        number.Value is int and >= 400 and < 600 || number.Parent!.Parent.IsKind(SyntaxKind.UnaryMinusExpression);
}
