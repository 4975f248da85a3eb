namespace Qzy.Analyzers.Tests.Tables;

/// <summary>Fills the templates of <see cref="RandomLoops"/> with the test of a row: a search with its regex, or for its text.</summary>
internal sealed class RandomTests(Random random, RowKind kind, bool isPlain)
{
    private static readonly string[] Tests =
    [
        "IS_MATCH", "IS_MATCH", "IS_MATCH", "IS_MATCH", "MATCH.Success", "MATCH is { Success: true }", "MATCHES.Count > 0",
        "(m = MATCH).Success", "Accepts(PATTERN, INPUT)", "MATCH != Match.Empty", "MATCHES.Select(one => one.Value).Any()",
        "Finds(PATTERN, INPUT, out _)", "n > 0 && IS_MATCH", "!ReferenceEquals(MATCH, Match.Empty)",
    ];

    /// <summary>With these, a row that matches may be passed over, or one that does not may be taken.</summary>
    private static readonly string[] OddTests =
    [
        "!IS_MATCH", "IS_MATCH && n > 0", "IS_MATCH || n > 0", "IS_MATCH && count++ == n", "IS_MATCH && $\"{ROW}\".Contains('b')",
        "MATCH.Length > 1", "MATCH is { Success: true, Index: 0 }", "MATCHES.Count > 1", "MATCHES.Count == 1",
        "MATCH.Groups[\"id\"].Success", "MATCH.Groups[\"id\"].Success", "MATCH.Groups[1].Success", "AcceptsAndLogs(PATTERN, INPUT, log)",
        "MATCH.Groups[\"id\"] != Match.Empty", "MATCHES.Any(one => one.Index > 0)", "MATCHES.Any(one => one.Groups[\"id\"].Success)",
        "MATCHES.Select(one => one.Groups[\"id\"]).FirstOrDefault(id => id.Success && id != Match.Empty) != null",
        "Finds(PATTERN, INPUT, out var at) && at > 1", "Finds(PATTERN, INPUT, out count)", "n > 0 || IS_MATCH", "count == 0 && IS_MATCH",
        "!late && IS_MATCH", "n > 0 && !IS_MATCH",
    ];

    /// <summary>The last few are near misses.</summary>
    private static readonly string[] TextTests =
    [
        "INPUT.Contains(PATTERN)", "INPUT.StartsWith(PATTERN)", "INPUT.EndsWith(PATTERN)", "INPUT.IndexOf(PATTERN) >= 0",
        "INPUT.Contains(PATTERN, HOW)", "INPUT.Contains(PATTERN, HOW)", "INPUT.StartsWith(PATTERN, HOW)", "INPUT.EndsWith(PATTERN, HOW)",
        "INPUT.IndexOf(PATTERN, HOW) != -1", "INPUT.IndexOf(PATTERN, HOW) == 0", "INPUT.LastIndexOf(PATTERN, HOW) > -1",
        "INPUT == PATTERN", "PATTERN.Equals(INPUT, HOW)", "string.Compare(INPUT, PATTERN, HOW) == 0",
        "INPUT.AsSpan().Contains(PATTERN, HOW)", "INPUT.AsSpan().StartsWith(PATTERN)", "INPUT.Contains(PATTERN.ToLower())",
        "INPUT.StartsWith(PATTERN + \"b\", HOW)", "INPUT?.EndsWith(PATTERN) ?? false",
        "(s.Length == 2 ? null : INPUT)?.Contains(PATTERN) == true",
        "INPUT.IndexOf(PATTERN, HOW) > 0", "INPUT.LastIndexOf(PATTERN, HOW) == 0", "INPUT.IndexOf(PATTERN, HOW) != 0", "INPUT != PATTERN",
    ];

    private static readonly string[] OddInputs =
        ["text", "text", "s.Trim('b')", "(s + \"a\")", "(s + new string('b', count))", "Next()", "Tidy(s)", "Tidy(s)", "WithText(s)"];

    private bool usesHelpers;

    /// <summary>Whether the rows can give what the template asks for.</summary>
    public bool Suits(string template) =>
        !isPlain || !template.Replace("IS_MATCH", "", StringComparison.Ordinal).Contains("MATCH", StringComparison.Ordinal);

    /// <summary>The members that the code so far may use.</summary>
    public string Helpers()
    {
        const string State = """

                static string text;
                static string Next() => text += "b";
                static string Tidy(string s) => s.Replace('A', 'b');
                static string WithText(string s) => s + text;
            """;
        if (!usesHelpers)
            return State;
        var type = kind.HoldsRegex ? "Regex" : "string";
        var test = IsMatch("p", "s");
        return $$"""
            {{State}}
                static bool Accepts({{type}} p, string s) => {{test}};
                static bool AcceptsAndLogs({{type}} p, string s, List<object> log) { if (!{{test}}) return false; log.Add(p); return true; }
                static bool Finds({{type}} p, string s, out int at) { at = $"{p}".Length; return {{test}}; }
            """;
    }

    public string Fill(string template, string row, string pattern)
    {
        var test = Pick([.. (random.Next(5) == 0 ? OddTests : Tests).Where(Suits)]);
        var input = random.Next(5) == 0 ? Pick(OddInputs) : "s";
        var code = template
            .Replace("TEST", $"({test})", StringComparison.Ordinal)
            .Replace("IS_MATCH", IsMatch(pattern, input), StringComparison.Ordinal)
            .Replace("MATCHES", Call("Matches", pattern, input), StringComparison.Ordinal)
            .Replace("MATCH", Call("Match", pattern, input), StringComparison.Ordinal)
            .Replace("PATTERN", pattern, StringComparison.Ordinal)
            .Replace("INPUT", input, StringComparison.Ordinal)
            .Replace("ROW", row, StringComparison.Ordinal);
        usesHelpers |= code.Contains("Accepts", StringComparison.Ordinal) || code.Contains("Finds", StringComparison.Ordinal);
        return code;
    }

    private string IsMatch(string pattern, string input) => !isPlain
        ? Call("IsMatch", pattern, input)
        : $"({Pick(TextTests)})"
            .Replace("PATTERN", pattern, StringComparison.Ordinal)
            .Replace("INPUT", input, StringComparison.Ordinal)
            .Replace("HOW", $"StringComparison.{(StringComparison)random.Next(2, 6)}", StringComparison.Ordinal);

    private string Call(string method, string pattern, string input) =>
        kind.HoldsRegex ? $"{pattern}.{method}({input})" : $"Regex.{method}({input}, {pattern})";

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];
}
