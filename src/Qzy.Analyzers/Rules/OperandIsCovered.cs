using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY0002 for an operand of <c>||</c> that later ones cover. One that earlier ones cover is a decided test.</summary>
internal sealed class OperandIsCovered(Decisions decisions)
{
    /// <summary>Each operand is held against all the later ones.</summary>
    private const int MaxOperands = 200;

    public static void Check(Decisions decisions)
    {
        var chains = decisions.Reading.Tests
            .Where(test => test.Kind == TestKind.Text && Conditions.WholeOf(test.Syntax) != test.Syntax)
            .Select(test => Conditions.WholeOf(test.Syntax))
            .Distinct()
            .SelectMany(whole => whole.DescendantNodesAndSelf(node => node is ParenthesizedExpressionSyntax || Conditions.IsLogic(node)))
            .Where(node => node.IsKind(SyntaxKind.LogicalOrExpression)
                && !node.Ancestors().First(outer => outer is not ParenthesizedExpressionSyntax).IsKind(SyntaxKind.LogicalOrExpression));
        foreach (var chain in chains)
        {
            if (Conditions.Operands((BinaryExpressionSyntax)chain) is { Count: <= MaxOperands } operands)
                new OperandIsCovered(decisions).Check(operands);
        }
    }

    private void Check(List<SyntaxNode> codes)
    {
        // From the back: that the operands after this one come to true, and none throws on the way.
        var (later, next) = (Formula.False, (Operand?)null);
        for (var i = codes.Count - 1; i >= 0; i--)
        {
            var operand = Read(codes[i]);
            if (operand is null)
                later = Formula.False;
            else if (operand.Tests.Exists(test => decisions[test] is not null)
                || (later != Formula.False && IsReported(codes[i], operand, later, next!)))
                later &= !operand.Risk;
            else
                later = !operand.Risk & (operand.IsTrue | later);
            next = operand;
        }
    }

    private Operand? Read(SyntaxNode code)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        code = Conditions.WithoutParentheses(code);
        if (!Conditions.IsLogic(code))
            return decisions.TestAt(code) is { IsSilent: false } test && test.Risk != Formula.True
                ? new([test], test.Result, test.Risk)
                : null;
        if (code is PrefixUnaryExpressionSyntax not)
            return Read(not.Operand) is { } inner ? inner with { IsTrue = !inner.IsTrue } : null;

        var (both, goesOn) = ((BinaryExpressionSyntax)code, code.IsKind(SyntaxKind.LogicalAndExpression));
        return Read(both.Left) is { } left && Read(both.Right) is { } right
            ? new(
                [.. left.Tests, .. right.Tests],
                goesOn ? left.IsTrue & right.IsTrue : left.IsTrue | right.IsTrue,
                left.Risk | (left.IsTrue.Is(goesOn) & right.Risk))
            : null;
    }

    private bool IsReported(SyntaxNode code, Operand operand, Formula later, Operand next)
    {
        var (decider, first) = (decisions.Decider, operand.Tests[0]);
        if (operand.Tests.FindLast(test => test.Kind == TestKind.Text) is not { } main || decisions.IsDead(first.Start))
            return false;
        var facts = decider.Slice(first.Start, operand.IsTrue & !operand.Risk & !later);
        if (decider.Check(facts).Status != Status.Unsatisfiable || decider.Check(first.Start, operand.IsTrue).Status != Status.Satisfiable
            || Cause.Of(new Decision(main, main.MatchResult, facts), guard => decisions[guard] is not null, decider) is not { } cause
            || cause.Covers.FindAll(guard => guard.Syntax.SpanStart >= code.Span.End) is not [_, ..] covers
            || IsShortcut(operand, covers))
        {
            return false;
        }

        var example = main.Subject is var (subject, _) ? decider.Example(subject, [operand.IsTrue & !operand.Risk]) : null;
        var message = $"This test is redundant: every value of {Explainer.SubjectOf(main)} that it accepts{Explainer.SuchAs(example)} "
            + $"is also taken by {Explainer.Names(covers, "or")}";
        var finding = new Finding(Descriptors.Redundant, code.GetLocation(), message)
        {
            Example = example,
            Related = covers.ConvertAll(cover => cover.Syntax.GetLocation()),
        }.With(FindingProperties.Outcome, "false");

        // No check is lost if the next operand throws whenever this one does.
        var losesCheck = !decider.Refutes(decider.Slice(first.Start, operand.Risk & !next.Tests[0].Risk));
        decisions.Context.Report(losesCheck ? finding.With(FindingProperties.MayThrow, bool.TrueString) : finding);
        return true;
    }

    /// <summary>A plain test before a regex or a helper is there to save running that.</summary>
    private static bool IsShortcut(Operand operand, List<Test> covers) => !operand.Tests.Exists(IsCostly) && covers.Exists(IsCostly)
        && operand.Tests.TrueForAll(test => test.AsksOnlyLength);

    private static bool IsCostly(Test test) =>
        !test.AsksOnlyLength && test.Operation is not IInvocationOperation { TargetMethod.Name: "IsNullOrWhiteSpace" };

    /// <param name="Tests">The tests in it, in order.</param>
    /// <param name="IsTrue">Its value.</param>
    /// <param name="Risk">When it may throw.</param>
    private sealed record Operand(List<Test> Tests, Formula IsTrue, Formula Risk);
}
