using Qzy.Cli.Scanning;

namespace Qzy.Cli.Reports;

/// <summary>Says on standard error how much was seen and what was not, so that silence means something.</summary>
internal static class Summary
{
    public static void Print(Report report, bool isVerbose, Terminal terminal)
    {
        foreach (var line in Problems(report).Concat(isVerbose ? Gaps(report) : []).Concat(Totals(report, isVerbose)))
            terminal.Note(PlainFormat.Line(line));
    }

    private static IEnumerable<string> Problems(Report report) =>
        report.Problems.Select(problem => $"qzy: {report.PathOf(problem.File)}: {problem.Reason}");

    private static IEnumerable<string> Gaps(Report report)
    {
        foreach (var pattern in report.Scan.Patterns.Where(pattern => pattern.WhyUnread is not null))
            yield return $"{report.Position(pattern.Place)}: pattern not read: {pattern.WhyUnread}";
        foreach (var pattern in report.Scan.Patterns.Where(pattern => pattern.IsReadInPart))
            yield return $"{report.Position(pattern.Place)}: pattern checked for typos only: {pattern.Meaning.Text}";
        foreach (var (place, reason) in report.Scan.Undecided)
            yield return $"{report.Position(place)}: not decided: {reason}";
    }

    private static IEnumerable<string> Totals(Report report, bool isVerbose)
    {
        var scan = report.Scan;
        if (report.Changes is not null && scan.Files == 0)
        {
            yield return "The change reaches none of this C# code.";
            yield break;
        }

        var changes = report.Changes is { } all ? $"{all.Count} changed {(all.Count == 1 ? "regex" : "regexes")} and " : "";
        var projects = scan.Projects == 0 ? "" : $" of {Words.Count(scan.Projects, "project")}";
        yield return $"Found {changes}{FindingCounts(report)} in {Words.Count(scan.Files, "file")}{projects}.";

        var unread = scan.Patterns.Count(pattern => pattern.WhyUnread is not null);
        var undecided = scan.Undecided.Count == 0 ? "" : $" Left {Words.Count(scan.Undecided.Count, "question")} open.";
        var partial = scan.Patterns.Count(pattern => pattern.IsReadInPart);
        var inPart = partial == 0 ? "" : $" Checked {partial} for typos only.";
        var hint = isVerbose || unread + partial + scan.Undecided.Count == 0 ? "" : " --verbose lists those.";
        yield return $"Read {Words.Count(scan.Patterns.Count - unread, "pattern")}; {unread} could not be read.{inPart}{undecided}{hint}";

        var unrestored = Words.Count(scan.UnrestoredProjects, "project");
        if (scan.UnrestoredProjects > 0)
            yield return $"Packages are not restored for {unrestored}; 'dotnet restore' may bring more findings.";
    }

    private static string FindingCounts(Report report)
    {
        var newness = report.Changes is null ? "" : "new ";
        var counts = report.Findings
            .CountBy(finding => finding.Severity)
            .OrderByDescending(count => count.Key)
            .Select(count => Words.Count(count.Value, newness + count.Key.Name()))
            .ToList();
        return counts.Count == 0 ? $"no {newness}findings" : string.Join(", ", counts);
    }
}
