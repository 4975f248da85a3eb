using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Takes out an alternative that the others cover. It only tidies, so no verdict may change.</summary>
internal sealed class RemoveAlternative() : PatternFix(TestIsRedundant.Descriptor)
{
    public override FixKind Kind => FixKind.Remove;

    /// <summary>The rule has gone through the uses already, and says if one leaves a doubt.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) => !MayHaveComment(context);

    protected override string? TitleFor(FixContext context) =>
        context.Kind == FaultKind.CoveredAlternative ? "Remove the redundant alternative" : null;

    protected override bool IsProved(FixContext context) =>
        NoString(context, (old, changed) => (old & !changed) | (changed & !old));
}
