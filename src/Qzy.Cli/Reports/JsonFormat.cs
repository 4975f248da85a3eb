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
        writer.WriteObjects("findings", report.Findings, finding =>
        {
            writer.WriteText("rule", finding.Rule.Id);
            writer.WriteText("severity", finding.Severity.Name());
            writer.WriteText("path", report.PathOf(finding.Place.File));
            writer.WriteNumber("line", finding.Place.Line);
            writer.WriteNumber("column", finding.Place.Column);
            writer.WriteText("message", finding.Message);
            writer.WriteText("example", finding.Example);
        });
    });
}
