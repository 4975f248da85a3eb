using Qzy.Analyzers.Rules.Flow;
using Qzy.CodeFixes.Checks;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Takes out an alternative that the others cover. It only tidies, so no verdict may change.</summary>
internal sealed class RemoveAlternative() : PatternFix(TestIsRedundant.Descriptor)
{
    public override FixKind Kind => FixKind.Remove;

    /// <summary>What is redundant in a test may count where the same text is used to extract or replace.</summary>
    public override async Task<bool> SuitsOtherUsesAsync(FixContext context, Proposal proposal) =>
        (await NamedText.FollowAsync(context, proposal).ConfigureAwait(false)).HasOneUse;

    protected override string? TitleFor(FixContext context) =>
        context.Kind == FaultKind.CoveredAlternative ? "Remove the redundant alternative" : null;

    protected override bool IsProved(FixContext context) =>
        NoString(context, (old, changed) => (old & !changed) | (changed & !old));
}
