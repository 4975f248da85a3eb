using System.Text.RegularExpressions;

namespace Qzy.CodeFixes.Editing;

/// <summary>Spells text for the kind of string literal that it goes into, so that it stays text.</summary>
internal static class Literals
{
    /// <returns>Null if there is no literal here, or this kind cannot hold the text.</returns>
    public static TextChange? Spell(SyntaxNode root, TextChange edit)
    {
        var token = TokenAt(root, edit.Span);
        var literal = token.Parent is InterpolatedStringTextSyntax part ? part.Parent! : token.Parent!;
        var (opening, value) = (literal.GetFirstToken(), edit.NewText!);
        var spelling = opening.Kind() switch
        {
            SyntaxKind.StringLiteralToken => opening.Text[0] == '@' ? Verbatim(value) : Escaped(value),
            SyntaxKind.InterpolatedStringStartToken => DoubleBraces(Escaped(value)),
            SyntaxKind.InterpolatedVerbatimStringStartToken => DoubleBraces(Verbatim(value)),
            SyntaxKind.SingleLineRawStringLiteralToken or SyntaxKind.MultiLineRawStringLiteralToken
                or SyntaxKind.InterpolatedSingleLineRawStringStartToken or SyntaxKind.InterpolatedMultiLineRawStringStartToken =>
                Raw(literal.ToString(), value),
            _ => null,
        };
        return spelling is null || ExtendsEscape(token, edit.Span, spelling)
            ? null
            : new TextChange(edit.Span, spelling);
    }

    /// <summary>
    /// An insertion at the end of the text in an interpolated string is at the start of the next token.
    /// </summary>
    public static SyntaxToken TokenAt(SyntaxNode root, TextSpan span)
    {
        var token = root.FindToken(span.Start);
        var previous = token.GetPreviousToken();
        var isAtEndOfText = span.IsEmpty
            && previous.IsKind(SyntaxKind.InterpolatedStringTextToken)
            && previous.Span.End == span.Start;
        return isAtEndOfText ? previous : token;
    }

    private static string Escaped(string value) => SymbolDisplay.FormatLiteral(value, quote: true)[1..^1];

    private static string Verbatim(string value) => value.Replace("\"", "\"\"");

    private static string DoubleBraces(string text) => text.Replace("{", "{{").Replace("}", "}}");

    /// <summary>A raw literal has no escapes, and each of its lines starts with the indentation of its last.</summary>
    private static string? Raw(string literal, string value)
    {
        var dollars = literal.TakeWhile(character => character == '$').Count();
        var indentation = literal.Substring(literal.LastIndexOf('\n') + 1).TakeWhile(char.IsWhiteSpace);
        var opensHole = value.Contains(new string('{', dollars)) || value.Contains(new string('}', dollars));
        return dollars > 0 && opensHole ? null : value.Replace("\n", "\n" + string.Concat(indentation));
    }

    /// <summary><c>\x9</c> takes up to three more hex digits, whatever they were meant as.</summary>
    private static bool ExtendsEscape(SyntaxToken token, TextSpan span, string spelling)
    {
        if (token.Text == token.ValueText || token.Text[0] == '@')
            return false;
        var before = token.Text.Substring(0, span.Start - token.SpanStart);
        var after = spelling + token.Text.Substring(Math.Min(span.End, token.Span.End) - token.SpanStart);
        return after is [var next, ..]
            && Uri.IsHexDigit(next)
            && Regex.IsMatch(before, @"(?<!\\)(\\\\)*\\x[0-9a-fA-F]{1,3}\z");
    }
}
