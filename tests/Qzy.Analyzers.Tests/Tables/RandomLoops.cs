namespace Qzy.Analyzers.Tests.Tables;

/// <summary>
/// Writes methods <c>object Mn(string s, int n, List&lt;object&gt; log)</c> that loop a table <c>T</c>. In some, a covered row does not
/// matter. The others are near misses, in which it does. In the templates, ROW is the current row, TEST tells whether it matches,
/// MATCH is its match, and MATCHES are all of them.
/// </summary>
internal sealed class RandomLoops(Random random, TableKind table, string tableType, RowKind kind, RandomTests tests)
{
    private const string Locals =
        "object result = null; Match m = null; bool found = false, late = false; var count = 0; text = s;";
    private const string Ending = "return (result, m, found, late, count, s, text);";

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
        "foreach (var all in MATCHES.Select(one => one.Groups)) if (all[\"id\"].Success && all[\"id\"] != Match.Empty) return ROW;",
        "foreach (var one in MATCHES.Where(one => one.Length > 1)) return ROW;",
        "m = MATCH; while (m.Success) { if (m.Groups[\"id\"].Success) return ROW; m = m.NextMatch(); }",
    ];

    /// <summary>Whole loops whose condition does more than to count.</summary>
    private static readonly string[] WholeLoops =
    [
        "var i = 0; while (i < SIZE && !TEST) i++; result = i < SIZE ? ROW : null;",
        "var i = 0; while (i < SIZE && !TEST) i++; found = i < SIZE;",
        "var i = 0; while (i < SIZE && !TEST) i++; count = i;",
        "var i = 0; while (!found && i < SIZE) { if (TEST) found = true; else i++; } count = i;",
        "var i = 0; while (!found && i < SIZE) { found = TEST; i++; } late = i == SIZE;",
        "for (var i = 0; i < SIZE && !found; i++) if (TEST) { found = true; result = ROW; }",
        "for (var i = 0; i < SIZE && !late; i++) if (TEST) { late = found; found = true; result = ROW; }",
        "for (var i = 0; result == null && i < SIZE; i++) if (TEST) result = T[i];",
        "for (var i = 0; result == null && i < SIZE; i++) if (TEST) result = i == 0 ? null : ROW;",
        "count = -1; for (var i = 0; count < 0 && i < SIZE; i++) if (TEST) count = i;",
        "for (var i = 0; count == 0 && i < SIZE; i++) if (TEST) count = i;",
        "for (int i = 0, misses = 0; i < SIZE; i++) { if (TEST) return misses; misses++; }",
        "var i = 0; for (var turn = 0; turn < 2; turn++, s += \"b\") while (i < SIZE) { if (TEST) { log.Add(ROW); i++; break; } i++; }",
    ];

    private static readonly string[] Queries =
    [
        "T.First(r => TEST)", "T.FirstOrDefault(r => TEST)", "T.Last(r => TEST)", "T.LastOrDefault(r => TEST)", "T.Any(r => TEST)",
        "T.All(r => !TEST)", "T.Where(r => TEST).Any()", "T.Where(r => TEST).Select(r => PATTERN).FirstOrDefault()",
        "T.Where(r => TEST).LastOrDefault()", "T.Select(r => MATCH).FirstOrDefault(one => one.Success)",
        "(from r in T let one = MATCH where one.Success select (r, one)).FirstOrDefault()",
        "Enumerable.Reverse(T).FirstOrDefault(r => TEST)", "Enumerable.Reverse(T).LastOrDefault(r => TEST)",
        "T.SelectMany(r => MATCHES).FirstOrDefault(one => one.Groups[\"id\"].Success)", "T.SelectMany(r => MATCHES).LastOrDefault()",
        "T.SelectMany(r => MATCHES).Any()", "T.SelectMany(r => MATCHES).FirstOrDefault(one => one.Index > 0)",
        "T.All(r => TEST)", "T.Count(r => TEST)", "T.SingleOrDefault(r => TEST)", "string.Join(' ', T.Where(r => TEST))",
        "T.Where(r => TEST).Skip(1).FirstOrDefault()", "T.Where(r => TEST).Reverse().FirstOrDefault()",
        "T.Skip(n).FirstOrDefault(r => TEST)", "T.Where((r, i) => i != n && TEST).FirstOrDefault()",
        "T.Select(r => TEST).FirstOrDefault()", "T.OrderBy(r => -$\"{r}\".Length).FirstOrDefault(r => TEST)",
    ];

    private static readonly string[] Searches =
        ["Find", "FindLast", "FindIndex", "FindLastIndex", "Exists", "TrueForAll"];

    private string Size => table is TableKind.Array or TableKind.ImmutableArray ? "T.Length" : "T.Count";

    public string Method(string name, string localTable = null)
    {
        List<string> statements = [localTable, Locals];
        if (OneIn(8))
            statements.Add(OtherUse());
        statements.Add(OneIn(3) ? Query() : Loop());
        statements.Add(Ending);
        var body = string.Join("\n        ", statements.Where(statement => statement is not null));
        if (localTable is null && OneIn(8))
            body = $"return Helper(T, s, n); object Helper({tableType} T, string s, int n) {{ {body} }}";
        return $"\n    public static object {name}(string s, int n, List<object> log)\n    {{\n        {body}\n    }}\n";
    }

    private bool OneIn(int count) => random.Next(count) == 0;

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    private string PickSuiting(string[] templates) => Pick([.. templates.Where(tests.Suits)]);

    private string Loop()
    {
        if (table != TableKind.Dictionary && OneIn(8))
            return tests.Fill(Pick(WholeLoops).Replace("SIZE", Size, StringComparison.Ordinal), "(object)T[i]", "T[i]" + kind.Member);

        var (head, row, pattern) = Pick(Heads());
        var hasIndex = head.StartsWith("for (", StringComparison.Ordinal);
        var hit = hasIndex && OneIn(4)
            ? Pick(["return i;", "count = i; break;", "if (i != n) return ROW;"])
            : PickSuiting(Hits);
        var body = random.Next(12) switch
        {
            0 or 1 => PickSuiting(Bodies),
            2 => $"if (!TEST) continue; {hit}",
            3 => $"{Pick(Steps)} if (TEST) {{ {hit} }}",
            4 or 5 => $"if (TEST) {{ {hit} }} else {{ {Pick(Steps)} }}",
            6 or 7 => $"if (TEST) {{ {hit} }} {Pick(InputChanges)}",
            _ => $"if (TEST) {{ {hit} }}",
        };

        // Such a loop has yet to take its step.
        if (row == "T[k]")
            body = body.Replace("continue;", "{ k++; continue; }", StringComparison.Ordinal) + (OneIn(4) ? " k++; k++;" : " k++;");
        return tests.Fill($"{head} {body} }}", row, pattern);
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
            ("var e = T.AsEnumerable().GetEnumerator(); while (e.MoveNext()) { var r = e.Current;", "r", pattern),
        ];
        if (kind.Member is ".Pattern" or ".Key")
            heads.Add(("foreach (var (pattern, id) in T) {", "(pattern, id)", "pattern"));
        if (kind.Member == ".Key")
            heads.Add(("foreach (var key in T.Keys) {", "T[key]", "key"));
        if (table == TableKind.Dictionary)
            return heads;

        heads.Add(($"for (var i = 0; i < {Size}; i++) {{", "T[i]", "T[i]" + kind.Member));
        heads.Add(($"for (var i = {Size} - 1; i >= 0; i--) {{ var r = T[i];", "r", pattern));
        heads.Add(($"var k = 0; while (k < {Size}) {{", "T[k]", "T[k]" + kind.Member));
        heads.Add(($"var k = 0; while (k < {Size}) {{ var r = T[{Pick(["k++", "k++", "++k"])}];", "r", pattern));
        var partial = Pick(
            [$"var i = n; i < {Size}; i++", $"var i = 0; i < {Size}; i += 2", $"var i = {Size} - 1; i > 0; i--"]);
        heads.Add(($"for ({partial}) {{ var r = T[i];", "r", pattern));
        return heads;
    }

    private string Query()
    {
        var query = PickSuiting(Queries);
        if (table == TableKind.Array && OneIn(3))
            query = $"Array.{Pick(Searches)}(T, r => TEST)";
        if (table == TableKind.Array && OneIn(10))
            query = $"Array.FindIndex(T, r => TEST) {Pick([">= 0", "== -1", "> 0"])}";
        if (table == TableKind.List && OneIn(3))
            query = $"T.{Pick(Searches)}(r => TEST)";
        return tests.Fill($"result = {query};", "r", "r" + kind.Member);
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
}
