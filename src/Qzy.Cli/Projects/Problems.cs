using System.Collections.Concurrent;

namespace Qzy.Cli.Projects;

/// <summary>A project or a file that could not be read, or not all of it.</summary>
internal sealed record Problem(string File, string Reason);

/// <summary>Collects what could not be read, so that the rest still runs. It is safe to use from many threads.</summary>
internal sealed class Problems
{
    private readonly ConcurrentDictionary<string, string> reasons = new(Paths.Comparer);

    /// <summary>The first of each file, in the order of the paths.</summary>
    public IEnumerable<Problem> All =>
        reasons.Select(pair => new Problem(pair.Key, pair.Value)).OrderBy(problem => problem.File, StringComparer.Ordinal);

    public static bool IsAboutAFile(Exception failure) => failure is IOException or UnauthorizedAccessException or InvalidDataException;

    public void Add(string file, string reason) => reasons.TryAdd(file, reason.ReplaceLineEndings(" "));
}
