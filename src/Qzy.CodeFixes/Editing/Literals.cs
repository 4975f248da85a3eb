using System.Text.RegularExpressions;

namespace Qzy.CodeFixes.Editing;

/// <summary>Spells text for the kind of string literal that it goes into, so that it stays text.</summary>
internal static class Literals
{
    /// <returns>Null if there is no literal here, or this kind cannot hold the text.</returns>
    public static TextChange? Spell(SyntaxNode root, TextChange edit)
    {
        // An insertion at the end of the text in an interpolated string is at the start of the next token.
        var token = root.FindToken(edit.Span.Start);
        if (edit.Span.IsEmpty && token.GetPreviousToken() is { RawKind: (int)SyntaxKind.InterpolatedStringTextToken } previous
            && previous.Span.End == edit.Span.Start)
        {
            token = previous;
        }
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
        return spelling is null || ExtendsEscape(token, edit.Span, spelling) ? null : new TextChange(edit.Span, spelling);
    }

    private static string Escaped(string value) => SymbolDisplay.FormatLiteral(value, quote: true)[1..^1];

    private static string Verbatim(string value) => value.Replace("\"", "\"\"");

    private static string DoubleBraces(string text) => text.Replace("{", "{{").Replace("}", "}}");

    /// <summary>A raw literal has no escapes, and each of its lines starts with the indentation of its last.</summary>
    private static string? Raw(string literal, string value)
    {
        var dollars = literal.TakeWhile(character => character == '$').Count();
        var indentation = literal.Substring(literal.LastIndexOf('\n') + 1).TakeWhile(char.IsWhiteSpace);
        return dollars > 0 && (value.Contains(new string('{', dollars)) || value.Contains(new string('}', dollars)))
            ? null
            : value.Replace("\n", "\n" + string.Concat(indentation));
    }

    /// <summary><c>\x9</c> takes up to three more hex digits, whatever they were meant as.</summary>
    private static bool ExtendsEscape(SyntaxToken token, TextSpan span, string spelling) =>
        token.Text != token.ValueText && token.Text[0] != '@'
        && Regex.IsMatch(token.Text.Substring(0, span.Start - token.SpanStart), @"(?<!\\)(\\\\)*\\x[0-9a-fA-F]{1,3}\z")
        && spelling + token.Text.Substring(Math.Min(span.End, token.Span.End) - token.SpanStart) is [var next, ..] && Uri.IsHexDigit(next);
}
