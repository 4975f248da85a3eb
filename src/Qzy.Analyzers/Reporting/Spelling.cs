using System.Text.RegularExpressions;

namespace Qzy.Analyzers.Reporting;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    /// <summary>Shorter names that differ in one letter, such as "x" and "y" or "id" and "ip", are different words.</summary>
    private const int MinLength = 3;

    private static readonly Regex Label = new(@"(?<=\p{Ll})\p{Lu}(?!\p{Ll})|(?<=_)\p{L}(?!\p{L})", RegexOptions.CultureInvariant);

    /// <summary>The one candidate that differs only in case and underscores, or else by one slip of the hand.</summary>
    public static string? NearMiss(string name, IReadOnlyList<string> candidates)
    {
        var plain = Plain(name);
        var near = candidates.Where(candidate => Plain(candidate) == plain).ToList();
        if (near.Count == 0)
            near = [.. candidates.Where(candidate => DifferByOneSlip(plain, Plain(candidate)) && !DifferInLabel(name, candidate))];
        return near is [var only] ? only : null;
    }

    private static string Plain(string name) => name.Replace("_", "").ToUpperInvariant();

    /// <summary>A letter that is a word of its own tells siblings apart, as in "pointX" and "point_y".</summary>
    private static bool DifferInLabel(string one, string other) => Plain(Label.Replace(one, "")) == Plain(Label.Replace(other, ""));

    /// <summary>A letter that is missing, added, swapped with the next, or wrong. Another digit or initial makes another name.</summary>
    private static bool DifferByOneSlip(string one, string other)
    {
        var shorter = Math.Min(one.Length, other.Length);
        var start = one.Zip(other, (left, right) => left == right).TakeWhile(isSame => isSame).Count();
        var end = 0;
        while (start + end < shorter && one[one.Length - 1 - end] == other[other.Length - 1 - end])
            end++;

        var (written, meant) = (one[start..^end], other[start..^end]);
        if (shorter < MinLength || (written + meant).Any(char.IsDigit))
            return false;
        return (written.Length, meant.Length) switch
        {
            (0, 1) or (1, 0) => start > 0,

            // Many short words differ in one letter: "host" and "post", "date" and "data", "min" and "mid".
            (1, 1) => start > 0 && shorter > MinLength + 1,
            (2, 2) => start > 0 && written[0] == meant[1] && written[1] == meant[0],
            _ => false,
        };
    }
}
