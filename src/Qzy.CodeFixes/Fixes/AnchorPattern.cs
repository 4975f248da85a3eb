using Qzy.Analyzers.Rules.Validators;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Makes a pattern that finds a match in anything span the whole string.</summary>
internal sealed class AnchorPattern() : PatternFix(PatternRefusesNothing.Descriptor)
{
    protected override string TitleFor(FixContext context) => "Anchor the pattern at both ends";
}
