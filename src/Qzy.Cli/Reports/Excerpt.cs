using Qzy.Cli.Scanning;
using Spectre.Console;

namespace Qzy.Cli.Reports;

/// <summary>The line of a place, safe to print and cut to fit, in three parts around what is marked.</summary>
internal sealed record Excerpt(string Before, string Marked, string After)
{
    private const string Cut = "...";

    /// <summary>How many columns of the terminal lie before the mark. An East Asian character takes two.</summary>
    public int MarkStart => Before.GetCellWidth();

    public int MarkWidth => Math.Max(1, Marked.GetCellWidth());

    /// <param name="place">The place. If it has several lines, the mark runs to the end of the first.</param>
    /// <param name="width">How many characters fit.</param>
    public static Excerpt Of(Place place, int width)
    {
        var start = place.Column - 1;
        var before = Safe(place.LineText[..start].TrimStart());
        var marked = Safe(place.MarkedText);
        var after = Safe(place.LineText[(start + place.MarkedText.Length)..].TrimEnd());

        // The mark comes first, then what leads up to it.
        before = KeepEnd(before, Math.Max(width / 4, width - marked.Length - Math.Min(after.Length, width / 4)));
        if (before.Length + marked.Length > width)
            return new Excerpt(before, KeepStart(marked, width - before.Length), After: "");
        return new Excerpt(before, marked, KeepStart(after, width - before.Length - marked.Length));
    }

    private static string Safe(string text) => Quoting.Printable(text.Replace('\t', ' '));

    private static string KeepEnd(string text, int length) => text.Length <= length ? text : Cut + text[^(length - Cut.Length)..];

    private static string KeepStart(string text, int length)
    {
        if (text.Length <= length)
            return text;
        return length < Cut.Length ? "" : text[..(length - Cut.Length)] + Cut;
    }
}
