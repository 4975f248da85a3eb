using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>A test that goes one way only, where nothing of weight is dead because of it.</summary>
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

    protected override Headline HeadlineOfTest(DecidedCondition condition) =>
        new($"This test is always {Wording.Boolean(condition.Outcome)}", IsAboutFailing: condition.Outcome);
}
