namespace Qzy.CodeFixes.Editing;

/// <summary>
/// Moves the last of some items to the front. Each takes the place of its neighbour, so commas, <c>else</c> keywords,
/// indentation and blank lines stay as they are. Where items have lines of their own, the comments above and beside
/// them go along.
/// </summary>
internal static class Rotation
{
    public static List<TextChange> MoveLastToFront(this SourceText text, SyntaxNode root, List<TextSpan> items)
    {
        var above = items.Select(item => text.CommentsAbove(root.FindToken(item.Start))).OfType<TextSpan>().ToList();
        var beside = items.Select(item => text.CommentBeside(root.FindToken(item.End - 1))).OfType<TextSpan>().ToList();
        return [.. RotateIfAll(above), .. text.Rotate(items), .. RotateIfAll(beside)];

        // Comments move only if every item has a place for them.
        IEnumerable<TextChange> RotateIfAll(List<TextSpan> places) =>
            places.Count == items.Count ? text.Rotate(places) : [];
    }

    /// <summary>Each place gets the text of the one before it, and the first gets that of the last.</summary>
    private static IEnumerable<TextChange> Rotate(this SourceText text, List<TextSpan> places) => places
        .Zip(places.Prepend(places[places.Count - 1]), (place, source) => new TextChange(place, text.ToString(source)))
        .Where(edit => edit.NewText != text.ToString(edit.Span));

    /// <summary>
    /// The lines of comments above an item, which may be none. Null if the item does not start a line.
    /// </summary>
    private static TextSpan? CommentsAbove(this SourceText text, SyntaxToken first)
    {
        if (first.GetPreviousToken() is { RawKind: (int)SyntaxKind.ElseKeyword } keyword)
            first = keyword;
        if (!text.StartsLine(first.SpanStart))
            return null;
        var comment = first.LeadingTrivia
            .FirstOrDefault(trivia => trivia.Kind() is not (SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia));
        var end = text.Lines.GetLineFromPosition(first.SpanStart).Start;
        return TextSpan.FromBounds(
            comment == default ? end : text.Lines.GetLineFromPosition(comment.SpanStart).Start, end);
    }

    /// <summary>The rest of the line after an item and its comma. Null if there is more code on it.</summary>
    private static TextSpan? CommentBeside(this SourceText text, SyntaxToken last)
    {
        if (last.GetNextToken() is { RawKind: (int)SyntaxKind.CommaToken } comma)
            last = comma;
        var end = text.Lines.GetLineFromPosition(last.Span.End).End;
        return last.TrailingTrivia.Any(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia) && trivia.SpanStart == end)
            ? TextSpan.FromBounds(last.Span.End, end)
            : null;
    }
}
