using System.Text.Json;
using Qzy.Syntax;

namespace Qzy.Tests.Support;

/// <summary>The patterns from packages on NuGet, for a test that is a <see cref="DataFactAttribute"/>.</summary>
internal static class RealPatterns
{
    /// <summary>In the order of their file.</summary>
    public static IEnumerable<PatternTree> All() =>
        from line in File.ReadLines(Path.Combine(DataFactAttribute.Folder, "nuget-patterns.jsonl"))
        let entry = JsonSerializer.Deserialize<Entry>(line, JsonSerializerOptions.Web)
        select PatternParser.Parse(entry.Pattern, entry.Options);

    private sealed record Entry(string Pattern, RegexOptions Options);
}
