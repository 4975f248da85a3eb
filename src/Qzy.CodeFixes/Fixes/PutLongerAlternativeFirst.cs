using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Puts an alternative before the one that pre-empts it, if all that was accepted still is.</summary>
internal sealed class PutLongerAlternativeFirst() : PatternFix(AlternativeIsDead.Descriptor)
{
    /// <summary>An attribute's finding says nothing of the matches that other code takes from the same text.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses)
    {
        var isOfAttribute = context[FindingProperties.Use] == nameof(PatternUse.WholeValue);
        var unseenUses = isOfAttribute ? PatternUse.Fragment | PatternUse.Extract | PatternUse.Edit : PatternUse.Fragment;
        return !uses.HasAny(unseenUses) && !MayHaveComment(context);
    }

    protected override string? TitleFor(FixContext context) =>
        context.Kind == FaultKind.PreemptedAlternative ? "Try this alternative first" : null;

    protected override bool IsProved(FixContext context) => NoString(context, (old, changed) => old & !changed);
}
