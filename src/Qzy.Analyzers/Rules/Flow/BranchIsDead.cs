using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>A test that goes one way only, so that code of some weight never runs.</summary>
internal sealed class BranchIsDead() : DecidedConditionRule(Descriptor, ConditionKind.Dead)
{
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY0001",
        "Dead branch",
        "Reliability",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Given what holds here, this test goes one way only, so some code never runs.",
        WellKnownDiagnosticTags.Unnecessary);

    protected override Headline HeadlineOfTest(DecidedCondition condition) =>
        condition is { IsNeverEntered: true, Outcome: false }
            ? new Headline("This branch never runs")
            : NamingDeadCode(condition);
}
