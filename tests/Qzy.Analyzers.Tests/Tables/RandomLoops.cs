namespace Qzy.Analyzers.Tests.Tables;

/// <summary>
/// Writes methods <c>object Mn(string s, int n, List&lt;object&gt; log)</c> that loop a table <c>T</c>. In some, a covered row does not
/// matter. The others are near misses, in which it does. In the templates, ROW is the current row, TEST tells whether it matches,
/// MATCH is its match, and MATCHES are all of them.
/// </summary>
internal sealed class RandomLoops(Random random, TableKind table, RowKind kind)
{
    private const string Locals =
        "object result = null; Match m = null; bool found = false, late = false; var count = 0; text = s;";
    private const string Ending = "return (result, m, found, late, count, s, text);";

    private static readonly string[] Tests =
    [
        "IS_MATCH", "IS_MATCH", "IS_MATCH", "IS_MATCH", "MATCH.Success", "MATCH is { Success: true }", "MATCHES.Count > 0",
        "(m = MATCH).Success", "Accepts(PATTERN, INPUT)",
    ];

    /// <summary>With these, a row that matches may be passed over, or one that does not may be taken.</summary>
    private static readonly string[] OddTests =
    [
        "!IS_MATCH", "IS_MATCH && n > 0", "IS_MATCH || n > 0", "IS_MATCH && count++ == n", "IS_MATCH && $\"{ROW}\".Contains('b')",
        "MATCH.Length > 1", "MATCH is { Success: true, Index: 0 }", "MATCHES.Count > 1", "MATCHES.Count == 1",
        "MATCH.Groups[\"id\"].Success", "MATCH.Groups[\"id\"].Success", "MATCH.Groups[1].Success", "AcceptsAndLogs(PATTERN, INPUT, log)",
    ];

    private static readonly string[] OddInputs =
        ["text", "text", "s.Trim('b')", "s + \"a\"", "s + new string('b', count)", "Next()"];

    /// <summary>What a loop does with a row that matches.</summary>
    private static readonly string[] Hits =
    [
        "return ROW;", "return ROW;", "result = ROW; break;", "log.Add(ROW); break;", "return MATCH.Value;", "return (ROW, count);",
        "throw new FormatException($\"{ROW}\");", "s += \"a\"; result = ROW; break;", "return true;", "found = true; break;",
        "found = true;", "count++; break;", "return late;", "found = late; late = true; break;", "break;",
        "result = ROW;", "result ??= ROW;", "log.Add(ROW);", "count++;", "found = !found;", "late = found; found = true;",
        "s = \"b\"; found = true;", "if (n > 0) continue; return ROW;", "if (found) return ROW; found = true;",
        "try { return MATCH.Value[1]; } catch (IndexOutOfRangeException) { }",
    ];

    /// <summary>What a loop may do for every row, or for each that does not match.</summary>
    private static readonly string[] Steps =
    [
        "count++;", "late = true;", "late = true;", "late = !late;", "found = false;", "found = late; late = true;",
        "if (late) found = true; late = true;", "log.Add(0);", "result = ROW;", "if (count++ == 2) break;", "if (n > 0) continue;",
        "s += \"b\";", "text += \"a\";", "Next();",
    ];

    /// <summary>After one of these, a row may match although the row that covers it did not.</summary>
    private static readonly string[] InputChanges =
    [
        "s += \"ab\";", "s = \"aab\";", "s = \"a\" + s;", "s = s.Replace('A', 'a');", "(s, text) = (text + \"a\", s);",
        "text += \"ab\"; s = text;", "Grow(); void Grow() => s += \"ba\";",
    ];

