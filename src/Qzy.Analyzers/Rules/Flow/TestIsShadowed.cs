using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>A test whose strings are all taken by earlier tests, so that its code never runs.</summary>
internal sealed class TestIsShadowed() : DecidedConditionRule(Descriptor, ConditionKind.Shadowed)
{
    /// <summary>The rule on covered rows reports this too.</summary>
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY0003",
        "Shadowed test",
        "Reliability",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Earlier tests, arms or rows take every string that this one accepts.",
        WellKnownDiagnosticTags.Unnecessary);

    protected override Headline HeadlineOfTest(DecidedCondition condition) =>
        condition.Outcome ? NamingDeadCode(condition) : new Headline("This test never succeeds");

    protected override Finding WithHints(Finding finding, DecidedCondition condition, FunctionAnalysis function)
    {
        if (condition is not { Conflicts: [var shadow], Outcome: false, IsThrowingCheck: false })
            return finding;
        return finding.WithFlag(FindingProperties.Movable, AllAreAliveOnceMovedUp(shadow, function.Solver));
    }

    /// <summary>
    /// Whether the test could match above the first of its guards, and would then leave some string for each.
    /// </summary>
    private static bool AllAreAliveOnceMovedUp(Conflict shadow, PathSolver solver)
    {
        var (matches, covers) = (shadow.Test.Meaning, shadow.Covers);
        if (!shadow.Guards.TrueForAll(guard => guard.Meaning == Formula.True || covers.Contains(guard)))
            return false;
        return solver.Check(shadow.Guards[0].Start, matches).IsPossible
            && covers.TrueForAll(cover => solver.Check(cover.Path, cover.Meaning.Is(cover.ResultOnMatch) & !matches).IsPossible);
    }
}
