using Qzy.Analyzers.Code;

namespace Qzy.CodeFixes.Checks;

/// <summary>Finds the signs that a branch or a row turns its input away, and so is a check that no move may get around.</summary>
internal static class Refusal
{
    public static bool IsIn(SyntaxNode code) => code.DescendantTokens().Any(IsSign);

    /// <summary>Whether a row has a sign that another lacks in that column. A <c>null</c> in an unused column is none.</summary>
    public static bool SetsApart(SyntaxNode row, SyntaxNode other, SemanticModel model) =>
        SignsIn(row, model).Except(SignsIn(other, model)).Any();

    private static IEnumerable<(string Column, string Sign)> SignsIn(SyntaxNode row, SemanticModel model) =>
        from token in row.DescendantTokens()
        where IsSign(token) || token.IsKind(SyntaxKind.TrueKeyword)
        let column = ColumnOf(token, row, model)
        where IsSign(token) || RefusalWords.AreIn(column)
        select (column, KindOf(token));

    /// <summary>One error code refuses as much as another, and in a long table both may be mere row numbers.</summary>
    private static string KindOf(SyntaxToken sign) => sign.IsKind(SyntaxKind.NumericLiteralToken) ? "error code" : sign.Text;

    /// <summary>The names or positions that lead from the token up to the row.</summary>
    private static string ColumnOf(SyntaxToken token, SyntaxNode row, SemanticModel model)
    {
        var parts = token.Parent!.AncestorsAndSelf().TakeWhile(part => part != row);
        return string.Join(".", parts.Select(part => LabelOf(part, model)).OfType<string>());
    }

    private static string? LabelOf(SyntaxNode part, SemanticModel model) => part switch
    {
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } item =>
            model.GetTypeInfo(tuple).ConvertedType is INamedTypeSymbol { IsTupleType: true } type
                ? type.TupleElements[tuple.Arguments.IndexOf(item)].Name
                : item.ToString(),
        ArgumentSyntax argument => (model.GetOperation(argument) as IArgumentOperation)?.Parameter?.Name,
        AssignmentExpressionSyntax member => member.Left.ToString(),
        AnonymousObjectMemberDeclaratorSyntax member => member.NameEquals?.ToString(),
        ExpressionSyntax { Parent: InitializerExpressionSyntax list } item => $"{list.Expressions.IndexOf(item)}",
        _ => null,
    };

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
