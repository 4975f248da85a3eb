using System.Text.RegularExpressions;
using Qzy.Analyzers.Reporting;
using Qzy.Cli.Diffing;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Reports;

/// <summary>Tables for a job summary or a comment. The user's text stands in code spans, where it makes no link or mention.</summary>
internal static partial class MarkdownFormat
{
    private const int MaxPatternLength = 80;

    public static IEnumerable<string> Of(Report report)
    {
        if (report.Changes is not { } changes)
            return Findings("Findings", report);
        var rows = changes.ConvertAll(change => Row(
            Where(change.Place, report),
            Code(change.New.Name),
            PatternOf(change.Old),
            PatternOf(change.New),
            RelationOf(change),
            Example(change.Comparison.OnlyNew),
            Example(change.Comparison.OnlyOld)));
        string[] columns = ["Where", "Regex", "Before", "After", "Change", "Now accepts", "No longer accepts"];
        return [.. Section("Changed regexes", columns, rows), "", .. Findings("New findings", report)];
    }

    private static IEnumerable<string> Findings(string title, Report report) => Section(
        title,
        ["Where", "Severity", "Rule", "Finding"],
        report.Findings.ConvertAll(one => Row(Where(one.Place, report), one.Severity.Name(), one.Rule.Id, Prose(one.Message))));

    private static IEnumerable<string> Section(string title, string[] columns, List<string> rows) => rows.Count == 0
        ? [$"### {title}", "", "None."]
        : [$"### {title}", "", Row(columns), Row([.. columns.Select(_ => "---")]), .. rows];

    private static string Row(params string[] cells) => $"| {string.Join(" | ", cells)} |";

    private static string Where(Place place, Report report) => Code($"{report.PathOf(place.File)}:{place.Line}");

    private static string Example(string? text) => text is null ? "" : Code(Wording.Literal(text));

    private static string PatternOf(SeenPattern pattern)
    {
        var (text, options) = (pattern.Meaning.Text, pattern.Meaning.WrittenOptions);
        var shown = Code(text.Length > MaxPatternLength ? $"{text[..MaxPatternLength]}..." : text);
        return options == RegexOptions.None ? shown : $"{shown} with {options}";
    }

    private static string RelationOf(PatternChange change) => change switch
    {
        { Difference: { } difference } => $"**matches differ**: {difference.Describe(Code)}",
        { IsHarmless: true } => $"**equal**: {change.WhatEqualMeans()}",
        { Comparison: { Relation: Relation.Unknown, Reason: { } reason } } => $"**unknown**: {Prose(reason)}",
        { WhyMatchesAreUnknown: { } reason } => $"**matches unknown**: it accepts the same strings, but {Prose(reason)}",
        _ => $"**{change.Comparison.RelationName}**",
    };

    /// <summary>A sentence, with each word that is more than letters and digits as code.</summary>
    private static string Prose(string text) => string.Join(' ', text.Split(' ').Select(word =>
    {
        var bare = word.TrimEnd(',', ';', ':');
        return bare.All(char.IsLetterOrDigit) ? word : Code(bare) + word[bare.Length..];
    }));

    /// <summary>In a table, a bar ends the cell even inside a code span, unless a backslash stands before it.</summary>
    private static string Code(string text)
    {
        var longestRun = Backticks().Matches(text).Select(run => run.Length).DefaultIfEmpty().Max();
        var fence = new string('`', longestRun + 1);
        var padding = longestRun > 0 || text.Trim() != text || text.Length == 0 ? " " : "";
        return $"{fence}{padding}{Quoting.Printable(text).Replace("|", @"\|")}{padding}{fence}";
    }

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
