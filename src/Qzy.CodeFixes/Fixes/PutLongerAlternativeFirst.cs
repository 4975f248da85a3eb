using Qzy.Analyzers.Rules;

namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY0007: puts an alternative before the one that pre-empts it, if all that was accepted still is.</summary>
internal sealed class PutLongerAlternativeFirst() : PatternFix(Descriptors.DeadAlternative)
{
    protected override string? TitleAt(Site site) => site.Kind == FaultKind.PreemptedAlternative ? "Try this alternative first" : null;

    protected override bool IsProved(Site site) => NoString(site, (old, changed) => old & !changed);
}
