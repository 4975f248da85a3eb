using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Analyzers.Patterns;

/// <summary>Finds where the characters of a known text are written, in any kind of string literal.</summary>
internal static class LiteralMap
{
    /// <summary>The pieces that a stretch of the text lies in. An empty stretch lies in each piece that it touches.</summary>
    public static List<TextPiece> PiecesOf(KnownText text, int start, int end) => start == end
        ? [.. text.Pieces.Where(piece => piece.Length > 0 && piece.Start <= start && end <= piece.Start + piece.Length)]
        : [.. text.Pieces.Where(piece => piece.Length > 0 && piece.Start < end && start < piece.Start + piece.Length)];

    /// <summary>The source of the part of a stretch that lies in this piece. Null if the piece is computed and not spelled out.</summary>
    public static TextSpan? SourceOf(KnownText text, TextPiece piece, int start, int end)
    {
        if (Characters(piece.Syntax, text.Value.Substring(piece.Start, piece.Length)) is not { } characters)
            return null;
        (start, end) = (Math.Max(start - piece.Start, 0), Math.Min(end - piece.Start, piece.Length));
        return start < end ? TextSpan.FromBounds(characters[start].Start, characters[end - 1].End)
            : new TextSpan(start == 0 ? characters[0].Start : characters[start - 1].End, 0);
    }

    private static TextSpan[]? Characters(SyntaxNode syntax, string value)
    {
        var token = syntax.GetFirstToken();
        var source = token.Text;
        var opening = syntax switch
        {
            InterpolatedStringTextSyntax { Parent: InterpolatedStringExpressionSyntax whole } => whole.StringStartToken,
            LiteralExpressionSyntax => token,
            _ => default,
        };
        return opening.Kind() switch
        {
            SyntaxKind.StringLiteralToken => Escaped(token, value, source[0] == '@' ? 2 : 1, isVerbatim: source[0] == '@'),
            SyntaxKind.InterpolatedStringStartToken => Escaped(token, value, 0, isVerbatim: false),
            SyntaxKind.InterpolatedVerbatimStringStartToken => Escaped(token, value, 0, isVerbatim: true),
            SyntaxKind.SingleLineRawStringLiteralToken => Raw(token, value, source.TrimEnd('"').Length),
            SyntaxKind.MultiLineRawStringLiteralToken => Raw(token, value, source.LastIndexOfAny(['\r', '\n'])),
            SyntaxKind.InterpolatedSingleLineRawStringStartToken or SyntaxKind.InterpolatedMultiLineRawStringStartToken =>
                Raw(token, value, source.Length),
            _ => null,
        };
    }

    private static TextSpan[]? Escaped(SyntaxToken token, string value, int at, bool isVerbatim)
    {
        var source = token.Text;
        var spans = new TextSpan[value.Length];
        for (var i = 0; i < spans.Length; i++)
        {
            if (at >= source.Length)
                return null;
            var length = source[at] switch
            {
                '\\' when !isVerbatim => EscapeLength(source, at),
                '"' => 2,
                '{' or '}' when token.IsKind(SyntaxKind.InterpolatedStringTextToken) => 2,
                _ => 1,
            };
            spans[i] = new TextSpan(token.SpanStart + at, length);
            if (IsPairEscape(source, at, length) && ++i < spans.Length)
                spans[i] = spans[i - 1];
            at += length;
        }
        return at <= source.Length ? spans : null;
    }

    private static int EscapeLength(string source, int at)
    {
        var digits = at + 1 == source.Length ? 0 : source[at + 1] switch { 'U' => 8, 'u' or 'x' => 4, _ => 0 };
        var end = at + 2;
        while (end < at + 2 + digits && end < source.Length && Uri.IsHexDigit(source[end]))
            end++;
        return end - at;
    }

    /// <summary>Whether this is a <c>\U</c> escape that stands for two code units.</summary>
    private static bool IsPairEscape(string source, int at, int length) =>
        length == @"\U00000000".Length
        && uint.Parse(source.Substring(at + 2, length - 2), NumberStyles.HexNumber, CultureInfo.InvariantCulture) > char.MaxValue;

    /// <summary>A raw literal is its value with indentation added, so reading both backwards pairs them up.</summary>
    private static TextSpan[]? Raw(SyntaxToken token, string value, int end)
    {
        var source = token.Text;
        var spans = new TextSpan[value.Length];
        if (token.IsKind(SyntaxKind.MultiLineRawStringLiteralToken) && end > 0 && source[end] == '\n' && source[end - 1] == '\r')
            end--;
        for (var i = spans.Length - 1; i >= 0; i--)
        {
            end = end > 0 ? source.LastIndexOf(value[i], end - 1) : -1;
            if (end < 0)
                return null;
            spans[i] = new TextSpan(token.SpanStart + end, 1);
        }
        return spans;
    }
}
