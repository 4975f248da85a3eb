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

        return comparison.Relation switch
        {
            Relation.Equal => $"{subject} is equal: {change.WhatEqualMeans()}",
            Relation.Unknown when differences.Count == 0 => $"{subject} has changed, to an unknown effect: {comparison.Reason}",
            Relation.Unknown => $"{subject} has changed: {effect}. The rest is unknown: {comparison.Reason}",
            _ => $"{subject} is {comparison.RelationName}: {effect}",
        };
    }

    /// <summary>Two patterns can find a match in the same strings, and still not the same match.</summary>
    public static string WhatEqualMeans(this PatternChange change) => change.New.IsOnlyTested
        ? "it accepts the same strings"
        : "it accepts the same strings, though its matches and groups may differ";
}
