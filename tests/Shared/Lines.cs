namespace Qzy.Tests;

/// <summary>Helps a failing test to show where two long texts differ.</summary>
internal static class Lines
{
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
