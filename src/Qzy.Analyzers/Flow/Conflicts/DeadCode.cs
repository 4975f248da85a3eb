using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>
/// Finds the code that never runs because a condition has one value only, and tells what sort of code it is.
/// </summary>
internal static class DeadCode
{
    /// <param name="condition">A whole condition, a case label or the pattern of one.</param>
    /// <param name="outcome">Its value.</param>
    /// <param name="neverMatches">Whether a label never matches.</param>
    public static List<SyntaxNode> Of(SyntaxNode condition, bool outcome, Func<SwitchLabelSyntax, bool> neverMatches)
    {
        var label = condition as SwitchLabelSyntax ?? condition.Parent as SwitchLabelSyntax;
        if (!outcome && label?.Parent is SwitchSectionSyntax section)
        {
            var isDead = section.Labels.All(neverMatches) && !HasGoto(section.Parent!);
            return isDead ? [.. section.Statements.SelectMany(WithoutBraces)] : [];
        }

        List<SyntaxNode> dead = [.. OnlyRunsWhen(condition, !outcome).SelectMany(WithoutBraces)];
        if (condition.Parent is IfStatementSyntax choice)
        {
            var taken = outcome ? choice.Statement : choice.Else?.Statement;
            if (taken is not null && AlwaysJumps(taken))
                dead.AddRange(After(choice));
        }
        return dead;
    }

    /// <summary>The code that runs only when a whole condition is true.</summary>
    public static List<SyntaxNode> BranchOf(SyntaxNode condition) => [.. OnlyRunsWhenTrue(condition).SelectMany(WithoutBraces)];

