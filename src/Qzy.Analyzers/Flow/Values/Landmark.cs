namespace Qzy.Analyzers.Flow.Values;

/// <summary>A place in a string that a number is counted from: its end, or where a search finds some text.</summary>
/// <param name="Text">The string; or the parts of a <c>Split</c>, which have only an end.</param>
/// <param name="Part">What is sought. Null for the end.</param>
internal sealed record Landmark(Value Text, string? Part = null)
{
    public bool IsLast { get; init; }

    public bool IgnoresCase { get; init; }

    /// <summary>Whether a culture searches, which finds just what an ordinal search does only in plain text.</summary>
    public bool IsByCulture { get; init; }

    /// <summary>Its index in one string, or -1.</summary>
    public int In(string text)
    {
        var comparison = IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        if (Part is null)
            return text.Length;
        return IsLast ? text.LastIndexOf(Part, comparison) : text.IndexOf(Part, comparison);
    }
}
