using Qzy.Analyzers.Rules.Patterns;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Puts an alternative before the one that pre-empts it, if all that was accepted still is.</summary>
internal sealed class PutLongerAlternativeFirst() : PatternFix(AlternativeIsDead.Descriptor)
{
    protected override string? TitleFor(FixContext context) =>
        context.Kind == FaultKind.PreemptedAlternative ? "Try this alternative first" : null;

    protected override bool IsProved(FixContext context) => NoString(context, (old, changed) => old & !changed);
}
