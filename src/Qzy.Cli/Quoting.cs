using System.Globalization;

namespace Qzy.Cli;

/// <summary>Keeps text from the user or the solver on one line, and harmless to a terminal.</summary>
internal static class Quoting
{
    /// <summary>A string literal in ASCII that is both C# and JSON. Unlike a JSON writer, it keeps a lone surrogate.</summary>
    public static string Literal(string text) => "\"" + string.Concat(text.Select(character => character switch
    {
        '"' or '\\' => $"\\{character}",
        >= ' ' and <= '~' => character.ToString(),
        _ => Escape(character),
    })) + "\"";

    /// <summary>The text as it is, but for the characters that steer a terminal, break a line or turn its direction.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(character => Steers(character) ? Escape(character) : character.ToString()));

    private static bool Steers(char character) => char.GetUnicodeCategory(character)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;

    private static string Escape(char character) =>
        character switch { '\n' => @"\n", '\r' => @"\r", '\t' => @"\t", _ => $@"\u{(int)character:X4}" };
}
