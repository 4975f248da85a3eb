namespace Qzy.CodeFixes.Editing;

/// <summary>Small questions about stretches of a file.</summary>
internal static class Spans
{
    /// <summary>The shortest span that has all of these.</summary>
    public static TextSpan Hull(this IEnumerable<TextSpan> spans) =>
        spans.Aggregate((one, other) => TextSpan.FromBounds(Math.Min(one.Start, other.Start), Math.Max(one.End, other.End)));

    /// <summary>Where a position that no edit is around has gone once they are made.</summary>
    public static int After(this int position, IEnumerable<TextChange> edits) =>
        position + edits.Where(edit => edit.Span.End <= position).Sum(edit => edit.NewText!.Length - edit.Span.Length);

    /// <summary>Whether one of the edits takes a whole comment away.</summary>
    public static bool HasCommentUnder(this SyntaxNode root, IEnumerable<TextChange> edits) =>
        edits.Any(edit => root.DescendantTrivia(edit.Span).Any(trivia => edit.Span.Contains(trivia.Span) && trivia.IsComment()));

    public static bool IsComment(this SyntaxTrivia trivia) => trivia.Kind()
        is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia
        or SyntaxKind.SingleLineDocumentationCommentTrivia or SyntaxKind.MultiLineDocumentationCommentTrivia;
}
