namespace Qzy.Cli.Reports;

/// <summary>One line for each change and finding, in the compiler's form, which editors and build logs understand.</summary>
internal static class PlainFormat
{
    public static IEnumerable<string> Of(Report report)
    {
        foreach (var change in report.Changes ?? [])
            yield return Line($"{report.Position(change.Place)}: {change.Describe()}");
        foreach (var finding in report.Findings)
            yield return Line($"{report.Position(finding.Place)}: {finding.Severity.Name()} {finding.Rule.Id}: {finding.Message}");
    }

    /// <summary>GitHub's runner takes a line that starts with <c>::</c>, or has <c>##[</c> in it, for a command.</summary>
    public static string Line(string text)
    {
        var line = Quoting.Printable(text).Replace("##[", @"##\u005B");
        return line.TrimStart().StartsWith("::", StringComparison.Ordinal) ? $"./{line}" : line;
    }
}
