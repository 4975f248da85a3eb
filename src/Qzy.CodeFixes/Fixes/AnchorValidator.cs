using Qzy.Analyzers.Rules.Validators;
using Qzy.Analyzers.Tracing;
using Qzy.CodeFixes.Checks;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Makes a validator's pattern span the whole value. It is for one place, since values that pass today will be refused.</summary>
internal sealed class AnchorValidator() : PatternFix(JunkGetsThrough.Descriptor)
{
    /// <summary>JavaScript has no <c>\A</c> and no <c>\z</c>.</summary>
    public override async Task<bool> SuitsOtherUsesAsync(FixContext context, Proposal proposal) =>
        !(await NamedText.FollowAsync(context, proposal).ConfigureAwait(false)).ReachesBrowser;

    /// <summary>Other code may need the pattern to find a value in a longer text.</summary>
    protected override bool Suits(PatternUse uses) => !uses.HasAny(PatternUse.Extract | PatternUse.Edit | PatternUse.Fragment);

    protected override bool SuitsBulk(FixContext context, PatternUse uses) => false;

    protected override string TitleFor(FixContext context) => "Anchor the pattern to the whole value";
}
