using Qzy.Analyzers.Rules.Patterns;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Writes the class or the escape that the pattern reads as.</summary>
internal sealed class WriteWhatWasMeant() : PatternFix(TypoRule.Descriptor)
{
    protected override string? TitleFor(FixContext context) => context.Kind switch
    {
        FaultKind.Backspace => "Write a word boundary for the backspace",
        FaultKind.BareDot => "Escape the dots in the host name",
        FaultKind.DashMakesRange => "Escape the dash",
        FaultKind.SpacedRange => "Remove the spaces from the range",
        _ => SourceEdits.Of(context.Finding) is [var edit] ? $"Write {Wording.Code(edit.NewText!)}" : null,
    };
}
