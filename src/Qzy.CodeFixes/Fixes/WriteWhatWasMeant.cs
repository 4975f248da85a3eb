using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Writes the class or the escape that the pattern reads as.</summary>
internal sealed class WriteWhatWasMeant() : PatternFix(TypoRule.Descriptor, GroupDoesNotExist.Descriptor)
{
    /// <summary>A wrong class is wrong in any pattern. But a host name, a backspace or braces may also serve as mere text.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses)
    {
        if (context.Kind is not (FaultKind.BareDot or FaultKind.Backspace or FaultKind.QuantifierAsText))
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
        FaultKind.DotAsSeparator => "Escape the dot",
        FaultKind.QuantifierInClass => "Move the quantifier out of the class",
        FaultKind.BracketInClass => "Remove the stray bracket",
        FaultKind.GroupWithoutQuestionMark => "Add the '?' that names the group",
        FaultKind.GroupName or null => null,
        _ => $"Write {Wording.ShortList(NewTexts(context), "and", more => $"{more} more")}",
    };

    private static List<string> NewTexts(FixContext context) =>
        [.. SourceEdits.Of(context.Finding).Select(edit => Wording.Code(edit.NewText!)).Distinct()];
}
