using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>A test whose strings are all taken by earlier tests, which do something else with them.</summary>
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

    protected override string HeadlineOfTest(DecidedCondition condition) =>
        condition.Outcome ? NamingDeadCode(condition) : "This test never succeeds";
}
