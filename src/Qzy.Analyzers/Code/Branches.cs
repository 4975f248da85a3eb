using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Tells, by syntax alone, which conditions decide whether some code runs.</summary>
internal static class Branches
{
    /// <summary>The expression by which this code chooses what runs next, if it does.</summary>
    public static ExpressionSyntax? ConditionOf(SyntaxNode code) => code switch
    {
        IfStatementSyntax choice => choice.Condition,
        ConditionalExpressionSyntax choice => choice.Condition,
        SwitchStatementSyntax choice => choice.Expression,
        SwitchExpressionSyntax choice => choice.GoverningExpression,
        WhileStatementSyntax loop => loop.Condition,
        WhenClauseSyntax clause => clause.Condition,
        WhereClauseSyntax clause => clause.Condition,
        BinaryExpressionSyntax { OperatorToken.Text: "&&" or "||" } both => both.Left,
        _ => null,
    };

    /// <summary>The conditions in the member that are written before the code.</summary>
    public static IEnumerable<ExpressionSyntax> ConditionsBefore(SyntaxNode code) => Enclosing.Member(code)
        .DescendantNodes(node => node.SpanStart < code.SpanStart)
        .Select(ConditionOf)
        .OfType<ExpressionSyntax>()
        .Where(condition => condition.Span.End <= code.SpanStart);

    /// <summary>The conditions of the branches that the code stands in, and of earlier ones that may jump past it.</summary>
    public static IEnumerable<ExpressionSyntax> ConditionsFor(SyntaxNode code) => ConditionsBefore(code).Where(condition =>
    {
        var branch = condition.Parent is WhenClauseSyntax clause ? CaseOf(clause) : condition.Parent!;
        return branch.Contains(code) || branch.DescendantNodes().Any(IsJump);
    });

    /// <summary>Those of them that stand in the code's own lambda, local function or member.</summary>
    public static IEnumerable<ExpressionSyntax> ConditionsInFunctionFor(SyntaxNode code) =>
        ConditionsFor(code).Where(condition => Enclosing.Function(condition) == Enclosing.Function(code));

    private static SyntaxNode CaseOf(WhenClauseSyntax clause) => clause.Parent is SwitchLabelSyntax label ? label.Parent! : clause.Parent!;

    private static bool IsJump(SyntaxNode code) =>
        code is ReturnStatementSyntax or ContinueStatementSyntax or GotoStatementSyntax
            or BreakStatementSyntax { Parent: not SwitchSectionSyntax } or YieldStatementSyntax { Expression: null };
}
