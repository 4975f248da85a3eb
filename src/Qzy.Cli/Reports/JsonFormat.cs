using System.Text.Json;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Reports;

internal static class JsonFormat
{
    public static string Of(Report report) => JsonText.Object(writer =>
    {
        if (report.Changes is { } changes)
        {
            writer.WriteObjects("changes", changes, change =>
            {
                writer.WriteText("path", report.PathOf(change.Place.File));
                writer.WriteNumber("line", change.Place.Line);
                writer.WriteText("name", change.New.Name);
                writer.WriteText("relation", change.Comparison.RelationName);
                writer.WriteText("onlyOld", change.Comparison.OnlyOld);
                writer.WriteText("onlyNew", change.Comparison.OnlyNew);
                writer.WriteText("matches", change.Matches.ToString().ToLowerInvariant());
                writer.WriteText("matchesDifferOn", change.MatchesDifferOn);
            });
        }
        writer.WriteFindings(report.Findings, report.PathOf);
    });

    public static void WriteFindings(this Utf8JsonWriter writer, IEnumerable<ScanFinding> findings, Func<string, string?> pathOf) =>
        writer.WriteObjects("findings", findings, finding =>
        {
            writer.WriteText("rule", finding.Rule.Id);
            writer.WriteText("severity", finding.Severity.Name());
            writer.WriteText("path", pathOf(finding.Place.File));
            writer.WriteNumber("line", finding.Place.Line);
            writer.WriteNumber("column", finding.Place.Column);
            writer.WriteText("message", finding.Message);
            writer.WriteText("example", finding.Example);
        });
}
