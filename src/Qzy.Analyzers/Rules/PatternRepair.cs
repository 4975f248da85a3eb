using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Rules;

/// <summary>Tells a fix how to change a pattern, for a finding that stands where the pattern is used.</summary>
internal static class PatternRepair
{
    /// <summary>Adds the edits, if each lies in a literal of the finding's file that the pattern uses once.</summary>
    public static Finding WithRepair(this Finding finding, KnownRegex regex, PatternUse use, PatternEdit[] edits)
    {
        var text = regex.Text;
        finding = finding.With(FixHints.Pattern, text.Value)
            .With(FixHints.Options, Wording.Number((int)regex.Pattern.Tree.Options))
            .With(FixHints.Use, use.ToString());
        return InSource(edits, text, piece => piece.SyntaxTree == finding.Location.SourceTree) is not { } changes
            ? finding
            : finding.With(FixHints.FixedPattern, PatternEdit.Apply(text.Value, edits))
                .WithEdits(changes.OrderBy(change => change.Span.Start));
    }

    /// <summary>The edits in the source. Null unless there are some, and all can be made.</summary>
    public static List<TextChange>? InSource(PatternEdit[] edits, KnownText text, Func<SyntaxNode, bool> mayChange)
    {
        var changes = edits.Select(edit => InSource(edit, text, mayChange)).OfType<TextChange>().ToList();
        return changes.Count == 0 || changes.Count < edits.Length ? null : changes;
    }

    /// <summary>The edit in the source, if it lies in one literal that may be changed, and that the pattern uses just once.</summary>
    private static TextChange? InSource(PatternEdit edit, KnownText text, Func<SyntaxNode, bool> mayChange)
    {
        var (start, end) = edit.Span;
        foreach (var piece in LiteralMap.PiecesOf(text, start, end))
        {
            if (piece.Start <= start && end <= piece.Start + piece.Length && mayChange(piece.Syntax)
                && text.Pieces.Count(other => other.Syntax == piece.Syntax) == 1
                && LiteralMap.SourceOf(text, piece, start, end) is { } span)
            {
                return new TextChange(span, edit.Text);
            }
        }
        return null;
    }
}
