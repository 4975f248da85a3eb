using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Puts the alternatives in a group between the anchors, which can only make the pattern stricter.</summary>
internal sealed class GroupAlternatives() : PatternFix(AnchorBindsToOneAlternative.Descriptor)
{
    /// <summary>Code that reads or replaces the matches may be after either end.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) =>
        !uses.HasAny(PatternUse.Extract | PatternUse.Edit | PatternUse.Fragment);

    protected override string TitleFor(FixContext context) => "Put the alternatives in a group";
}
