namespace Qzy.CodeFixes.Editing;

/// <summary>
/// Deletes pieces of code with the white space that they leave over. Comments between and around the pieces stay.
/// </summary>
internal static class Erasure
{
    /// <param name="text">The file.</param>
    /// <param name="pieces">In the order of the text.</param>
    public static List<TextChange> Erase(this SourceText text, params IEnumerable<TextSpan> pieces) =>
        [.. text.Joined(pieces).Select(run => new TextChange(text.WithSpareSpace(run), ""))];

    /// <summary>
    /// Deletes the pieces and joins what is on either side of the range, unless a comment is in the way.
    /// </summary>
    public static List<TextChange> Cut(this SourceText text, int start, int end, params TextSpan[] pieces)
    {
        if (text.Joined([new(start, 0), .. pieces, new(end, 0)]) is [var whole])
            return [new(whole, "")];

        // A closing ';' or ')' goes before the comment, so as not to be left alone on its line.
        var rest = TextSpan.FromBounds(end, text.Lines.GetLineFromPosition(end).End);
        var closers = text.ToString(rest);
        if (closers.Length == 0 || !closers.All(";),".Contains))
            return text.Erase(pieces);
        return [new TextChange(new TextSpan(start, 0), closers), .. text.Erase([.. pieces, rest])];
    }

    /// <summary>Deletes an item of a list, and its comma.</summary>
    public static List<TextChange> EraseItem(this SourceText text, SyntaxNode item)
    {
        var (before, after) = (item.GetFirstToken().GetPreviousToken(), item.GetLastToken().GetNextToken());
        if (after.IsKind(SyntaxKind.CommaToken))
            return text.Erase(item.Span, after.Span);
        if (before.IsKind(SyntaxKind.CommaToken))
            return text.Cut(before.SpanStart, item.Span.End, before.Span, item.Span);
        return text.Erase(item.Span);
    }

    /// <summary>Deletes a clause such as a <c>when</c>, with the space before it.</summary>
    public static List<TextChange> EraseClause(this SourceText text, SyntaxNode clause) =>
        text.Cut(clause.GetFirstToken().GetPreviousToken().Span.End, clause.Span.End, clause.Span);

    /// <summary>Deletes all of a node but one of the nodes in it.</summary>
    public static List<TextChange> KeepOnly(this SourceText text, SyntaxNode outer, SyntaxNode inner)
    {
        var others = inner.AncestorsAndSelf().TakeWhile(node => node != outer)
            .SelectMany(node => node.Parent!.ChildNodesAndTokens().Where(other => other != node))
            .Select(other => other.Span)
            .OrderBy(span => span.Start)
            .ToList();
        var before = others.FindAll(span => span.Start < inner.SpanStart);
        var after = others.FindAll(span => span.Start >= inner.SpanStart);

        var edits = new List<TextChange>();
        if (before.Count > 0)
            edits.AddRange(text.Cut(outer.SpanStart, inner.SpanStart, [.. before]));
        if (after.Count > 0)
            edits.AddRange(text.Cut(inner.Span.End, outer.Span.End, [.. after]));
        return edits;
    }

    public static bool IsBlank(this SourceText text, int start, int end) =>
        string.IsNullOrWhiteSpace(text.ToString(TextSpan.FromBounds(start, end)));

    public static bool StartsLine(this SourceText text, int position) =>
        text.IsBlank(text.Lines.GetLineFromPosition(position).Start, position);

    /// <summary>The pieces, with those that only white space parts made one.</summary>
    private static List<TextSpan> Joined(this SourceText text, IEnumerable<TextSpan> pieces)
    {
        var runs = new List<TextSpan>();
        foreach (var piece in pieces)
        {
            if (runs is [.., var last] && text.IsBlank(last.End, piece.Start))
                runs[runs.Count - 1] = TextSpan.FromBounds(last.Start, piece.End);
            else
                runs.Add(piece);
        }
        return runs;
    }

    /// <summary>
    /// The run, with the white space that would be left over on one side of it, or with its lines if it fills them.
    /// </summary>
    private static TextSpan WithSpareSpace(this SourceText text, TextSpan run)
    {
        var (first, last) = (text.Lines.GetLineFromPosition(run.Start), text.Lines.GetLineFromPosition(run.End));
        var (start, end) = (run.Start, run.End);
        while (start > first.Start && char.IsWhiteSpace(text[start - 1]))
            start--;
        while (end < last.End && char.IsWhiteSpace(text[end]))
            end++;

        if (start == first.Start && end == last.End)
            return text.WithSpareLines(first.LineNumber, last.LineNumber);
        if (end == last.End)
            return TextSpan.FromBounds(start, end);
        var followsOpener = start == run.Start && start > 0 && text[start - 1] is '(' or '[';
        return start == first.Start || followsOpener
            ? TextSpan.FromBounds(run.Start, end)
            : TextSpan.FromBounds(start, run.End);
    }

    /// <summary>Whole lines, and a blank one that would be left beside another or beside a bracket.</summary>
    private static TextSpan WithSpareLines(this SourceText text, int first, int last)
    {
        var above = first > 0 ? text.Lines[first - 1].ToString().Trim() : "{";
        var below = last + 1 < text.Lines.Count ? text.Lines[last + 1].ToString().Trim() : "}";
        if (below.Length == 0 && above is "" or [.., '{' or '['])
            last++;
        else if (above.Length == 0 && below is ['}' or ']', ..])
            first--;
        return TextSpan.FromBounds(text.Lines[first].Start, text.Lines[last].EndIncludingLineBreak);
    }
}
