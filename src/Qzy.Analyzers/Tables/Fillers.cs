using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Tables;

/// <summary>Recognizes the texts that people write into a row which only keeps the rows after it in their positions.</summary>
internal static class Fillers
{
    private static readonly char[] Decoration = [' ', '-', '_', '?'];

    private static readonly HashSet<string> Words =
        new(StringComparer.OrdinalIgnoreCase) { "", "invalid", "n/a", "none", "reserved", "undefined", "unknown", "unused" };

    public static bool IsFiller(this TextSearch search) => Words.Contains(search.Part.Trim(Decoration));
}
