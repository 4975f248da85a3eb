using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>A test that goes one way only, though its author expects a value that takes the other.</summary>
internal sealed class BranchIsDead() : DecidedConditionRule(Descriptor, ConditionKind.Dead, ConditionKind.SelfDeciding)
{
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY0001",
        "Dead branch",
        "Reliability",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Given what holds here, this test goes one way only, so the value that it expects never comes.",
        WellKnownDiagnosticTags.Unnecessary);

    protected override string HeadlineOfTest(DecidedCondition condition) => condition switch
    {
        { Kind: ConditionKind.SelfDeciding } => $"This condition is always {Wording.Boolean(condition.Outcome)}",
        { IsNeverEntered: true, Outcome: false, Dead: [_, ..] } => "This branch never runs",
        _ => NamingDeadCode(condition),
    };
}
