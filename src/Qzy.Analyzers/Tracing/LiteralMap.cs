using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Regexes;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>Finds where the characters of a known text are written, in any kind of string literal.</summary>
internal static class LiteralMap
{
    /// <summary>
    /// The pieces that a stretch of the text lies in. An empty stretch lies in each piece that it touches.
    /// </summary>
    public static List<TextPiece> PiecesOf(this KnownText text, PatternSpan stretch)
    {
        return [.. text.Pieces.Where(piece => piece.Span.Length > 0 && Meets(piece.Span))];

        bool Meets(PatternSpan piece) => stretch.Length == 0 ? piece.Contains(stretch) : piece.Overlaps(stretch);
    }

    /// <summary>
    /// Where the part of a stretch that lies in this piece is written. Null if the piece is computed.
    /// </summary>
    public static TextSpan? SourceOf(this KnownText text, TextPiece piece, PatternSpan stretch)
    {
        var value = text.Value.Substring(piece.Span.Start, piece.Span.Length);
        if (SourceOfEachCharacter(piece, value) is not [_, ..] characters)
            return null;

        var start = Math.Max(stretch.Start - piece.Span.Start, 0);
        var end = Math.Min(stretch.End - piece.Span.Start, value.Length);
        if (start < end)
            return TextSpan.FromBounds(characters[start].Start, characters[end - 1].End);
        return new TextSpan(start == 0 ? characters[0].Start : characters[start - 1].End, length: 0);
    }

    private static TextSpan[]? SourceOfEachCharacter(TextPiece piece, string value)
    {
        if (piece.Offset is not { } offset)
            return SourceOfEachCharacter(piece.Syntax, value);
        var all = piece.Syntax is LiteralExpressionSyntax literal ? SourceOfEachCharacter(literal, literal.Token.ValueText) : null;
        return all?.Skip(offset).Take(value.Length).ToArray();
    }

    private static TextSpan[]? SourceOfEachCharacter(SyntaxNode syntax, string value)
    {
        var token = syntax.GetFirstToken();
        var opening = syntax switch
        {
            InterpolatedStringTextSyntax { Parent: InterpolatedStringExpressionSyntax whole } => whole.StringStartToken,
            LiteralExpressionSyntax => token,
            _ => default,
        };
        return opening.Kind() switch
        {
            SyntaxKind.StringLiteralToken when token.Text[0] == '@' =>
                InQuoted(token, value, start: 2, isVerbatim: true),
            SyntaxKind.StringLiteralToken => InQuoted(token, value, start: 1, isVerbatim: false),
            SyntaxKind.InterpolatedStringStartToken => InQuoted(token, value, start: 0, isVerbatim: false),
            SyntaxKind.InterpolatedVerbatimStringStartToken => InQuoted(token, value, start: 0, isVerbatim: true),
            SyntaxKind.SingleLineRawStringLiteralToken => InRaw(token, value, end: token.Text.TrimEnd('"').Length),
            SyntaxKind.MultiLineRawStringLiteralToken => InRaw(token, value, end: StartOfLastLineBreak(token.Text)),
            SyntaxKind.InterpolatedSingleLineRawStringStartToken => InRaw(token, value, end: token.Text.Length),
            SyntaxKind.InterpolatedMultiLineRawStringStartToken => InRaw(token, value, end: token.Text.Length),
            _ => null,
        };
    }

    private static TextSpan[]? InQuoted(SyntaxToken token, string value, int start, bool isVerbatim)
    {
        var source = token.Text;
        var spans = new List<TextSpan>(value.Length);
        var at = start;
        while (spans.Count < value.Length && at < source.Length)
        {
            var length = source[at] switch
            {
                '\\' when !isVerbatim => EscapeLength(source, at),
                '"' => 2,
                '{' or '}' when token.IsKind(SyntaxKind.InterpolatedStringTextToken) => 2,
                _ => 1,
            };
            var span = new TextSpan(token.SpanStart + at, length);
            spans.Add(span);
            if (StandsForSurrogatePair(source, at, length))
                spans.Add(span);
            at += length;
        }
        return spans.Count >= value.Length && at <= source.Length ? [.. spans] : null;
    }

    private static int EscapeLength(string source, int backslash)
    {
        var firstDigit = backslash + 2;
        var mostDigits = source.ElementAtOrDefault(backslash + 1) switch
        {
            'U' => 8,
            'u' or 'x' => 4,
            _ => 0,
        };
        var end = firstDigit;
        while (end < firstDigit + mostDigits && end < source.Length && Uri.IsHexDigit(source[end]))
            end++;
        return end - backslash;
    }

    private static bool StandsForSurrogatePair(string source, int at, int length) =>
        length == @"\U00000000".Length
        && uint.Parse(source.Substring(at + 2, length - 2), NumberStyles.HexNumber, CultureInfo.InvariantCulture) > char.MaxValue;

    private static int StartOfLastLineBreak(string source)
    {
        var last = source.LastIndexOfAny(['\r', '\n']);
        return last > 0 && source.Substring(last - 1, 2) == "\r\n" ? last - 1 : last;
    }

    /// <summary>A raw literal is its value with indentation added, so reading both backwards pairs them up.</summary>
    private static TextSpan[]? InRaw(SyntaxToken token, string value, int end)
    {
        var source = token.Text;
        var spans = new TextSpan[value.Length];
        for (var i = spans.Length - 1; i >= 0; i--)
        {
            end = end > 0 ? source.LastIndexOf(value[i], end - 1) : -1;
            if (end < 0)
                return null;
            spans[i] = new TextSpan(token.SpanStart + end, length: 1);
        }
        return spans;
    }
}
