namespace Qzy.Analyzers.Flow.Models;

/// <summary>The families of overloads that <see cref="StringMethods"/> are written for.</summary>
internal static class TextSignatures
{
    public const string Span = "ReadOnlySpan<char>";
    public const string Sequence = "IEnumerable<char>";
    public const string SequenceAndPredicate = $"{Sequence}, Func<char, bool>";

    /// <summary>Two strings or two spans, and perhaps the way to compare them.</summary>
    public static readonly string[] TwoTexts =
        ["string, string", "string, string, StringComparison", $"{Span}, {Span}", $"{Span}, {Span}, StringComparison"];

    /// <summary>A search of the whole text for a text or a character.</summary>
    public static readonly string[] Search = [.. TwoTexts, "string, char", "string, char, StringComparison", $"{Span}, char"];

    public static readonly string[] SearchFromPosition = ["string, char, int", "string, string, int, StringComparison"];

    /// <summary>A text, and the characters to look for or to trim.</summary>
    public static readonly string[] ListOfCharacters =
    [
        "string, char", "string, char[]",
        $"{Span}, char", $"{Span}, char, char", $"{Span}, char, char, char", $"{Span}, {Span}",
    ];

    public static readonly string[] TrimmingText = ["string", Span, .. ListOfCharacters];

    public static readonly string[] Replacement =
        ["string, char, char", "string, string, string", "string, string, string, StringComparison"];

    /// <summary>A string and its separators, and perhaps a count and options.</summary>
    public static readonly string[] Splits =
    [
        "string, char[]", $"string, {Span}", "string, char[], int",
        .. new[] { "char", "char[]", "string", "string[]" }.SelectMany(separator =>
            new[] { $"string, {separator}, StringSplitOptions", $"string, {separator}, int, StringSplitOptions" }),
    ];

    public static readonly string[] Strings = ["string, string", "string, string, string", "string, string, string, string"];

    /// <summary>A start, and perhaps a length.</summary>
    public static readonly string[] Stretch = ["string, int", "string, int, int", $"{Span}, int", $"{Span}, int, int"];
}