    /// <summary>Whole loop bodies that are not a plain <c>if</c> on the test.</summary>
    private static readonly string[] Bodies =
    [
        "found |= TEST;", "found = TEST;", "found ^= TEST;", "found = found || TEST;", "found = TEST; if (found) break;",
        "m = MATCH; if (m.Success) break;", "foreach (Match one in MATCHES) return (ROW, one);",
        "foreach (Match one in MATCHES) { log.Add(one); break; }",
        "foreach (Match one in MATCHES) if (one.Groups[\"id\"].Success) return ROW;",
        "m = MATCH; if (!m.Success) continue; if (m.Groups[\"id\"].Success) return ROW; log.Add(0);",
    ];

    private static readonly string[] Queries =
    [
        "T.First(r => TEST)", "T.FirstOrDefault(r => TEST)", "T.Last(r => TEST)", "T.LastOrDefault(r => TEST)", "T.Any(r => TEST)",
        "T.All(r => !TEST)", "T.Where(r => TEST).Any()", "T.Where(r => TEST).Select(r => PATTERN).FirstOrDefault()",
        "T.Where(r => TEST).LastOrDefault()", "T.Select(r => MATCH).FirstOrDefault(one => one.Success)",
        "(from r in T let one = MATCH where one.Success select (r, one)).FirstOrDefault()",
        "Enumerable.Reverse(T).FirstOrDefault(r => TEST)", "Enumerable.Reverse(T).LastOrDefault(r => TEST)",
        "T.All(r => TEST)", "T.Count(r => TEST)", "T.SingleOrDefault(r => TEST)", "string.Join(' ', T.Where(r => TEST))",
        "T.Where(r => TEST).Skip(1).FirstOrDefault()", "T.Where(r => TEST).Reverse().FirstOrDefault()",
        "T.Skip(n).FirstOrDefault(r => TEST)", "T.Where((r, i) => i != n && TEST).FirstOrDefault()",
        "T.Select(r => TEST).FirstOrDefault()", "T.OrderBy(r => -$\"{r}\".Length).FirstOrDefault(r => TEST)",
    ];

    private static readonly string[] Searches =
        ["Find", "FindLast", "FindIndex", "FindLastIndex", "Exists", "TrueForAll"];

    private bool usesHelpers;

    private string Size => table is TableKind.Array or TableKind.ImmutableArray ? "T.Length" : "T.Count";

    public string Method(string name, string localTable = null)
    {
        List<string> statements = [localTable, Locals];
        if (OneIn(8))
            statements.Add(OtherUse());
        statements.Add(OneIn(3) ? Query() : Loop());
        statements.Add(Ending);
        var body = string.Join("\n        ", statements.Where(statement => statement is not null));
        return $"\n    public static object {name}(string s, int n, List<object> log)\n    {{\n        {body}\n    }}\n";
    }

    /// <summary>The members that the methods so far may use.</summary>
    public string Helpers()
    {
        const string State = "\n    static string text;\n    static string Next() => text += \"b\";";
        if (!usesHelpers)
            return State;
        var type = kind.HoldsRegex ? "Regex" : "string";
        var test = Call("IsMatch", "p", "s");
        return $$"""
            {{State}}
                static bool Accepts({{type}} p, string s) => {{test}};
                static bool AcceptsAndLogs({{type}} p, string s, List<object> log) { if (!{{test}}) return false; log.Add(p); return true; }
            """;
    }

    private bool OneIn(int count) => random.Next(count) == 0;

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private string Loop()
    {
        var (head, row, pattern) = Pick(Heads());
        var hasIndex = head.StartsWith("for (", StringComparison.Ordinal);
        var hit = hasIndex && OneIn(4)
            ? Pick(["return i;", "count = i; break;", "if (i != n) return ROW;"])
            : Pick(Hits);
        var body = random.Next(12) switch
        {
            0 or 1 => Pick(Bodies),
            2 => $"if (!TEST) continue; {hit}",
            3 => $"{Pick(Steps)} if (TEST) {{ {hit} }}",
            4 or 5 => $"if (TEST) {{ {hit} }} else {{ {Pick(Steps)} }}",
            6 or 7 => $"if (TEST) {{ {hit} }} {Pick(InputChanges)}",
            _ => $"if (TEST) {{ {hit} }}",
        };
        return Fill($"{head} {body} }}", row, pattern);
    }

