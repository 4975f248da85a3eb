namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY0005: makes a pattern that finds a match in anything span the whole string.</summary>
internal sealed class AnchorPattern() : PatternFix(Descriptors.MatchesEverything)
{
    protected override string TitleAt(Site site) => "Anchor the pattern at both ends";
}
