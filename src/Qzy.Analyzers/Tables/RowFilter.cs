using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Tables;

/// <summary>Tells, by syntax alone, whether only some rows of a table come to an expression, as under <c>if (row.IsRegex)</c>.</summary>
internal static class RowFilter
{
    public static bool StandsBefore(SyntaxNode use)
    {
        var walks = use.Ancestors().Where(node => VariablesOf(node).Any()).ToList();
        return (walks.Find(one => Mentions(use, one)) ?? walks.FirstOrDefault()) is { } walk
            && (SourceOf(walk)?.DescendantTokens().Any(IsFilter) == true
                || walk.DescendantNodes().Select(ConditionOf).Any(test => test?.Span.End <= use.SpanStart && Mentions(test!, walk)));
    }

    private static bool IsFilter(SyntaxToken name) =>
        name.ValueText is "Where" or "FindAll" or "Skip" or "SkipWhile" or "Take" or "TakeWhile";

    private static bool Mentions(SyntaxNode code, SyntaxNode walk) =>
        code.DescendantTokens().Select(token => token.ValueText).Intersect(VariablesOf(walk).Select(name => name.ValueText)).Any();

    private static IEnumerable<SyntaxToken> VariablesOf(SyntaxNode walk) => walk switch
    {
        ForEachStatementSyntax loop => [loop.Identifier],
        ForEachVariableStatementSyntax loop =>
            loop.Variable.DescendantNodes().OfType<SingleVariableDesignationSyntax>().Select(part => part.Identifier),
        ForStatementSyntax { Declaration: { } counters } => counters.Variables.Select(counter => counter.Identifier),
        SimpleLambdaExpressionSyntax lambda => [lambda.Parameter.Identifier],
        ParenthesizedLambdaExpressionSyntax lambda => lambda.ParameterList.Parameters.Select(parameter => parameter.Identifier),
        QueryExpressionSyntax query => [query.FromClause.Identifier],
        _ => [],
    };

    private static ExpressionSyntax? SourceOf(SyntaxNode walk) =>
        (walk as CommonForEachStatementSyntax)?.Expression ?? (walk.Parent?.Parent?.Parent as InvocationExpressionSyntax)?.Expression;

    private static ExpressionSyntax? ConditionOf(SyntaxNode choice) => choice switch
    {
        IfStatementSyntax one => one.Condition,
        ConditionalExpressionSyntax one => one.Condition,
        SwitchStatementSyntax one => one.Expression,
        SwitchExpressionSyntax one => one.GoverningExpression,
        WhereClauseSyntax one => one.Condition,
        BinaryExpressionSyntax one when one.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression => one.Left,
        _ => null,
    };
}