    /// <summary>Whether the condition is what an assertion checks, as in <c>Debug.Assert(c)</c> and <c>c.Should().BeFalse()</c>.</summary>
    public static bool IsAsserted(SyntaxNode condition)
    {
        var callee = condition.Parent switch
        {
            ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } => call.Expression,
            MemberAccessExpressionSyntax access => access.Name,
            _ => null,
        };
        return callee is not null && Words.HasAny(callee.ToString(), "assert", "should", "requires", "ensures");
    }

    /// <summary>Whether the code only throws or asserts, as code that is not expected to run does.</summary>
    public static bool IsPrecaution(List<SyntaxNode> code)
    {
        if (code.TrueForAll(IsAssertion))
            return true;
        var last = code[code.Count - 1];
        var endsInThrow = last is ThrowStatementSyntax or ThrowExpressionSyntax || CalleeOf(last).Contains("Throw");
        var parts = code.SelectMany(part => part.DescendantNodesAndSelf());
        return endsInThrow && !parts.Any(node => node is ReturnStatementSyntax or YieldStatementSyntax);
    }

    /// <summary>Whether the code does little but to say that its input is wrong, as <c>errors.Add(...); return false;</c> does.</summary>
    public static bool OnlyReportsError(List<SyntaxNode> code)
    {
        if (code.Count > 2 || code.Exists(part => part is not (ExpressionStatementSyntax or ReturnStatementSyntax or ExpressionSyntax)))
            return false;

        var names = code.SelectMany(part => part.DescendantTokens()).Where(token => token.IsKind(SyntaxKind.IdentifierToken));
        return names.Any(name => Words.HasAny(name.Text, "error", "errors", "fail", "failure", "invalid", "bad"));
    }

    /// <summary>
    /// Whether the code only leaves, in the same way as the code that runs where a guard has matched.
    /// </summary>
    public static bool LeavesLike(List<SyntaxNode> code, Test guard)
    {
        if (code is not [var own] || !IsExitOrResult(own))
            return false;
        if (Conditions.AsWritten(guard.Syntax, guard.ResultOnMatch) is not { } written)
            return false;
        var ofGuard = BranchOf(Conditions.WholeOf(written.Code));
        return ofGuard is [var exit] && exit != own && SyntaxFactory.AreEquivalent(exit, own);
    }

    private static bool IsExitOrResult(SyntaxNode code) =>
        code is ReturnStatementSyntax or BreakStatementSyntax or ContinueStatementSyntax or GotoStatementSyntax
            or ExpressionSyntax;

    private static IEnumerable<SyntaxNode> OnlyRunsWhen(SyntaxNode condition, bool outcome) =>
        outcome ? OnlyRunsWhenTrue(condition) : OnlyRunsWhenFalse(condition);

    private static IEnumerable<SyntaxNode> OnlyRunsWhenTrue(SyntaxNode condition) => condition.Parent switch
    {
        IfStatementSyntax choice => [choice.Statement],
        ConditionalExpressionSyntax choice when choice.Condition == condition => [choice.WhenTrue],
        WhileStatementSyntax loop => [loop.Statement],
        ForStatementSyntax loop when loop.Condition == condition => [loop.Statement],
        CatchFilterClauseSyntax { Parent: CatchClauseSyntax handler } => [handler.Block],
        WhenClauseSyntax or CasePatternSwitchLabelSyntax => OnlyRunsWhenTrue(condition.Parent),
        SwitchExpressionArmSyntax arm when arm.Expression != condition => [arm.Expression],
        SwitchSectionSyntax { Labels.Count: 1 } section when !HasGoto(section.Parent!) => section.Statements,
        _ => [],
    };

    private static IEnumerable<SyntaxNode> OnlyRunsWhenFalse(SyntaxNode condition) => condition.Parent switch
    {
        IfStatementSyntax { Else: { } otherwise } => [otherwise.Statement],
        ConditionalExpressionSyntax choice when choice.Condition == condition => [choice.WhenFalse],
        WhileStatementSyntax or DoStatementSyntax when !HasBreak(condition.Parent) =>
            After((StatementSyntax)condition.Parent),
        _ => [],
    };

    private static bool HasGoto(SyntaxNode code) => code.DescendantNodes().Any(node => node is GotoStatementSyntax);

    private static bool HasBreak(SyntaxNode code) =>
        code.DescendantNodes().Any(node => node is BreakStatementSyntax) || ConditionalCode.IsIn(code);

    private static IEnumerable<SyntaxNode> WithoutBraces(SyntaxNode code) =>
        code is BlockSyntax block ? block.Statements : [code];

    /// <summary>The statements that only the end of this one leads to.</summary>
    private static IEnumerable<SyntaxNode> After(StatementSyntax statement)
    {
        // An `else if` ends its whole chain, if the branches before it jump away.
        while (statement.Parent is ElseClauseSyntax { Parent: IfStatementSyntax earlier } && AlwaysJumps(earlier.Statement))
            statement = earlier;

        var own = statement.Parent as GlobalStatementSyntax ?? (SyntaxNode)statement;
        if (own.Parent is not (BlockSyntax or SwitchSectionSyntax or CompilationUnitSyntax))
            return [];
        return own.Parent.ChildNodes()
            .SkipWhile(other => other != own)
            .Skip(1)
            .Select(other => (other as GlobalStatementSyntax)?.Statement ?? other)
            .TakeWhile(other => other is StatementSyntax and not LabeledStatementSyntax && !ConditionalCode.IsRightBefore(other))
            .Where(other => other is not LocalFunctionStatementSyntax);
    }

    private static bool AlwaysJumps(StatementSyntax statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return statement switch
        {
            // Another build may lack the jump.
            BlockSyntax { CloseBraceToken.ContainsDirectives: true } => false,
            BlockSyntax { Statements: [.., var last] } => AlwaysJumps(last),
            IfStatementSyntax { Else: { } otherwise } choice =>
                AlwaysJumps(choice.Statement) && AlwaysJumps(otherwise.Statement),
            _ => statement.Kind() is SyntaxKind.ReturnStatement or SyntaxKind.ThrowStatement or SyntaxKind.BreakStatement
                or SyntaxKind.ContinueStatement or SyntaxKind.GotoStatement or SyntaxKind.YieldBreakStatement,
        };
    }

    private static bool IsAssertion(SyntaxNode code)
    {
        var callee = CalleeOf(code);
        return callee.EndsWith(".Fail", StringComparison.Ordinal)
            || callee.EndsWith(".Assert", StringComparison.Ordinal);
    }

    private static string CalleeOf(SyntaxNode code) =>
        code is ExpressionStatementSyntax { Expression: InvocationExpressionSyntax call }
            ? call.Expression.ToString()
            : "";
}
