using System.Globalization;

namespace Qzy.Tests;

/// <summary>How much the random tests try. The environment variable QZY_FUZZ multiplies it, for all of them.</summary>
internal static class Fuzz
{
    private const string Variable = "QZY_FUZZ";

    // Not cached in a static field, where a bad value would be reported as a failure of the type's initializer.
    public static int Scale => Parse(Environment.GetEnvironmentVariable(Variable));

    /// <summary>The seeds from 1 to <paramref name="count"/> times the scale.</summary>
    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, checked(count * Scale))];

    private static int Parse(string text)
    {
        if (string.IsNullOrEmpty(text))
            return 1;
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var scale) && scale > 0)
            return scale;
        throw new InvalidOperationException($"{Variable} must be a whole number above zero, but it is '{text}'.");
    }
}
