using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Puts the alternatives in a group between the anchors, which can only make the pattern stricter.</summary>
internal sealed class GroupAlternatives() : PatternFix(AnchorBindsToOneAlternative.Descriptor)
{
    /// <summary>A replacement with the same text may be meant to trim either end.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) => !uses.HasAny(PatternUse.Edit | PatternUse.Fragment);

    protected override string TitleFor(FixContext context) => "Put the alternatives in a group";
}
