using System.Globalization;
using Qzy.Syntax;

namespace Qzy.Tests.Syntax;

/// <summary>Holds the parser against <see cref="Regex"/>.</summary>
internal static class RuntimeOracle
{
    public static readonly string AllCodeUnits = new([.. Enumerable.Range(0, char.MaxValue + 1).Select(code => (char)code)]);

    public static Regex? Create(string pattern, RegexOptions options, Casing casing = Casing.NonTurkish)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture =
            CultureInfo.GetCultureInfo(casing switch { Casing.Turkish => "tr-TR", Casing.Invariant => "", _ => "en-US" });
        try
        {
            return new Regex(pattern, options);
        }
        catch (Exception refusal) when (refusal is ArgumentException or NotSupportedException or IndexOutOfRangeException)
        {
            // The last is how the runtime refuses an ECMAScript pattern that ends in "[^".
            return null;
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    public static CharSet SetOf(Func<char, bool> predicate)
    {
        var builder = new CharSetBuilder();
        foreach (var character in AllCodeUnits.Where(predicate))
            builder.Add(character);
        return builder.Build();
    }

    /// <summary>The code units that a one-character pattern matches.</summary>
    public static CharSet SetOf(Regex regex)
    {
        var builder = new CharSetBuilder();
        foreach (var match in regex.EnumerateMatches(AllCodeUnits))
            builder.Add(match.Index);
        return builder.Build();
    }

    /// <summary>How the parser and the runtime disagree on a pattern's validity or groups, or null.</summary>
    public static string? Disagreement(string pattern, RegexOptions options)
    {
        var regex = Create(pattern, options);
        if (!PatternParser.TryParse(pattern, options, Casing.NonTurkish, out var tree, out var error))
            return regex is null ? null : $"refused: {error.Message}";
        if (regex is null)
            return "accepted";
        if (!regex.GetGroupNumbers().SequenceEqual(tree.GroupNumbers) || !regex.GetGroupNames().SequenceEqual(tree.GroupNames))
            return $"groups {string.Join(',', tree.GroupNames)}, not {string.Join(',', regex.GetGroupNames())}";
        return tree.GroupNames.Concat(["", "1", "01", "2", "3", "+1", "a", "A"])
            .Where(name => (tree.GroupNumber(name) ?? -1) != regex.GroupNumberFromName(name))
            .Select(name => $"the number of group '{name}'")
            .FirstOrDefault();
    }
}
