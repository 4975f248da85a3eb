namespace Qzy.Analyzers.Tests.Tables;

/// <summary>Writes classes with a set, a list or a dictionary <c>T</c>, in which methods look up what they make of their input.</summary>
internal sealed class RandomLookups(Random random)
{
    private static readonly string[] Keys = ["a", "b", "A", "ab", "Ab", "ba", "aab", "bb", "a\\n", ""];

    private static readonly string[] Comparers =
    [
        "StringComparer.Ordinal", "StringComparer.OrdinalIgnoreCase", "StringComparer.OrdinalIgnoreCase", "StringComparer.InvariantCulture",
        "StringComparer.InvariantCultureIgnoreCase",
    ];

    private static readonly string[] Sets =
    [
        "HashSet<string> T = [ROWS]", "string[] T = [ROWS]", "List<string> T = new() { ROWS }",
        "HashSet<string> T = new(COMPARER) { ROWS }", "IEnumerable<string> T = new HashSet<string>([ROWS], COMPARER)",
        "FrozenSet<string> T = new[] { ROWS }.ToFrozenSet(COMPARER)", "IImmutableSet<string> T = ImmutableHashSet.Create(COMPARER, ROWS)",
        "FrozenSet<string> T = new HashSet<string>(COMPARER) { ROWS }.ToFrozenSet()",
        "IReadOnlySet<string> T = new HashSet<string>(COMPARER) { ROWS }.AsReadOnly()",
        "string[] T = new HashSet<string>(COMPARER) { ROWS }.ToArray()",
    ];

    private static readonly string[] Dictionaries =
    [
        "Dictionary<string, int> T = new() { ROWS }", "Dictionary<string, int> T = new(COMPARER) { ROWS }",
        "IReadOnlyDictionary<string, int> T = new Dictionary<string, int>(COMPARER) { ROWS }.AsReadOnly()",
        "FrozenDictionary<string, int> T = new Dictionary<string, int> { ROWS }.ToFrozenDictionary(COMPARER)",
        "ImmutableDictionary<string, int> T = new Dictionary<string, int>(COMPARER) { ROWS }.ToImmutableDictionary()",
    ];

    private static readonly string[] InSets =
    [
        "T.Contains(INPUT)", "T.Contains(INPUT)", "T.Contains(INPUT)", "T.Contains(INPUT, COMPARER)", "T.Any(key => key == INPUT)",
        "T.Any(key => INPUT.EndsWith(key))", "T.Any(INPUT.Contains)",
    ];

    private static readonly string[] InDictionaries =
    [
        "T.ContainsKey(INPUT)", "T.TryGetValue(INPUT, out var found) ? found : -1", "T.ContainsKey(INPUT) ? T[INPUT] : -1",
        "T.Keys.Contains(INPUT)", "T.ContainsKey(INPUT) ? T.Values.Sum() : -1",
    ];

    private static readonly string[] Inputs =
    [
        "s", "t", "t", "s.ToLowerInvariant()", "s.ToUpperInvariant()", "s.Trim('b')", "(\"a\" + s)", "s.Replace('b', 'a')",
        "(n > 0 ? t : s)",
    ];

    private static readonly string[] Preludes =
    [
        "", "", "if (s.Length < 2) return null;", "if (!Regex.IsMatch(s, \"^[ab]+$\")) return null;", "if (t.EndsWith('b')) return null;",
        "if (n > 0) t = s;", "Action undo = () => t = s; undo();", "if (s.Length < 2) return null; s = s.Substring(1);",
    ];

    public TableClass Class(string name)
    {
        var isKeyed = random.Next(3) == 0;
        var keys = random.GetItems(Keys, random.Next(2, 5)).Select(key => $"\"{key}\"").ToList();
        var rows = isKeyed ? keys.Distinct().Select((key, id) => $"[{key}] = {id}") : keys;
        var table = Fill(Pick(isKeyed ? Dictionaries : Sets)).Replace("ROWS", string.Join(", ", rows), StringComparison.Ordinal);
        var methods = Enumerable.Range(0, random.Next(4) == 0 ? 2 : 1).Select(at => Method($"M{at}", isKeyed));
        var code = $$"""
            using System.Collections.Frozen;
            using System.Collections.Immutable;

            public static class {{name}}
            {
                static readonly {{table}};
                {{string.Join("\n    ", methods)}}
            }
            """;
        return new TableClass(name, code, keys) { HasPlainRows = true };
    }

    private string Method(string name, bool isKeyed) => $$"""
        public static object {{name}}(string s, int n, List<object> log)
            { var t = s.ToLowerInvariant(); {{Pick(Preludes)}} return {{Fill(Pick(isKeyed ? InDictionaries : InSets))}}; }
        """;

    private string Fill(string template) => template
        .Replace("INPUT", Pick(Inputs), StringComparison.Ordinal)
        .Replace("COMPARER", Pick(Comparers), StringComparison.Ordinal);

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];
}
