using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// How tests stand in the source: inside <c>!</c>, <c>&amp;&amp;</c> and <c>||</c>, which the flow graph has taken apart.
/// </summary>
internal static class Conditions
{
    /// <summary>
    /// The code that a finding on a test stands at, with its <c>!</c> or its <c>case</c>, and the value that this then has.
    /// </summary>
    /// <returns>Null for the left side of <c>??</c> where the right side may give another value.</returns>
    public static (SyntaxNode Code, bool Outcome)? Around(SyntaxNode test, bool outcome)
    {
        for (var inner = test; ; inner = inner.Parent!)
        {
            switch (inner.Parent)
            {
                case ParenthesizedExpressionSyntax:
                    break;
                case PrefixUnaryExpressionSyntax not when not.IsKind(SyntaxKind.LogicalNotExpression):
                    (test, outcome) = (not, !outcome);
                    break;
                case BinaryExpressionSyntax coalesce when coalesce.IsKind(SyntaxKind.CoalesceExpression) && coalesce.Left == inner:
                    if (!coalesce.Right.IsKind(outcome ? SyntaxKind.TrueLiteralExpression : SyntaxKind.FalseLiteralExpression))
                        return null;
                    test = coalesce;
                    break;
                case CaseSwitchLabelSyntax label:
                    return (label, outcome);
                default:
                    return (test, outcome);
            }
        }
    }

    /// <summary>The whole condition that some code is an operand of.</summary>
    public static SyntaxNode WholeOf(SyntaxNode operand)
    {
        while (operand.Parent is { } parent && (parent is ParenthesizedExpressionSyntax || IsLogic(parent)))
            operand = parent;
        return operand;
    }

    public static bool IsReturned(SyntaxNode operand) =>
        WholeOf(operand).Parent is ReturnStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax;

    public static bool IsLogic(SyntaxNode code) =>
        code.Kind() is SyntaxKind.LogicalNotExpression or SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression;

    public static SyntaxNode WithoutParentheses(SyntaxNode code)
    {
        while (code is ParenthesizedExpressionSyntax outer)
            code = outer.Expression;
        return code;
    }

    /// <summary>The operands of a chain of one operator, in order. A chain may be thousands long.</summary>
    public static List<SyntaxNode> Operands(BinaryExpressionSyntax chain)
    {
        var operands = new List<SyntaxNode>();
        for (var pending = new Stack<SyntaxNode>([chain]); pending.Count > 0;)
        {
            var part = WithoutParentheses(pending.Pop());
            if (part is BinaryExpressionSyntax both && both.RawKind == chain.RawKind)
            {
                pending.Push(both.Right);
                pending.Push(both.Left);
            }
            else
            {
                operands.Add(part);
            }
        }
        return operands;
    }

    /// <summary>The value that a condition has, and the operands that force it. Null if the known operands leave it open.</summary>
    public static (bool Outcome, List<SyntaxNode> Due)? Evaluate(SyntaxNode condition, Func<SyntaxNode, bool?> known)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        condition = WithoutParentheses(condition);
        if (known(condition) is { } outcome)
            return (outcome, [condition]);
        if (!IsLogic(condition))
            return null;
        if (condition is PrefixUnaryExpressionSyntax not)
            return Evaluate(not.Operand, known) is var (inner, due) ? (!inner, due) : null;

        var decisive = condition.IsKind(SyntaxKind.LogicalOrExpression);
        var parts = Operands((BinaryExpressionSyntax)condition).ConvertAll(operand => Evaluate(operand, known));
        return parts.Find(part => part?.Outcome == decisive)
            ?? (parts.Contains(null) ? null : (!decisive, [.. parts.SelectMany(part => part!.Value.Due)]));
    }
}
