using Qzy.Cli.Diffing;
using Qzy.Cli.Scanning;
using Spectre.Console;

namespace Qzy.Cli.Reports;

/// <summary>For a person: each finding with its line of source, the faulty part marked, and the guards that take part.</summary>
internal sealed class TerminalFormat
{
    private const int MaxGuards = 4;
    private const int MarginWidth = 9;
    private const int NarrowestExcerpt = 40;

    private static readonly Style Quiet = new(Color.Grey);
    private static readonly Style Guard = new(Color.Blue);
    private static readonly Style Strong = new(decoration: Decoration.Bold);

    private readonly Report report;
    private readonly IAnsiConsole console;
    private readonly int excerptWidth;

    public TerminalFormat(Report report, Terminal terminal)
    {
        this.report = report;
        excerptWidth = Math.Max(NarrowestExcerpt, terminal.MeasureWidth() - MarginWidth);
        console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal.Output),
            Ansi = terminal.Display == Display.Color ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = terminal.Display == Display.Color ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

        // The terminal wraps a long message itself, so that an example can be copied whole.
        console.Profile.Width = int.MaxValue;
    }

    public void Print()
    {
        report.Changes?.ForEach(Print);
        report.Findings.ForEach(Print);
    }

    private void Print(PatternChange change)
    {
        var style = new Style(change.IsHarmless ? Color.Green : Color.Fuchsia);
        Line((report.Position(change.Place) + ": ", Strong), (change.Describe(), Style.Plain));
        var before = change.Old.Meaning;
        if (before.Text != change.New.Meaning.Text)
            Line(("   was | ", Quiet), (before.Text, Quiet));
        else
            Line(("   was | ", Quiet), ($"RegexOptions: {before.WrittenOptions}", Quiet));
        Source(change.Place, '^', style);
        console.WriteLine();
    }

    private void Print(ScanFinding finding)
    {
        var style = new Style(finding.Severity switch { Severity.Error => Color.Red, Severity.Warning => Color.Yellow, _ => Color.Aqua });
        Line(
            (report.Position(finding.Place) + ": ", Strong),
            ($"{finding.Severity.Name()} {finding.Rule.Id}", style),
            ($": {finding.Message}", Style.Plain));

        var file = finding.Place.File;
        var places = finding.Related.Take(MaxGuards).Append(finding.Place).Where(place => place.LineText.Length > 0).Distinct();
        foreach (var place in places.OrderBy(place => place.File != finding.Place.File).ThenBy(place => place))
        {
            if (place.File != file)
                Line(($"    in {report.PathOf(file = place.File)}", Quiet));
            Source(place, place == finding.Place ? '^' : '-', place == finding.Place ? style : Guard);
        }
        if (finding.Related.Count > MaxGuards)
            Line(($"       | and {Words.Count(finding.Related.Count - MaxGuards, "more place")}", Quiet));
        console.WriteLine();
    }

    private void Source(Place place, char mark, Style style)
    {
        var excerpt = Excerpt.Of(place, excerptWidth);
        Line(($"{place.Line,6} | ", Quiet), (excerpt.Before, Style.Plain), (excerpt.Marked, style), (excerpt.After, Style.Plain));
        Line(("       | ", Quiet), (new string(' ', excerpt.MarkStart) + new string(mark, excerpt.MarkWidth), style));
    }

    private void Line(params (string Text, Style Style)[] parts)
    {
        var line = new Paragraph();
        foreach (var (text, style) in parts)
            line.Append(Quoting.Printable(text), style);
        console.Write(line);
        console.WriteLine();
    }
}
