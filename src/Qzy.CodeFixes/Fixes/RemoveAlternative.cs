using Qzy.Analyzers.Rules;
using Qzy.CodeFixes.Checks;

namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY0002: takes out an alternative that the others cover. It only tidies, so no verdict may change.</summary>
internal sealed class RemoveAlternative() : PatternFix(Descriptors.Redundant)
{
    public override FixKind Kind => FixKind.Remove;

    /// <summary>What is redundant in a test may count where the same text is used to extract or replace.</summary>
    public override Task<bool> SuitsOtherUsesAsync(Site site, Proposal proposal) =>
        NamedText.HasOneUseAsync(site, proposal.Edits[0].Span.Start);

    protected override string? TitleAt(Site site) => site.Kind == FaultKind.CoveredAlternative ? "Remove the redundant alternative" : null;

    protected override bool IsProved(Site site) => NoString(site, (old, changed) => (old & !changed) | (changed & !old));
}
