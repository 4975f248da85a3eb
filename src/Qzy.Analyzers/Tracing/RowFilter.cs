using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Tells, by syntax alone, whether only some rows of a table come to an expression, as under <c>if (row.IsRegex)</c>.
/// </summary>
internal static class RowFilter
{
    public static bool StandsBefore(SyntaxNode use)
    {
        if (use.DescendantNodesAndSelf().Any(PicksByPosition))
            return true;

        var loops = use.Ancestors().Where(node => VariablesOf(node).Any()).ToList();
        if ((loops.Find(one => MentionsVariableOf(one, use)) ?? loops.FirstOrDefault()) is not { } loop)
            return false;
        if (loop is ForStatementSyntax { Incrementors: [AssignmentExpressionSyntax] })
            return true;
        if (SequenceOf(loop)?.DescendantTokens().Any(IsFilter) == true)
            return true;

        return loop.DescendantNodes().Select(Branches.ConditionOf).OfType<ExpressionSyntax>()
            .Any(condition => condition.Span.End <= use.SpanStart && MentionsVariableOf(loop, condition));
    }

    /// <summary>As in <c>rows[2 * i]</c>, where patterns and replacements may stand by turns.</summary>
    private static bool PicksByPosition(SyntaxNode code) => code
        is ArgumentSyntax { Parent: BracketedArgumentListSyntax, Expression: BinaryExpressionSyntax or PrefixUnaryExpressionSyntax }
        or InvocationExpressionSyntax
        {
            Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "First" or "Last" or "ElementAt" },
        };

    private static bool IsFilter(SyntaxToken name) =>
        name.ValueText is "Where" or "FindAll" or "Skip" or "SkipWhile" or "Take" or "TakeWhile";

    private static bool MentionsVariableOf(SyntaxNode loop, SyntaxNode code) =>
        code.DescendantTokens().Select(token => token.ValueText).Intersect(VariablesOf(loop)).Any();

    /// <summary>The names that a loop, a lambda or a query has for its element. Other code has none.</summary>
    private static IEnumerable<string> VariablesOf(SyntaxNode loop)
    {
        var names = loop switch
        {
            ForEachStatementSyntax each => [each.Identifier],
            ForEachVariableStatementSyntax each =>
                each.Variable.DescendantNodes().OfType<SingleVariableDesignationSyntax>().Select(part => part.Identifier),
            ForStatementSyntax { Declaration: { } counters } =>
                counters.Variables.Select(counter => counter.Identifier),
            SimpleLambdaExpressionSyntax lambda => [lambda.Parameter.Identifier],
            ParenthesizedLambdaExpressionSyntax lambda => lambda.ParameterList.Parameters.Select(one => one.Identifier),
            QueryExpressionSyntax query => [query.FromClause.Identifier],
            _ => [],
        };
        return names.Select(name => name.ValueText);
    }

    private static ExpressionSyntax? SequenceOf(SyntaxNode loop) => loop switch
    {
        CommonForEachStatementSyntax each => each.Expression,
        { Parent: ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } } => call.Expression,
        _ => null,
    };
}
