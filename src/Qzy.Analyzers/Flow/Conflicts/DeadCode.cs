using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>The code that never runs because a condition has one value only.</summary>
internal static class DeadCode
{
    /// <param name="condition">A whole condition, a case label or the pattern of one.</param>
    /// <param name="outcome">Its value.</param>
    /// <param name="isDead">Whether another label never matches.</param>
    public static List<SyntaxNode> Of(SyntaxNode condition, bool outcome, Func<SwitchLabelSyntax, bool> isDead)
    {
        if (!outcome && (condition as SwitchLabelSyntax ?? condition.Parent as SwitchLabelSyntax)?.Parent is SwitchSectionSyntax section)
            return section.Labels.All(isDead) && !HasJump(section.Parent!) ? [.. section.Statements.SelectMany(Flatten)] : [];

        List<SyntaxNode> dead = [.. Branch(condition, !outcome).SelectMany(Flatten)];
        if (condition.Parent is IfStatementSyntax choice && (outcome ? choice.Statement : choice.Else?.Statement) is { } taken
            && Exits(taken))
            dead.AddRange(After(choice));
        return dead;
    }

    /// <summary>Whether the code only throws or asserts, as code that is not expected to run does.</summary>
    public static bool IsPrecaution(List<SyntaxNode> code) =>
        code.TrueForAll(IsAssertion)
        || (code[code.Count - 1] is var last && (last is ThrowStatementSyntax or ThrowExpressionSyntax || CalleeOf(last).Contains("Throw"))
            && !code.Exists(part => part.DescendantNodesAndSelf().Any(node => node is ReturnStatementSyntax or YieldStatementSyntax)));

    /// <summary>Whether the code only leaves, in the same way as it does where a guard has matched.</summary>
    public static bool LeavesLike(List<SyntaxNode> code, Test guard)
    {
        if (Conditions.Around(guard.Syntax, guard.MatchResult) is not var (test, _))
            return false;
        var whole = Conditions.WholeOf(test);
        return code is [ReturnStatementSyntax or BreakStatementSyntax or ContinueStatementSyntax or GotoStatementSyntax or ExpressionSyntax]
            && Branch(whole, side: true).SelectMany(Flatten).ToList() is [var exit]
            && exit != code[0] && SyntaxFactory.AreEquivalent(exit, code[0]);
    }

    /// <summary>What runs only when the condition has this value.</summary>
    private static IEnumerable<SyntaxNode> Branch(SyntaxNode condition, bool side) => (condition.Parent, side) switch
    {
        (IfStatementSyntax choice, true) => [choice.Statement],
        (IfStatementSyntax { Else: { } otherwise }, false) => [otherwise.Statement],
        (ConditionalExpressionSyntax choice, _) when choice.Condition == condition => [side ? choice.WhenTrue : choice.WhenFalse],
        (WhileStatementSyntax loop, true) => [loop.Statement],
        (ForStatementSyntax loop, true) when loop.Condition == condition => [loop.Statement],
        (WhileStatementSyntax or DoStatementSyntax, false)
            when !condition.Parent.DescendantNodes().Any(node => node is BreakStatementSyntax) =>
            After((StatementSyntax)condition.Parent),
        (CatchFilterClauseSyntax { Parent: CatchClauseSyntax handler }, true) => [handler.Block],
        (WhenClauseSyntax clause, true) => Branch(clause, side),
        (SwitchExpressionArmSyntax arm, true) when condition != arm.Expression => [arm.Expression],
        (CasePatternSwitchLabelSyntax label, true) => Branch(label, side),
        (SwitchSectionSyntax { Labels.Count: 1 } section, true) when !HasJump(section.Parent!) => section.Statements,
        _ => [],
    };

    private static bool HasJump(SyntaxNode code) => code.DescendantNodes().Any(node => node is GotoStatementSyntax);

    private static IEnumerable<SyntaxNode> Flatten(SyntaxNode code) => code is BlockSyntax block ? block.Statements : [code];

    /// <summary>The statements that only the end of this one leads to.</summary>
    private static IEnumerable<SyntaxNode> After(StatementSyntax statement)
    {
        while (statement.Parent is ElseClauseSyntax { Parent: IfStatementSyntax earlier } && Exits(earlier.Statement))
            statement = earlier;
        var own = statement.Parent as GlobalStatementSyntax ?? (SyntaxNode)statement;
        return own.Parent is not (BlockSyntax or SwitchSectionSyntax or CompilationUnitSyntax) ? [] : own.Parent.ChildNodes()
            .SkipWhile(other => other != own).Skip(1)
            .Select(other => (other as GlobalStatementSyntax)?.Statement ?? other)
            .TakeWhile(other => other is StatementSyntax and not LabeledStatementSyntax)
            .Where(other => other is not LocalFunctionStatementSyntax);
    }

    private static bool Exits(StatementSyntax statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return statement switch
        {
            BlockSyntax { Statements: [.., var last] } => Exits(last),
            IfStatementSyntax { Else: { } otherwise } choice => Exits(choice.Statement) && Exits(otherwise.Statement),
            _ => statement.Kind() is SyntaxKind.ReturnStatement or SyntaxKind.ThrowStatement or SyntaxKind.BreakStatement
                or SyntaxKind.ContinueStatement or SyntaxKind.GotoStatement or SyntaxKind.YieldBreakStatement,
        };
    }

    private static bool IsAssertion(SyntaxNode code) => CalleeOf(code) is var callee
        && (callee.EndsWith(".Fail", StringComparison.Ordinal) || callee.EndsWith(".Assert", StringComparison.Ordinal));

    private static string CalleeOf(SyntaxNode code) =>
        code is ExpressionStatementSyntax { Expression: InvocationExpressionSyntax call } ? call.Expression.ToString() : "";
}
