using Qzy.Analyzers.Reporting;
using Qzy.Cli.Checking;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Reports;

/// <summary>The answer of <c>qzy check</c>, for people and for scripts.</summary>
internal static class CheckFormat
{
    private const string Margin = "  | ";

    /// <summary>A pipe has no width, but a pattern of thousands of characters would bury its mark.</summary>
    private const int PipeWidth = 200;

    private const int NarrowestExcerpt = 40;

    public static IEnumerable<string> Text(PatternCheck check, Terminal terminal)
    {
        var width = terminal.Display == Display.Pipe ? PipeWidth : Math.Max(NarrowestExcerpt, terminal.MeasureWidth() - Margin.Length);
        return GrowthLines(check).Concat(check.Findings.SelectMany(finding => FindingLines(finding, width)));
    }

    public static string Json(PatternCheck check) => JsonText.Object(writer =>
    {
        var growth = check.Growth;
        writer.WriteString("growth", NameOf(growth.Growth));
        if (growth.Degree > 0)
            writer.WriteNumber("degree", growth.Degree);
        else
            writer.WriteNull("degree");
        writer.WriteText("slowInput", PatternCheck.SlowInputOf(growth));
        writer.WriteFindings(check.Findings, pathOf: _ => null);

        if (check.Repair is var (repair, kept))
        {
            writer.WriteStartObject("repair");
            writer.WriteText("pattern", repair.Pattern);
            writer.WriteString("keeps", NameOf(kept));
            writer.WriteNumber("degree", repair.Degree);
            writer.WriteEndObject();
        }
        else
        {
            writer.WriteNull("repair");
        }
        writer.WriteText("reason", growth.Reason);
    });

    private static IEnumerable<string> GrowthLines(PatternCheck check)
    {
        var growth = check.Growth;
        yield return growth.Growth == Growth.Polynomial ? OfDegree(growth.Degree) : NameOf(growth.Growth);
        if (growth.Growth != Growth.Exponential && growth.Bound.Degree != growth.Degree)
            yield return $"  at worst    {(growth.Bound.Degree is { } bound ? OfDegree(bound) : "exponential")}";
        if (growth.Blowup is not { } blowup)
            yield break;

        yield return $"  slow input  {new BlowupWording(check.Tree, blowup).Input}";
        if (check.Repair is not var (repair, kept))
        {
            yield return "  repair      none was proved";
            yield break;
        }

        // With its line ends as escapes, a pattern that ignores white space would mean something else.
        var isPrintable = Quoting.Printable(repair.Pattern) == repair.Pattern;
        yield return $"  repair      {(isPrintable ? repair.Pattern : Quoting.Literal(repair.Pattern))}";
        yield return $"              is {(repair.Degree > 1 ? "at worst " : "")}{OfDegree(repair.Degree)}, and proved to {Promise(kept)}";
    }

    private static IEnumerable<string> FindingLines(ScanFinding finding, int width)
    {
        var excerpt = Excerpt.Of(finding.Place, width);
        return
        [
            "",
            $"{finding.Severity.Name()} {finding.Rule.Id}: {Quoting.Printable(finding.Message)}",
            Margin + excerpt.Before + excerpt.Marked + excerpt.After,
            Margin + new string(' ', excerpt.MarkStart) + new string('^', excerpt.MarkWidth),
        ];
    }

    private static string OfDegree(int degree) => degree > 1 ? $"polynomial of degree {Wording.Number(degree)}" : "linear";

    private static string Promise(Kept kept) => kept switch
    {
        Kept.Groups => "give the same matches and groups",
        Kept.First => "give the same first match and groups. Later matches and earlier captures may differ",
        Kept.Matches => "give the same matches. Its groups may differ",
        _ => "accept the same strings. Its matches and groups may differ",
    };

    private static string NameOf(Enum value) => value.ToString().ToLowerInvariant();
}
