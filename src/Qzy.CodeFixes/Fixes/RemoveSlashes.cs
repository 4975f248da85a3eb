using Qzy.Analyzers.Rules;

namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY0004: takes JavaScript's delimiters off a pattern.</summary>
internal sealed class RemoveSlashes() : PatternFix(Descriptors.MatchesNothing)
{
    protected override string? TitleAt(Site site) => site.Kind == FaultKind.Slashes ? "Remove the slashes around the pattern" : null;
}
