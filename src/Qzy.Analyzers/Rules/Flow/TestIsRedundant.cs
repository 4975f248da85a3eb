using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>A test that goes one way only, and with which its author checks again or says a thing twice.</summary>
internal sealed class TestIsRedundant() : DecidedConditionRule(Descriptor, ConditionKind.Redundant)
{
    /// <summary>The rules on covered operands, rows and alternatives report this too.</summary>
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY0002",
        "Redundant test",
        "Reliability",
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "The other tests, rows or alternatives already decide this one, so it never changes the result.",
        WellKnownDiagnosticTags.Unnecessary);

    protected override string HeadlineOfTest(DecidedCondition condition) => $"This test is always {Wording.Boolean(condition.Outcome)}";
}
