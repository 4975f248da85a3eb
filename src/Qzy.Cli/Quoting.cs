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

    /// <summary>The text as it is, but for control characters.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? Escape(character) : character.ToString()));

    private static string Escape(char character) =>
        character switch { '\n' => @"\n", '\r' => @"\r", '\t' => @"\t", _ => $@"\u{(int)character:X4}" };
}
