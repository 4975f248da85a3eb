using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>A piece of Boolean code, and the value that it has.</summary>
internal sealed record CodeOutcome(SyntaxNode Code, bool Outcome);

/// <summary>The value of a condition, and the operands that force it to have that value.</summary>
internal sealed record ForcedOutcome(bool Outcome, List<SyntaxNode> Operands);

/// <summary>
/// Reads the syntax of conditions: tests joined by <c>!</c>, <c>&amp;&amp;</c> and <c>||</c>, which a flow graph takes
/// apart.
/// </summary>
internal static class Conditions
{
    public static bool IsLogic(SyntaxNode code) => code.Kind()
        is SyntaxKind.LogicalNotExpression or SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression;

    /// <summary>The whole condition that some code is an operand of.</summary>
    public static SyntaxNode WholeOf(SyntaxNode operand)
    {
        while (operand.Parent is { } parent && (parent is ParenthesizedExpressionSyntax || IsLogic(parent)))
            operand = parent;
        return operand;
    }

    /// <summary>The chain of <c>&amp;&amp;</c>, or of <c>||</c>, that the code is an operand of; or else the code itself.</summary>
    public static SyntaxNode ChainOf(SyntaxNode operand)
    {
        var around = operand.Ancestors().Where(outer => outer is not ParenthesizedExpressionSyntax);
        if (around.First() is not BinaryExpressionSyntax nearest || !IsLogic(nearest))
            return operand;

        return around.TakeWhile(outer => outer.RawKind == nearest.RawKind).Last();
    }

    public static bool IsReturned(SyntaxNode operand) =>
        WholeOf(operand).Parent is ReturnStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax;

    public static SyntaxNode WithoutParentheses(SyntaxNode code)
    {
        while (code is ParenthesizedExpressionSyntax outer)
            code = outer.Expression;
        return code;
    }

    /// <summary>
    /// The test as its author sees it, with the <c>!</c>, the <c>?? false</c> or the <c>case</c> around it, and the
    /// value that this has when the test has the given one. Null where the right side of <c>??</c> may differ.
    /// </summary>
    public static CodeOutcome? AsWritten(SyntaxNode test, bool outcome)
    {
        for (var inner = test; ; inner = inner.Parent!)
        {
            switch (inner.Parent)
            {
                case ParenthesizedExpressionSyntax:
                    break;
                case PrefixUnaryExpressionSyntax not when not.IsKind(SyntaxKind.LogicalNotExpression):
                    test = not;
                    outcome = !outcome;
                    break;
                case BinaryExpressionSyntax { OperatorToken.Text: "??" } coalesce when coalesce.Left == inner:
                    var sameValue = outcome ? SyntaxKind.TrueLiteralExpression : SyntaxKind.FalseLiteralExpression;
                    if (!coalesce.Right.IsKind(sameValue))
                        return null;
                    test = coalesce;
                    break;
                case CaseSwitchLabelSyntax label:
                    return new CodeOutcome(label, outcome);
                default:
                    return new CodeOutcome(test, outcome);
            }
        }
    }

    /// <summary>The operands of a chain of one operator, in order. A chain may be thousands long.</summary>
    public static List<SyntaxNode> Operands(BinaryExpressionSyntax chain)
    {
        var operands = new List<SyntaxNode>();
        var pending = new Stack<SyntaxNode>([chain]);
        while (pending.Count > 0)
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

    /// <summary>The value that some known operands force on a condition. Null if they leave it open.</summary>
    public static ForcedOutcome? Evaluate(SyntaxNode condition, Func<SyntaxNode, bool?> outcomeOf)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        condition = WithoutParentheses(condition);
        if (outcomeOf(condition) is { } outcome)
            return new ForcedOutcome(outcome, [condition]);
        if (!IsLogic(condition))
            return null;
        if (condition is PrefixUnaryExpressionSyntax not)
            return Evaluate(not.Operand, outcomeOf) is { } inner ? inner with { Outcome = !inner.Outcome } : null;

        // One true operand decides ||, and one false operand decides &&. The other value takes all the operands.
        var decisive = condition.IsKind(SyntaxKind.LogicalOrExpression);
        var parts = Operands((BinaryExpressionSyntax)condition).ConvertAll(operand => Evaluate(operand, outcomeOf));
        if (parts.Find(part => part?.Outcome == decisive) is { } deciding)
            return deciding;
        return parts.Contains(null)
            ? null
            : new ForcedOutcome(!decisive, [.. parts.SelectMany(part => part!.Operands)]);
    }
}
