using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Regexes;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>
/// Ranks a decided condition by what its author believed, and not by how much code it kills. Whoever expects a value that
/// cannot come has made a mistake. Whoever checks again, or says a thing twice, has not.
/// </summary>
internal sealed class Belief(DecidedCondition condition, PathSolver solver)
{
    private List<Conflict> Conflicts => condition.Conflicts;

    private SyntaxNode Whole => Conditions.WholeOf(condition.Code);

    public ConditionKind Rank()
    {
        if (DecidesItself())
            return ConditionKind.SelfDeciding;
        if (!IsMistake())
            return ConditionKind.Redundant;

        return Conflicts.TrueForAll(conflict => conflict.IsShadow) ? ConditionKind.Shadowed : ConditionKind.Dead;
    }

    /// <summary>A test like <c>s.Length &lt; 2</c> is there to keep an index or a slice from throwing.</summary>
    private static bool ChecksForTooShort(Test test) => test.AsksOnlyLength && test.IsTrueForEmpty == test.ResultOnMatch;

    /// <summary>As in <c>role.ToLower() == "Admin"</c>, which is a mistake even in a check that throws.</summary>
    private static bool IsDueToCaseOrLength(Conflict conflict) =>
        conflict is { Decided.NeverMatches: true, Covers: [], Test: { AsksOnlyLength: false, Subject.Value: var text } }
        && text.Steps.Any(step => step is ChangingCase or Slicing);

    /// <summary>As in <c>Path.GetExtension(file) == "exe"</c>, which is one too.</summary>
    private static bool NamesWhatLibraryNeverGives(Conflict conflict) =>
        conflict is { Decided.NeverMatches: true, Covers: [], Test.Subject.Value.LibraryOrigin: not null }
        && conflict.Test.Questions.Exists(question => question is TextQuestion { Sought: (_, Anchoring.Both) });

    private static bool LooksForWhiteSpace(TextQuestion question) => question.Sought is var (part, _)
        ? string.IsNullOrWhiteSpace(part)
        : question.CharactersAtPosition?.IsSubsetOf(CharClasses.Space) == true;

    private bool IsMistake()
    {
        if (condition.IsThrowingCheck)
            return condition.AlwaysThrows;
        if (RepeatsEarlierBranch())
            return true;
        if (Conflicts.TrueForAll(new Recheck(condition, solver).IsIn))
            return false;
        if (Conflicts.Exists(IsDueToCaseOrLength) || Conflicts.Exists(NamesWhatLibraryNeverGives))
            return true;
        if (condition.Dead.Count > 0)
            return !IsHarmless(condition.Dead);

        var branch = DeadCode.BranchOf(Whole);
        if (DeadCode.IsAsserted(Whole) || (branch.Count > 0 && IsHarmless(branch)))
            return false;

        return Conflicts.Exists(ExpectsValueThatCannotCome);
    }

    /// <summary>Whether the code is a precaution, or only does what the tests that take its strings do.</summary>
    private bool IsHarmless(List<SyntaxNode> code)
    {
        if (DeadCode.IsPrecaution(code))
            return true;

        // A second check behind a first is as much a precaution when it reports an error as when it throws.
        var isSecondCheck = DeadCode.OnlyReportsError(code) && !Conflicts.Exists(conflict => conflict.IsShadow);
        var covers = Conflicts.SelectMany(conflict => conflict.Covers).ToList();
        return covers.Count > 0 && (isSecondCheck || covers.TrueForAll(cover => DeadCode.LeavesLike(code, cover)));
    }

    /// <summary>As <c>n != 8 || n != 9</c> and <c>s[0] == '~' &amp;&amp; s[0] == '/'</c> do, whatever the string.</summary>
    private bool DecidesItself()
    {
        if (Conflicts is not [{ Test.Subject.Value: var text, Guards: [_, ..] guards } conflict] || condition.IsSpareOperand)
            return false;

        var chain = Conditions.ChainOf(condition.Code);
        if (!guards.TrueForAll(guard => guard.Kind is TestKind.Text or TestKind.Null && chain.Contains(guard.Syntax)))
            return false;

        return solver.Refutes(ValueFormula.Replacing(text, Unknown.AnyString()).Apply(conflict.Facts));
    }

    /// <summary>The same <c>else if</c> twice is a copy that was to be changed, even if it only checks for a blank.</summary>
    private bool RepeatsEarlierBranch()
    {
        for (var branch = Whole.Parent as IfStatementSyntax; branch?.Parent is ElseClauseSyntax { Parent: IfStatementSyntax earlier };)
        {
            if (!condition.Outcome && SyntaxFactory.AreEquivalent(earlier.Condition, Whole))
                return true;

            branch = earlier;
        }

        return false;
    }

    /// <summary>Of a test that makes no statement dead.</summary>
    private bool ExpectsValueThatCannotCome(Conflict conflict)
    {
        if (conflict is not { Decided.NeverMatches: true, Test.Kind: TestKind.Text } || ChecksForTooShort(conflict.Test))
            return false;

        // To ask once more for white space, or to make sure of what has just been trimmed off, is a habit.
        if (conflict.Test.Questions is [TextQuestion question] && LooksForWhiteSpace(question))
            return false;

        if (conflict.IsDueToOrigin)
            return !(condition.Outcome && conflict.Test.Subject?.Value is DerivedText { Step: Trimming });

        // To keep out a value that is already gone only says so twice.
        var isOneOfSeveral = condition.IsSpareOperand || Conflicts.Count > 1;
        if (condition.Outcome)
            return !isOneOfSeveral && !conflict.IsShadow && DeadCode.BranchOf(Whole).Count == 0;

        var isCoveredByOtherOperands = conflict.VisibleGuards.TrueForAll(guard => Whole.Contains(guard.Syntax));
        return !isCoveredByOtherOperands;
    }
}
