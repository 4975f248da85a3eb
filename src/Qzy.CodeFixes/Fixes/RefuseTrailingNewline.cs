using Qzy.Analyzers.Rules.Validators;
using Qzy.Analyzers.Tracing;
using Qzy.CodeFixes.Checks;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Writes <c>\z</c> for <c>$</c>.</summary>
internal sealed class RefuseTrailingNewline() : PatternFix(TrailingNewlineGetsThrough.Descriptor)
{
    /// <summary>JavaScript has no <c>\z</c>.</summary>
    public override async Task<bool> SuitsOtherUsesAsync(FixContext context, Proposal proposal) =>
        !(await NamedText.FollowAsync(context, proposal).ConfigureAwait(false)).ReachesBrowser;

    /// <summary>A replacement, a search by lines, or a JSON schema that gets the text may need the <c>$</c>.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) =>
        !uses.HasAny(PatternUse.Edit | PatternUse.Fragment | PatternUse.Unknown);

    protected override string TitleFor(FixContext context) => @"Write \z for $";
}
