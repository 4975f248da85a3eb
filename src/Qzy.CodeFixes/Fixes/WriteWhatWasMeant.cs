using Qzy.Analyzers.Rules;

namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY1004: writes the class or the escape that the pattern reads as.</summary>
internal sealed class WriteWhatWasMeant() : PatternFix(Descriptors.Misleading)
{
    protected override string? TitleAt(Site site) => site.Kind switch
    {
        FaultKind.Backspace => "Write a word boundary for the backspace",
        FaultKind.BareDot => "Escape the dots in the host name",
        FaultKind.DashMakesRange => "Escape the dash",
        FaultKind.SpacedRange => "Remove the spaces from the range",
        _ => FixHints.EditsOf(site.Finding) is [var edit] ? $"Write {Wording.Code(edit.NewText!)}" : null,
    };
}
