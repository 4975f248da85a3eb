namespace Qzy.Analyzers.Code;

/// <summary>The words by which a name says that it holds a pattern, or a piece of one. They only ever keep a finding back.</summary>
internal static class PatternNames
{
    private static readonly string[] All =
    [
        "pattern", "patterns", "pat", "regex", "regexes", "regexp", "reg", "rx", "re", "expr", "expression", "escaped", "quoted",
        "alternatives", "alternation", "fragment", "wildcard", "glob", "mask", "filter", "rule",
    ];

    public static bool AreIn(string code) => Words.HasAny(code, All);
}
