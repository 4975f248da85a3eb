using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>Recognizes defensive code: a decided test that only makes sure, once more, of what its author takes to be so.</summary>
internal sealed class Recheck(DecidedCondition condition, PathSolver solver)
{
    public bool IsIn(Conflict conflict)
    {
        conflict = conflict.OfSetter ?? conflict;
        var test = conflict.TextTest;
        if (test.AsksOnlyForBlank)
            return !DeadCodeNeedsText(test);
        if (test.ReadsSuccess)
            return !conflict.Decided.NeverMatches || conflict.Guards.Exists(guard => AskTheSame(guard, test));

        var decided = conflict.Decided;
        if (ChecksThatIndexIsFound(decided) || ChecksForEnoughParts(decided) || GuardsSlice(decided))
            return true;
        return ChecksForm(conflict) || LeavesOnlyFallback(conflict);
    }

    /// <summary>Whether it makes sure that an extension has its dot and more, or turns away a file name that has a slash.</summary>
    private bool ChecksForm(Conflict conflict)
    {
        if (conflict.Test is not { Subject.Value.LibraryOrigin: not null, Questions: [TextQuestion question] })
            return false;
        if (!conflict.Covers.TrueForAll(cover => cover.AsksOnlyForBlank))
            return false;
        if (condition.IsSpareOperand && question.Sought is (var text, Anchoring.Both) && !text.Any(char.IsLetterOrDigit))
            return true;
        return !conflict.Decided.NeverMatches || (question.Sought is ([_], Anchoring.None) && DeadCode.OnlyReportsError(condition.Dead));
    }

    /// <summary>As <c>parts.Length &lt; 2</c> does after a <c>Split</c> of a string that always has the separator.</summary>
    private static bool ChecksForEnoughParts(DecidedTest decided) =>
        decided.Test.Questions.Exists(SplitParts.AreCountedBy) && decided.Test.IsTrueForEmpty != decided.Outcome;

    private static bool AskTheSame(Test one, Test other) =>
        one.Syntax.IsEquivalentTo(other.Syntax, topLevel: false) && one.Meaning.IsSameAs(other.Meaning);

    /// <summary>As <c>at &lt; 0</c> does after <c>var at = s.IndexOf('/')</c>, where there is always a slash.</summary>
    private static bool ChecksThatIndexIsFound(DecidedTest decided)
    {
        const int NotFound = -1;
        if (decided.Test is not { AsksOnlyLength: false, Operation: IBinaryOperation { LeftOperand: ILocalReferenceOperation } test })
            return false;
        if (!test.LeftOperand.Type.IsInt32() || test.RightOperand.ConstantValue.Value is not int limit)
            return false;

        return RangeQuestion.Compares(NotFound, test.OperatorKind, limit) == !decided.Outcome;
    }

    /// <summary>As in <c>s.Length >= 4 ? s[..4] : s</c>, where the string is always long enough.</summary>
    private static bool GuardsSlice(DecidedTest decided)
    {
        if (decided.Test is not { AsksOnlyLength: true, Subject.Spelling: var text } test || test.IsTrueForEmpty == decided.Outcome)
            return false;

        var own = Enclosing.Statement(test.Syntax);
        var ownAndNext = own.Parent!.ChildNodes().SkipWhile(other => other != own).Take(own is StatementSyntax ? 2 : 1);
        return ownAndNext.SelectMany(code => code.DescendantNodes())
            .Any(part => part.SpanStart > test.Syntax.SpanStart && IsSliced(part) && part.IsEquivalentTo(text, topLevel: false));

        static bool IsSliced(SyntaxNode code) => code.Parent
            is ElementAccessExpressionSyntax or MemberAccessExpressionSyntax { Name.Identifier.Text: "Substring" or "Remove" or "AsSpan" };
    }

    /// <summary>Statements that work with a string where only a blank one comes show a wrong <c>!</c> above them.</summary>
    private bool DeadCodeNeedsText(Test test)
    {
        if (test.Subject is not var (text, spelling))
            return false;

        var parts = condition.Dead.OfType<StatementSyntax>().SelectMany(statement => statement.DescendantNodes());
        return parts.Any(part => part.IsEquivalentTo(spelling, topLevel: false))
            && solver.Check(test.Path, !text.Ask(TextQuestion.IsBlank)).IsImpossible;
    }

    /// <summary>Whether the test is always true, and what comes after it is only there in case that it should not be.</summary>
    private bool LeavesOnlyFallback(Conflict conflict)
    {
        if (!condition.Outcome)
            return false;
        if (condition.Dead is [BreakStatementSyntax] || conflict.Covers.Exists(cover => IsOtherCase(cover, conflict)))
            return true;

        return !conflict.Decided.NeverMatches && conflict.IsDueToOrigin;
    }

    /// <summary>Whether the guard leads to an earlier branch of the same chain, for strings that this test does not want.</summary>
    private bool IsOtherCase(Test guard, Conflict conflict)
    {
        if (Conditions.AsWritten(guard.Syntax, guard.ResultOnMatch) is not { Outcome: true, Code: var written })
            return false;

        var branch = DeadCode.BranchOf(Conditions.WholeOf(written));
        if (branch.Count == 0 || branch.Exists(code => code.Contains(condition.Code)))
            return false;

        return solver.Refutes(guard.Matching & conflict.Test.Meaning.Is(conflict.Decided.Outcome));
    }
}
