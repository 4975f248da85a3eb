namespace Qzy.CodeFixes.Editing;

/// <summary>
/// Puts the items of a list in another order. Each takes the place of another, so commas, <c>else</c> keywords,
/// indentation and blank lines stay as they are. Where items have lines of their own, the comments above and beside
/// them go along.
/// </summary>
internal static class Reordering
{
    /// <param name="text">The file.</param>
    /// <param name="root">Its syntax.</param>
    /// <param name="moves">Each is some neighbouring items, of which the last goes to the front. They may share items.</param>
    /// <returns>The edits for each stretch of items.</returns>
    public static IEnumerable<List<TextChange>> MoveEachLastToFront(
        this SourceText text, SyntaxNode root, IEnumerable<IReadOnlyList<TextSpan>> moves)
    {
        foreach (var linked in Linked(moves))
        {
            var places = linked.SelectMany(move => move).Distinct().OrderBy(item => item.Start).ToList();
            var order = places.ToList();
            foreach (var move in linked.OrderBy(move => move[^1].Start))
            {
                order.Remove(move[^1]);
                order.Insert(order.IndexOf(move[0]), move[^1]);
            }
            yield return text.Reorder(root, places, order.ConvertAll(item => places.BinarySearch(item)));
        }
    }

    /// <summary>Whether a comment would stay where it is, and so come to stand by another item.</summary>
    public static bool LeavesCommentBehind(this SourceText text, SyntaxNode root, IReadOnlyList<TextSpan> items)
    {
        List<TextSpan> moving = [.. items, .. text.PlacesAbove(root, items), .. text.PlacesBeside(root, items)];
        var between = items.Hull();
        var lines = TextSpan.FromBounds(root.FindToken(between.Start).FullSpan.Start, root.FindToken(between.End - 1).FullSpan.End);
        return root.DescendantTrivia(lines)
            .Where(trivia => trivia.IsComment() && lines.Contains(trivia.Span))
            .Any(comment => !moving.Exists(place => place.Contains(comment.Span)));
    }

    /// <summary>The moves, in groups that share items.</summary>
    private static List<List<IReadOnlyList<TextSpan>>> Linked(IEnumerable<IReadOnlyList<TextSpan>> moves)
    {
        var groups = new List<List<IReadOnlyList<TextSpan>>>();
        var end = 0;
        foreach (var move in moves.OrderBy(move => move[0].Start))
        {
            if (move[0].Start >= end)
                groups.Add([]);
            groups[^1].Add(move);
            end = Math.Max(end, move[^1].End);
        }
        return groups;
    }

    /// <summary>Each item's place gets the text of the item whose index stands there in the order.</summary>
    private static List<TextChange> Reorder(this SourceText text, SyntaxNode root, List<TextSpan> items, List<int> order)
    {
        return [.. Fill(text.PlacesAbove(root, items)), .. Fill(items), .. Fill(text.PlacesBeside(root, items))];

        IEnumerable<TextChange> Fill(List<TextSpan> places) => places
            .Zip(order, (place, source) => new TextChange(place, text.ToString(places[source])))
            .Where(edit => edit.NewText != text.ToString(edit.Span));
    }

    private static List<TextSpan> PlacesAbove(this SourceText text, SyntaxNode root, IReadOnlyList<TextSpan> items) =>
        AllOrNone([.. items.Select(item => text.CommentsAbove(root.FindToken(item.Start)))]);

    private static List<TextSpan> PlacesBeside(this SourceText text, SyntaxNode root, IReadOnlyList<TextSpan> items) =>
        AllOrNone([.. items.Select(item => text.CommentBeside(root.FindToken(item.End - 1)))]);

    /// <summary>Comments move only if every item has a place for them.</summary>
    private static List<TextSpan> AllOrNone(List<TextSpan?> places) => places.Contains(null) ? [] : [.. places.OfType<TextSpan>()];

    /// <summary>
    /// The lines of comments above an item, which may be none. Null if the item does not start a line.
    /// </summary>
    private static TextSpan? CommentsAbove(this SourceText text, SyntaxToken first)
    {
        // An item may start after the `var` of a declaration.
        if (first.Parent is VariableDeclaratorSyntax { Parent.Parent: { } declaration })
            first = declaration.GetFirstToken();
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
