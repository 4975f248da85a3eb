using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Escapes a <c>$</c> or <c>^</c> that was meant as a character.</summary>
internal sealed class EscapeAnchor() : PatternFix(PatternMatchesNothing.Descriptor, AlternativeIsDead.Descriptor)
{
    /// <summary>In another pattern, or under other options, it may work as an anchor.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) => !uses.HasAny(PatternUse.Fragment);

    protected override string? TitleFor(FixContext context) =>
        context.Kind == FaultKind.LiteralAnchor ? "Escape the anchor, to match the character" : null;
}
