using Qzy.Cli.Diffing;
using Qzy.Cli.Projects;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Reports;

/// <summary>The names, in lower case, are the values of <c>--format</c>.</summary>
internal enum Format
{
    Text,
    Json,
    Sarif,
    GitHub,
    Markdown,
}

/// <summary>What a scan or a diff has to say.</summary>
/// <param name="Root">The scanned folder.</param>
/// <param name="Scan">The scan of the working tree.</param>
/// <param name="Problems">What could not be read.</param>
internal sealed record Report(string Root, ScanResult Scan, List<Problem> Problems)
{
    /// <summary>Those of the scan's findings that are to be shown.</summary>
    public List<ScanFinding> Findings { get; init; } = Scan.Findings;

    /// <summary>Null unless it is a diff.</summary>
    public List<PatternChange>? Changes { get; init; }

    /// <summary>GitHub finds a file only by its path from the top of the repository.</summary>
    private string RepositoryRoot => field ??= Paths.Upward(Root).FirstOrDefault(Paths.IsRepository) ?? Root;

    public string PathOf(string file) => Paths.Relative(Root, file);

    public string PathInRepository(string file) => Paths.Relative(RepositoryRoot, file);

    /// <summary>As the compiler writes it: <c>src/Zip.cs(12,9)</c>.</summary>
    public string Position(Place place) => $"{PathOf(place.File)}({place.Line},{place.Column})";

    public void Print(Format format, Terminal terminal)
    {
        if (format == Format.Text && terminal.Display != Display.Pipe)
        {
            new TerminalFormat(this, terminal).Print();
            return;
        }
        var lines = format switch
        {
            Format.Json => [JsonFormat.Of(this)],
            Format.Sarif => [SarifFormat.Of(this)],
            Format.GitHub => GitHubFormat.Of(this),
            Format.Markdown => MarkdownFormat.Of(this),
            _ => PlainFormat.Of(this),
        };
        foreach (var line in lines)
            terminal.Print(line);
    }
}