    /// <summary>
    /// The start of a loop up to its open brace, and what stands in it for the row and for its pattern.
    /// </summary>
    private List<(string Head, string Row, string Pattern)> Heads()
    {
        var pattern = "r" + kind.Member;
        List<(string, string, string)> heads =
        [
            ("foreach (var r in T) {", "r", pattern),
            ("foreach (var r in T) {", "r", pattern),
            ("foreach (var r in Enumerable.Reverse(T)) {", "r", pattern),
        ];
        if (kind.Member is ".Pattern" or ".Key")
            heads.Add(("foreach (var (pattern, id) in T) {", "(pattern, id)", "pattern"));
        if (kind.Member == ".Key")
            heads.Add(("foreach (var key in T.Keys) {", "T[key]", "key"));
        if (table == TableKind.Dictionary)
            return heads;

        heads.Add(($"for (var i = 0; i < {Size}; i++) {{", "T[i]", "T[i]" + kind.Member));
        heads.Add(($"for (var i = {Size} - 1; i >= 0; i--) {{ var r = T[i];", "r", pattern));
        var partial = Pick(
            [$"var i = n; i < {Size}; i++", $"var i = 0; i < {Size}; i += 2", $"var i = {Size} - 1; i > 0; i--"]);
        heads.Add(($"for ({partial}) {{ var r = T[i];", "r", pattern));
        return heads;
    }

    private string Query()
    {
        var query = Pick(Queries);
        if (table == TableKind.Array && OneIn(3))
            query = $"Array.{Pick(Searches)}(T, r => TEST)";
        if (table == TableKind.List && OneIn(3))
            query = $"T.{Pick(Searches)}(r => TEST)";
        return Fill($"result = {query};", "r", "r" + kind.Member);
    }

    /// <summary>A statement that reads or writes the table without searching it.</summary>
    private string OtherUse()
    {
        List<string> uses =
            ["log.Add(T.ElementAt(n));", "log.Add(T.Last());", "foreach (var each in T) log.Add(each);"];
        uses.Add($"log.Add({Size});");
        uses.AddRange(table switch
        {
            TableKind.Array =>
                ["Array.Reverse(T);", "(T[0], T[1]) = (T[1], T[0]);", "var alias = T; alias[0] = alias[^1];"],
            TableKind.List => ["T.Reverse();", "if (T.Count > 2) T.RemoveAt(0);", "log.Add(T[1]);"],
            TableKind.ImmutableArray => ["T = [.. Enumerable.Reverse(T)];", "log.Add(T[1]);"],
            _ => ["if (T.Count > 2) T.Remove(T.Keys.First());"],
        });
        if (kind.Member == ".Path")
            uses.Add("T[0].Path = new Regex(\"bbb\");");
        return Pick(uses);
    }

    private string Fill(string template, string row, string pattern)
    {
        var test = OneIn(5) ? Pick(OddTests) : Pick(Tests);
        var input = OneIn(5) ? Pick(OddInputs) : "s";
        var code = template
            .Replace("TEST", $"({test})", StringComparison.Ordinal)
            .Replace("IS_MATCH", Call("IsMatch", pattern, input), StringComparison.Ordinal)
            .Replace("MATCHES", Call("Matches", pattern, input), StringComparison.Ordinal)
            .Replace("MATCH", Call("Match", pattern, input), StringComparison.Ordinal)
            .Replace("PATTERN", pattern, StringComparison.Ordinal)
            .Replace("INPUT", input, StringComparison.Ordinal)
            .Replace("ROW", row, StringComparison.Ordinal);
        usesHelpers |= code.Contains("Accepts", StringComparison.Ordinal);
        return code;
    }

    private string Call(string method, string pattern, string input) =>
        kind.HoldsRegex ? $"{pattern}.{method}({input})" : $"Regex.{method}({input}, {pattern})";
}
