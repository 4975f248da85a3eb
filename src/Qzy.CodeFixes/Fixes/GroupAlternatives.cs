namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY1003: puts the alternatives in a group between the anchors, which can only make the pattern stricter.</summary>
internal sealed class GroupAlternatives() : PatternFix(Descriptors.AnchorBindsToOneAlternative)
{
    protected override string TitleAt(Site site) => "Put the alternatives in a group";
}
