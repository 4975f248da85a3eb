namespace Qzy.Cli.Scanning;

/// <summary>What a scan has found, in reading order, and how much it has seen.</summary>
internal sealed record ScanResult(List<ScanFinding> Findings, List<SeenPattern> Patterns)
{
    public required List<UndecidedCode> Undecided { get; init; }

    public required int Files { get; init; }

    public required int Projects { get; init; }

    /// <summary>How many of those use packages, and have not been restored.</summary>
    public required int UnrestoredProjects { get; init; }
}

/// <summary>Code about which the analyzer gave up, and why.</summary>
internal sealed record UndecidedCode(Place Place, string Reason);
