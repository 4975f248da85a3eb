namespace Qzy.Tests;

/// <summary>The lines of a test's text.</summary>
internal static class Lines
{
    /// <summary>Each line is a case, which may go on in lines that are indented.</summary>
    public static string[] Cases(string text) => text.ReplaceLineEndings("\n").Replace("\n    ", " ", StringComparison.Ordinal).Split('\n');

    /// <summary>Helps a failing test to show where two long texts differ.</summary>
    public static string FirstDifference(string expected, string found)
    {
        var (expectedLines, foundLines) = (expected.Split('\n'), found.Split('\n'));
        var index = expectedLines.Zip(foundLines).TakeWhile(pair => pair.First == pair.Second).Count();
        return $"""
            Line {index + 1} differs.
            Expected: {expectedLines.ElementAtOrDefault(index) ?? "(the end)"}
            Found:    {foundLines.ElementAtOrDefault(index) ?? "(the end)"}
            """;
    }
}
