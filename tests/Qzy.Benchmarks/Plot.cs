using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Qzy.Benchmarks.Rows;

namespace Qzy.Benchmarks;

/// <summary>The families' curves on log-log axes, a panel for each family.</summary>
internal static class Plot
{
    private const int PanelWidth = 450, PanelHeight = 360, Columns = 2;

    /// <summary>The colours can be told apart with any common colour blindness, and the markers without colour.</summary>
    private static readonly (string Solver, string Colour, MarkerType Marker)[] Styles =
    [
        (FamilyRows.Auto, "#0072B2", MarkerType.Circle),
        (FamilyRows.Ic3, "#56B4E9", MarkerType.Diamond),
        ("Z3", "#D55E00", MarkerType.Square),
        ("BRICS", "#009E73", MarkerType.Triangle),
    ];

    public static void Write(Bench bench, string path)
    {
        // Not every viewer aligns text vertically, so the exporter does it.
        var exporter = new SvgExporter { Width = PanelWidth, Height = PanelHeight, UseVerticalTextAlignmentWorkaround = true };
        var panels = bench.Curves.Keys.Select(key => key.Family).Distinct().Select((family, index) =>
        {
            var panel = XElement.Parse(exporter.ExportToString(Panel(bench, family)));
            panel.SetAttributeValue("x", index % Columns * PanelWidth);
            panel.SetAttributeValue("y", index / Columns * PanelHeight);
            return panel;
        }).ToList();
        var (width, height) = (Columns * PanelWidth, (panels.Count + Columns - 1) / Columns * PanelHeight);
        var whole = new XElement(panels[0].Name, new XAttribute("width", width), new XAttribute("height", height), panels);
        File.WriteAllText(path, whole.ToString().ReplaceLineEndings("\n") + "\n");
    }

    private static PlotModel Panel(Bench bench, string family)
    {
        var model = new PlotModel { Title = family, TitleFontSize = 14, DefaultFont = "Arial", Background = OxyColors.White };
        model.Axes.Add(Axis(AxisPosition.Bottom, "n", 4, 1300));
        model.Axes.Add(Axis(AxisPosition.Left, "milliseconds", 0.001, 30_000));
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 28,
        });
        foreach (var (solver, colour, marker) in Styles)
        {
            if (!bench.Curves.TryGetValue((family, solver), out var curve))
                continue;

            var ink = OxyColor.Parse(colour);
            var line = new LineSeries { Title = solver, Color = ink, MarkerFill = ink, MarkerType = marker, MarkerSize = 3.5 };
            line.Points.AddRange(
                curve.Select(point => point.Value.IsDecided ? new DataPoint(point.Key, point.Value.Milliseconds) : DataPoint.Undefined));
            var timeOuts = new ScatterSeries { MarkerType = marker, MarkerFill = OxyColors.Transparent, MarkerStroke = ink };
            timeOuts.Points.AddRange(
                curve.Where(point => !point.Value.IsDecided).Select(point => new ScatterPoint(point.Key, point.Value.Milliseconds)));
            model.Series.Add(line);
            model.Series.Add(timeOuts);
        }
        return model;
    }

    private static LogarithmicAxis Axis(AxisPosition position, string title, double minimum, double maximum) => new()
    {
        Position = position,
        Title = title,
        Minimum = minimum,
        Maximum = maximum,
        MinorTickSize = 0,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColors.Gainsboro,
    };
}
