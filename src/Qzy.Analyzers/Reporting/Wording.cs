using System.Globalization;
using System.Text;
using Qzy.Analyzers.Code;
using Qzy.Syntax;

namespace Qzy.Analyzers.Reporting;

/// <summary>Puts strings and the user's code into a message, which must stay one short line of plain text.</summary>
internal static class Wording
{
    /// <summary>Room for an IBAN or a GUID. A longer example is mostly one character repeated.</summary>
    private const int MaxExampleLength = 48;

    /// <summary>Room for a usual test; the reader has its location for the rest.</summary>
    public const int MaxCodeLength = 60;

    /// <summary>
    /// More guards or rows than this make a message hard to read. All are among the finding's locations.
    /// </summary>
    public const int MaxNamed = 3;

    /// <summary>The whole string as a C# literal, with an escape for each character that is invisible or passes for ASCII.</summary>
    public static string Literal(string text)
    {
        var literal = new StringBuilder("\"");
        for (var at = 0; at < text.Length; at++)
        {
            var character = text[at];
            if (character is '"' or '\\')
                literal.Append('\\').Append(character);
            else if (character is >= ' ' and <= '~')
                literal.Append(character);
            else if (!Legibility.IsLegible(text, at))
                literal.Append(Escape(character));
            else
                literal.Append(char.IsSurrogatePair(text, at) ? $"{character}{text[++at]}" : $"{character}");
        }

        return literal.Append('"').ToString();
    }

    /// <summary>A literal for a message. Of a long string, it gives both ends and the length.</summary>
    public static string Example(string text)
    {
        const int Shown = MaxExampleLength / 3;
        if (text.Length <= MaxExampleLength)
            return OneLine(Literal(text));

        var (start, end) = (Literal(text.Substring(0, Shown)), Literal(text.Substring(text.Length - Shown)));
        return OneLine($"{start}...{end} ({Characters(text.Length)})");
    }

    public static string Characters(int count) => count == 1 ? "1 character" : $"{Number(count)} characters";

    /// <summary>A group's name in quotes, or its number.</summary>
    public static string Group(string name) => IsGroupNumber(name) ? name : Code(name);

    public static bool IsGroupNumber(string name) => name.Length > 0 && name.TrimStart('-').All(digit => Scanner.IsDigit(digit));

    /// <summary>The aside ", such as "a",". Empty if there is no example.</summary>
    public static string SuchAs(string? example) => example is null ? "" : $", such as {Example(example)},";

    /// <summary>Code in single quotes, on one line, and cut short if it is long.</summary>
    public static string Code(SyntaxNode code)
    {
        var tokens = code.DescendantTokens().Take(MaxCodeLength + 1);
        var spaced = tokens.Select((token, index) => index > 0 && NeedsSpace(token) ? " " + token.Text : token.Text);
        return Code(string.Concat(spaced));
    }

    /// <summary>
    /// A name, or a piece of code or of a pattern, in single quotes, on one line, and cut short if it is long.
    /// </summary>
    public static string Code(string code) =>
        $"'{OneLine(code.Length <= MaxCodeLength ? code : code.Substring(0, MaxCodeLength - 3) + "...")}'";

    /// <summary>The text with line ends, all else that does not print, and white space before a bracket, as escapes.</summary>
    /// <remarks>GitHub's problem matcher takes the first " [" for the start of the project's name, and drops the rest.</remarks>
    public static string OneLine(string text)
    {
        var line = new StringBuilder();
        var isEscaped = false;
        for (var at = 0; at < text.Length; at++)
        {
            var character = text[at];
            var endsMessage = char.IsWhiteSpace(character) && at + 1 < text.Length && text[at + 1] == '[';

            // A pattern's "\ " is one space, so the escape takes the place of both.
            if (endsMessage && isEscaped)
                line.Length--;
            line.Append(Prints(text, at) && !endsMessage ? character.ToString() : Escape(character));
            isEscaped = character == '\\' && !isEscaped;
        }
        return line.ToString();
    }

    /// <summary>The message with quotes around a bracket that stands as a word, where it would be cut. See <see cref="OneLine"/>.</summary>
    public static string WithBracketsQuoted(string message) => message.Replace(" [", " '['");

    /// <summary>"line 12", with the number that the compiler would print.</summary>
    public static string Line(Location location) => $"line {Number(RazorCode.LineOf(location))}";

    /// <inheritdoc cref="Line(Location)"/>
    public static string Line(SyntaxNode code) => Line(code.GetLocation());

    public static string Boolean(bool value) => value ? "true" : "false";

    public static string Number(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>"a", "a and b", or "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items, string conjunction = "and") =>
        items.Count <= 1
            ? string.Concat(items)
            : $"{string.Join(", ", items.Take(items.Count - 1))} {conjunction} {items[items.Count - 1]}";

    /// <summary>A list of at most <see cref="MaxNamed"/> items, of which the last may stand for many.</summary>
    /// <param name="items">The items.</param>
    /// <param name="conjunction">The word before the last.</param>
    /// <param name="nameOfRest">Words that last item, given how many it stands for.</param>
    public static string ShortList(List<string> items, string conjunction, Func<string, string> nameOfRest)
    {
        const int Kept = MaxNamed - 1;
        return List(items.Count <= MaxNamed ? items : [.. items.Take(Kept), nameOfRest(Number(items.Count - Kept))], conjunction);
    }

    /// <summary>
    /// A line break or a comment before a token becomes one space, unless it only lays out a chain of calls or precedes a bracket.
    /// </summary>
    private static bool NeedsSpace(SyntaxToken token)
    {
        var previous = token.GetPreviousToken();
        return previous.Span.End < token.SpanStart && previous.Text != "(" && token.Text is not ("." or ")" or "[");
    }

    private static bool Prints(string text, int at)
    {
        var isSecondOfPair = at > 0 && char.IsSurrogatePair(text, at - 1);
        return CharUnicodeInfo.GetUnicodeCategory(text, isSecondOfPair ? at - 1 : at) is not (
            UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate
            or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator);
    }

    private static string Escape(char character) => character switch
    {
        '\0' => @"\0",
        '\n' => @"\n",
        '\r' => @"\r",
        '\t' => @"\t",
        _ => @"\u" + ((int)character).ToString("X4", CultureInfo.InvariantCulture),
    };
}
