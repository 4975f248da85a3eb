using System.Buffers;
using System.Text;

namespace Qzy.Cli.Smt;

internal enum Token
{
    End,
    Open,
    Close,

    /// <summary>A run of characters up to a space or a delimiter: a symbol, a number or a keyword.</summary>
    Word,

    /// <summary>A symbol between bars.</summary>
    QuotedSymbol,

    String,
}

/// <summary>Cuts SMT-LIB text into tokens. A token is a stretch of the text, so none is allocated.</summary>
internal sealed class Lexer(string text)
{
    /// <summary>An error quotes no more of the input than this, so that it stays one line.</summary>
    private const int MaxCitedLength = 40;

    private static readonly SearchValues<char> WordEnds = SearchValues.Create(" \t\r\n()\";|");

    public Token Token { get; private set; }

    /// <summary>Where the token starts.</summary>
    public int Start { get; private set; }

    /// <summary>Where the search for the next token starts.</summary>
    public int Position { get; set; }

    /// <summary>The token, without the quotes or bars around it.</summary>
    public ReadOnlySpan<char> Text => Token is Token.String or Token.QuotedSymbol
        ? text.AsSpan(Start + 1, Position - Start - 2)
        : text.AsSpan(Start, Position - Start);

    public bool IsSymbol => Token == Token.QuotedSymbol || (Token == Token.Word && text[Start] is not ((>= '0' and <= '9') or ':' or '#'));

    public bool IsKeyword => Token == Token.Word && text[Start] == ':';

    /// <summary>Between bars, a reserved word is an ordinary name.</summary>
    public bool IsReservedWord(string word) => Token == Token.Word && Text.SequenceEqual(word);

    /// <summary>A piece of the input, for an error message.</summary>
    public static string Cite(ReadOnlySpan<char> piece) =>
        $"'{Quoting.Printable(piece.Length <= MaxCitedLength ? piece.ToString() : $"{piece[..MaxCitedLength]}...")}'";

    public Token Next()
    {
        var rest = text.AsSpan(Position);
        var i = 0;
        while (i < rest.Length && rest[i] is ' ' or '\n' or '\r' or '\t' or ';' or '\uFEFF')
            i += rest[i] == ';' ? LengthOrAll(rest[i..].IndexOfAny('\n', '\r'), rest.Length - i) : 1;

        Start = Position + i;
        rest = rest[i..];
        (Token, i) = rest.IsEmpty ? (Token.End, 0) : rest[0] switch
        {
            '(' => (Token.Open, 1),
            ')' => (Token.Close, 1),
            '"' => (Token.String, StringLength(rest)),
            '|' => (Token.QuotedSymbol, ClosingAfter(rest, 0, "symbol") + 1),
            _ => (Token.Word, LengthOrAll(rest.IndexOfAny(WordEnds), rest.Length)),
        };
        Position = Start + i;
        return Token;
    }

    public void Expect(Token token)
    {
        if (Next() != token)
            throw Unexpected(token == Token.Open ? "'('" : "')'");
    }

    public ReadOnlySpan<char> NextSymbol()
    {
        Next();
        return IsSymbol ? Text : throw Unexpected("a name");
    }

    /// <summary>Moves to the parenthesis that closes the one at this offset.</summary>
    public void SkipToCloseOf(int open)
    {
        Position = open + 1;
        for (var depth = 1; depth > 0;)
            depth += Next() switch { Token.Open => 1, Token.Close => -1, Token.End => throw NeverClosed(open), _ => 0 };
    }

    /// <summary>Moves from the first token of a term to its last.</summary>
    /// <returns>The term as it is written, less comments and spare white space.</returns>
    public string SkipTerm()
    {
        var (spelling, open) = (new StringBuilder(), Start);
        for (var depth = 0; ; Next())
        {
            if (depth == 0 && Token is Token.Close or Token.End)
                throw Unexpected("a term");
            if (spelling is [.., not '('] && Token != Token.Close)
                spelling.Append(' ');
            spelling.Append(text, Start, Position - Start);
            depth += Token switch { Token.Open => 1, Token.Close => -1, Token.End => throw NeverClosed(open), _ => 0 };
            if (depth == 0)
                return spelling.ToString();
        }
    }

    public SmtException Error(string cause) => new(Start, cause);

    public SmtException Unexpected(string expected) =>
        Error($"expected {expected}, but found {(Token == Token.End ? "the end of the input" : Cite(text[Start..Position]))}");

    public static SmtException NeverClosed(int open) => new(open, "this '(' is never closed");

    private static int LengthOrAll(int length, int all) => length < 0 ? all : length;

    private int StringLength(ReadOnlySpan<char> rest)
    {
        // A doubled quote stands for one, and does not end the string.
        var end = ClosingAfter(rest, 0, "string");
        while (end + 1 < rest.Length && rest[end + 1] == '"')
            end = ClosingAfter(rest, end + 1, "string");
        return end + 1;
    }

    private int ClosingAfter(ReadOnlySpan<char> rest, int index, string what) =>
        rest[(index + 1)..].IndexOf(rest[0]) is >= 0 and var distance ? index + 1 + distance : throw Error($"this {what} is never closed");
}
