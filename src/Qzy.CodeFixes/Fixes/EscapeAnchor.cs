using Qzy.Analyzers.Rules.Patterns;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Escapes a <c>$</c> or <c>^</c> that was meant as a character.</summary>
internal sealed class EscapeAnchor() : PatternFix(PatternMatchesNothing.Descriptor, AlternativeIsDead.Descriptor)
{
    protected override string? TitleFor(FixContext context) =>
        context.Kind == FaultKind.LiteralAnchor ? "Escape the anchor, to match the character" : null;
}
