namespace Qzy.Analyzers.Reporting;

/// <summary>Finds the name that a misspelt one was probably meant to be.</summary>
internal static class Spelling
{
    /// <summary>Comparing two names takes the product of their lengths.</summary>
    private const int MaxLength = 100;

    public static string? Nearest(string name, IEnumerable<string> candidates) => candidates
        .Where(candidate => Math.Max(candidate.Length, name.Length) <= MaxLength)
        .OrderBy(candidate => Distance(candidate, name))
        .FirstOrDefault();

    /// <summary>Levenshtein's distance, with case left aside.</summary>
    private static int Distance(string one, string other)
    {
        // The distance from the part of 'one' that has been read so far to each start of 'other'.
        var distances = Enumerable.Range(0, other.Length + 1).ToArray();
        foreach (var character in one)
        {
            var before = (int[])distances.Clone();
            distances[0]++;
            for (var length = 1; length <= other.Length; length++)
            {
                var isSame = char.ToUpperInvariant(character) == char.ToUpperInvariant(other[length - 1]);
                var byReplacing = before[length - 1] + (isSame ? 0 : 1);
                var byAddingOrDropping = Math.Min(before[length], distances[length - 1]) + 1;
                distances[length] = Math.Min(byReplacing, byAddingOrDropping);
            }
        }
        return distances[other.Length];
    }
}
