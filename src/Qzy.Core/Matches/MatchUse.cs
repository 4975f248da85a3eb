namespace Qzy.Matches;

/// <summary>What a program looks at when it runs a regex. Two patterns are interchangeable there if they agree on all of it.</summary>
internal sealed record MatchUse
{
    /// <summary>Only whether there is a match, as in <c>IsMatch</c>.</summary>
    public static readonly MatchUse Verdict = new();

    /// <summary>What one call of <c>Match</c> gives, without the earlier captures of its groups.</summary>
    public static readonly MatchUse FirstMatchAndGroups = new() { ReadsMatch = true, Groups = null };

    /// <summary>What must be assumed of a regex whose uses are not all known.</summary>
    public static readonly MatchUse Everything = new() { ReadsMatch = true, Groups = null, ReadsCaptures = true, ReadsLaterMatches = true };

    /// <summary>Where the match starts and ends.</summary>
    public bool ReadsMatch { get; init; }

    /// <summary>The numbers of the groups whose success, start and end are read. Null is every group, with its number and name.</summary>
    public IReadOnlyCollection<int>? Groups { get; init; } = [];

    /// <summary>Every capture of those groups, and not only the last.</summary>
    public bool ReadsCaptures { get; init; }

    /// <summary>Searches that start inside the input, as those of <c>Matches</c>, <c>Replace</c> and <c>startat</c> do.</summary>
    public bool ReadsLaterMatches { get; init; }

    /// <summary>Whether any match or group is read, and not only verdicts.</summary>
    public bool ReadsSpans => ReadsMatch || Groups is not { Count: 0 };

    /// <param name="group">The number of a group. The whole match is 0.</param>
    public bool Reads(int group) => (group == 0 && ReadsMatch) || Groups is null || Groups.Contains(group);
}
