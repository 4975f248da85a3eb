using Qzy.CodeFixes.Checks;

namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY1002: writes <c>\z</c> for <c>$</c>.</summary>
internal sealed class RefuseTrailingNewline() : PatternFix(Descriptors.TrailingNewline)
{
    /// <summary>JavaScript has no <c>\z</c>.</summary>
    public override async Task<bool> SuitsOtherUsesAsync(Site site, Proposal proposal) =>
        !await NamedText.ReachesBrowserAsync(site, proposal.Edits[0].Span.Start).ConfigureAwait(false);

    protected override string TitleAt(Site site) => @"Write \z for $";
}
