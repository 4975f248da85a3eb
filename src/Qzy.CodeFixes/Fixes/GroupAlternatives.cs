using Qzy.Analyzers.Rules.Patterns;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Puts the alternatives in a group between the anchors, which can only make the pattern stricter.</summary>
internal sealed class GroupAlternatives() : PatternFix(AnchorBindsToOneAlternative.Descriptor)
{
    protected override string TitleFor(FixContext context) => "Put the alternatives in a group";
}
