using System.Text.RegularExpressions;

namespace Qzy.Analyzers.Code;

/// <summary>Reads the words of a name, such as "is", "valid" and "ip" in <c>IsValidIP</c>. They tell intent, and prove nothing.</summary>
internal static class Words
{
    private static readonly Regex Word = new("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", RegexOptions.CultureInvariant);

    /// <summary>Whether the code or the name has one of these words, in any case.</summary>
    public static bool HasAny(string code, params string[] words) =>
        In(code).Any(word => words.Contains(word, StringComparer.OrdinalIgnoreCase));

    /// <summary>Whether its last word, which says what a thing is, is one of these.</summary>
    public static bool EndsInAny(string code, params string[] words) =>
        words.Contains(In(code).LastOrDefault(), StringComparer.OrdinalIgnoreCase);

    private static IEnumerable<string> In(string code) => Word.Matches(code).Cast<Match>().Select(match => match.Value);
}
