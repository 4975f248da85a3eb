using Qzy.Analyzers.Rules;

namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY0004, QZY0007: escapes a <c>$</c> or <c>^</c> that was meant as a character.</summary>
internal sealed class EscapeAnchor() : PatternFix(Descriptors.MatchesNothing, Descriptors.DeadAlternative)
{
    protected override string? TitleAt(Site site) =>
        site.Kind == FaultKind.LiteralAnchor ? "Escape the anchor, to match the character" : null;
}
