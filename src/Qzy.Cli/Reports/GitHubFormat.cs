using Qzy.Cli.Scanning;

namespace Qzy.Cli.Reports;

/// <summary>Workflow commands, which GitHub Actions shows on their lines of a pull request. They need no permission.</summary>
internal static class GitHubFormat
{
    public static IEnumerable<string> Of(Report report)
    {
        foreach (var change in report.Changes ?? [])
            yield return Annotation("notice", change.Place, "Changed regex", change.Describe());
        foreach (var finding in report.Findings)
        {
            var level = finding.Severity == Severity.Suggestion ? "notice" : finding.Severity.Name();
            yield return Annotation(level, finding.Place, $"{finding.Rule.Id} {finding.Rule.Title}", finding.Message);
        }

        string Annotation(string level, Place place, string title, string message)
        {
            // GitHub takes columns only within one line.
            var extent = place.EndLine == place.Line ? $"col={place.Column},endColumn={place.EndColumn}" : $"endLine={place.EndLine}";
            var file = Property(report.PathInRepository(place.File));
            return $"::{level} file={file},line={place.Line},{extent},title={Property(title)}::{Data(message)}";
        }
    }

    private static string Data(string text) => Quoting.Printable(text).Replace("%", "%25");

    private static string Property(string text) => Data(text).Replace(":", "%3A").Replace(",", "%2C");
}
