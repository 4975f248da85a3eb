namespace Qzy.Cli.Scanning;

/// <summary>What a scan has found, in reading order, and how much it has seen.</summary>
internal sealed record ScanResult(List<ScanFinding> Findings, List<SeenPattern> Patterns)
{
    /// <summary>The code about which the analyzer gave up, and why.</summary>
    public required List<(Place Place, string Reason)> Undecided { get; init; }

    public required int Files { get; init; }

    public required int Projects { get; init; }

    /// <summary>How many of those use packages, and have not been restored.</summary>
    public required int UnrestoredProjects { get; init; }
}
