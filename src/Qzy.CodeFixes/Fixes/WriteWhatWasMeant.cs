using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Writes the class or the escape that the pattern reads as.</summary>
internal sealed class WriteWhatWasMeant() : PatternFix(TypoRule.Descriptor)
{
    /// <summary>A wrong class is wrong in any pattern. But a host name or a backspace may also serve as mere text.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses)
    {
        if (context.Kind is not (FaultKind.BareDot or FaultKind.Backspace))
            return true;

        // A URL may well have brackets, a star or a dollar sign in it.
        var looksLikePattern = EditedText(context).IndexOfAny(['\\', '^']) >= 0;
        return !uses.HasAny(looksLikePattern ? PatternUse.Fragment : PatternUse.Open);
    }

    protected override string? TitleFor(FixContext context) => context.Kind switch
    {
        FaultKind.Backspace => "Write a word boundary for the backspace",
        FaultKind.BareDot => "Escape the dots in the host name",
        FaultKind.DashMakesRange => "Escape the dash",
        FaultKind.SpacedRange => "Remove the spaces from the range",
        _ => SourceEdits.Of(context.Finding) is [var edit] ? $"Write {Wording.Code(edit.NewText!)}" : null,
    };
}
