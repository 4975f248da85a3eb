using System.Globalization;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Reporting;

/// <summary>
/// Hands the edits that repair a fault from a rule to its fix. Inside a string literal, an edit's text is a part of the
/// string's value, still to be escaped for that kind of literal. Elsewhere it is code.
/// </summary>
internal static class SourceEdits
{
    /// <summary>Each edit is a property of its own: "offset from the finding,length,text".</summary>
    public static Finding WithEdits(this Finding finding, params IEnumerable<TextChange> edits)
    {
        var count = 0;
        foreach (var edit in edits.OrderBy(edit => edit.Span.Start))
        {
            var offset = edit.Span.Start - finding.Location.SourceSpan.Start;
            finding = finding.With(
                KeyOf(count++), $"{Wording.Number(offset)},{Wording.Number(edit.Span.Length)},{edit.NewText}");
        }
        return finding;
    }

    /// <summary>
    /// The edits of a finding, in its own file and in the order of the text. Empty if no repair is known.
    /// </summary>
    public static List<TextChange> Of(Diagnostic finding)
    {
        var edits = new List<TextChange>();
        while (finding.Properties.GetValueOrDefault(KeyOf(edits.Count))?.Split([','], 3) is [var offset, var length, var text])
            edits.Add(
                new TextChange(new TextSpan(finding.Location.SourceSpan.Start + Parse(offset), Parse(length)), text));
        return edits;

        static int Parse(string number) => int.Parse(number, CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// Adds the repair of a pattern to a finding that stands where the pattern is used, if it is in that file.
    /// </summary>
    public static Finding WithRepair(this Finding finding, KnownRegex regex, PatternUse use, PatternEdit[] edits)
    {
        finding = finding.With(FindingProperties.Pattern, regex.Text.Value)
            .With(FindingProperties.Options, Wording.Number((int)regex.Tree.Options))
            .With(FindingProperties.Use, use.ToString());
        if (InSource(edits, regex.Text, piece => piece.SyntaxTree == finding.Location.SourceTree) is not { } changes)
            return finding;
        return finding.With(FindingProperties.FixedPattern, PatternEdit.Apply(regex.Text.Value, edits))
            .WithEdits(changes);
    }

    /// <summary>
    /// The edits of a pattern as edits of its literals. Null unless there are some, and all can be made.
    /// </summary>
    public static List<TextChange>? InSource(PatternEdit[] edits, KnownText text, Func<SyntaxNode, bool> mayChange)
    {
        var changes = edits.Select(edit => InSource(edit, text, mayChange)).OfType<TextChange>().ToList();
        return changes.Count == 0 || changes.Count < edits.Length ? null : changes;
    }

    private static string KeyOf(int index) => "Edit" + Wording.Number(index);

    /// <summary>
    /// Null unless the edit lies in one literal that may be changed, and that the pattern uses just once.
    /// </summary>
    private static TextChange? InSource(PatternEdit edit, KnownText text, Func<SyntaxNode, bool> mayChange)
    {
        foreach (var piece in text.PiecesOf(edit.Span).Where(piece => piece.Span.Contains(edit.Span) && mayChange(piece.Syntax)))
        {
            var isUsedOnce = text.Pieces.Count(other => other.Syntax == piece.Syntax && other.Offset == piece.Offset) == 1;
            if (isUsedOnce && text.SourceOf(piece, edit.Span) is { } span)
                return new TextChange(span, edit.Text);
        }
        return null;
    }
}
