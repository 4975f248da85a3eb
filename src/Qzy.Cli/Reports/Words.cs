using System.Globalization;
using Qzy.Analyzers.Reporting;
using Qzy.Cli.Diffing;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Reports;

/// <summary>The wording that all formats share.</summary>
internal static class Words
{
    public static string Name(this Severity severity) => severity.ToString().ToLowerInvariant();

    /// <summary>"1 file", or "1,200 files".</summary>
    public static string Count(int count, string thing) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {thing}{(count == 1 ? "" : "s")}");

    /// <summary>Such as <c>Zip is wider: it now accepts "0000a"</c>.</summary>
    public static string Describe(this PatternChange change)
    {
        var comparison = change.Comparison;
        var subject = change.New.IsHeld ? change.New.Name : $"The regex in {change.New.Name}";
        List<string> differences = [];
        if (comparison.OnlyNew is { } gained)
            differences.Add($"now accepts {Wording.Literal(gained)}");
        if (comparison.OnlyOld is { } lost)
            differences.Add($"no longer accepts {Wording.Literal(lost)}");
        var effect = $"it {string.Join(", and ", differences)}";

        if (change.Difference is { } difference)
        {
            var what = comparison.Relation == Relation.Equal ? "accepts the same strings, but its matches differ" : "has other matches";
            return $"{subject} {what}: {difference.Describe(text => text)}";
        }
        return comparison.Relation switch
        {
            Relation.Equal when change.IsHarmless => $"{subject} is equal: {change.WhatEqualMeans()}",
            Relation.Equal => $"{subject} accepts the same strings, but its matches and groups may differ: {change.WhyMatchesAreUnknown}",
            Relation.Unknown when differences.Count == 0 => $"{subject} has changed, to an unknown effect: {comparison.Reason}",
            Relation.Unknown => $"{subject} has changed: {effect}. The rest is unknown: {comparison.Reason}",
            _ => $"{subject} is {comparison.RelationName}: {effect}",
        };
    }

    /// <summary>Such as <c>in "ab", the match was "a" at 0 and is now "ab" at 0</c>.</summary>
    /// <param name="difference">The difference.</param>
    /// <param name="mark">Sets off each piece that may have the user's text.</param>
    public static string Describe(this MatchDifference difference, Func<string, string> mark) =>
        $"in {mark(difference.Where)}, {mark(difference.Part)} was {mark(difference.Old)} and is now {mark(difference.New)}";

    /// <summary>Of a harmless change, what is proved.</summary>
    public static string WhatEqualMeans(this PatternChange change) =>
        change.Matches == MatchChange.Unused ? "it accepts the same strings" : "it gives the same matches and groups";
}
