namespace Qzy.Analyzers.Tests.Tables;

/// <summary>Each line is the body of a method that searches a table T, whose first row covers its second.</summary>
public class TableLoopTests
{
    [Fact]
    public void Where_the_first_match_wins_the_later_row_is_shadowed() => Loops("{|QZY0003:new(\"ab\")|}", """
        foreach (var r in T) if (r.IsMatch(s)) return r;
        foreach (var r in T) { var m = r.Match(s); if (!m.Success) continue; return m.Value; }
        foreach (var r in T) if (r.Match(s) is { Success: true } m) return m.Value;
        foreach (var r in T) { var all = r.Matches(s); if (all.Count != 0) return all[0].Value; }
        foreach (var r in T) foreach (Match m in r.Matches(s)) return m.Value;
        foreach (var r in T) foreach (Match m in r.Matches(s)) if (m.Groups[0].Success) return m.Value;
        foreach (var r in T) if (r.IsMatch(s)) { s = r.Replace(s, ""); break; }
        foreach (var r in T) if (r.IsMatch(s)) throw new FormatException(r.ToString());
        Match m = null; foreach (var r in T) { m = r.Match(s); if (m.Success) break; } return m;
        for (var i = 0; i < T.Length; i++) if (T[i].IsMatch(s)) return i;
        for (var i = 0; i < T.Count(); ++i) if (T[i].IsMatch(s)) return i;
        bool Try(out Match m) { m = null; foreach (var r in T) { m = r.Match(s); if (m.Success) return true; } return false; }
        for (var i = 0; i <= T.Length - 1; i += 1) { var r = T[i]; if (r.IsMatch(s)) return r; }
        foreach (var line in s.Split('\n')) foreach (var r in T) if (r.IsMatch(line)) { Console.Write(r); break; }
        foreach (var r in T) if (r.IsMatch(s.Trim().ToLowerInvariant())) return r;
        foreach (var r in T) if (r.IsMatch(s ?? string.Empty)) return r;
        foreach (var r in T) if (r.IsMatch(s[n..])) return r;
        foreach (var r in T) if (r.IsMatch($"{s}/{n}")) return r;
        foreach (var r in T) if (r.Match(s, n).Success) return r;
        foreach (var r in T) if (Accepts(r, s)) return r; static bool Accepts(Regex r, string text) => r.IsMatch(text);
        return T.First(r => r.IsMatch(s));
        return T.Where(r => r.IsMatch(s)).Select(r => r.ToString()).FirstOrDefault();
        return T.Select(r => r.Match(s)).FirstOrDefault(m => m.Success)?.Value;
        return (from r in T let m = r.Match(s) where m.Success select m.Value).FirstOrDefault();
        return Array.Find(T, r => r.IsMatch(s));
        var at = Array.FindIndex(T, r => r.IsMatch(s)); return at < 0 ? null : T[at];
        if (T.Any(r => r.IsMatch(s))) return T.First(r => r.IsMatch(s));
        """);

    [Fact]
    public void Where_any_match_will_do_the_covered_row_is_redundant() => Loops("{|QZY0002:new(\"ab\")|}", """
        return T.Any(r => r.IsMatch(s));
        return T.All(r => !r.IsMatch(s));
        return T.Where(r => r.Match(s).Success).Any();
        return T.FirstOrDefault(r => r.IsMatch(s)) is not null;
        return Array.Exists(T, r => r.IsMatch(s));
        return Array.FindIndex(T, r => r.IsMatch(s)) >= 0;
        var row = T.FirstOrDefault(r => r.IsMatch(s)); return row != null;
        foreach (var r in T) if (r.IsMatch(s)) return true;
        foreach (var r in T) if (r.IsMatch(s)) throw new FormatException();
        foreach (var r in T) if (r.IsMatch(s)) { n++; break; } return n;
        var found = false; foreach (var r in T) if (r.IsMatch(s)) found = true; return found;
        var found = false; foreach (var r in T) found |= r.IsMatch(s); return found;
        var found = false; foreach (var r in T) { found = r.IsMatch(s); if (found) break; } return found;
        """);

    [Fact]
    public void A_loop_that_may_go_on_after_a_match_needs_every_row() => Loops("new(\"ab\")", """
        foreach (var r in T) s = r.Replace(s, "");
        foreach (var r in T) if (r.IsMatch(s)) Console.Write(1);
        foreach (var r in T) if (r.IsMatch(s)) n++; return n;
        foreach (var r in T) if (r.IsMatch(s)) n = n + 1; return n;
        var odd = false; foreach (var r in T) if (r.IsMatch(s)) odd = !odd; return odd;
        bool one = false, two = false; foreach (var r in T) if (r.IsMatch(s)) { two = one; one = true; } return two;
        Regex last = null; foreach (var r in T) if (r.IsMatch(s)) last = r; return last;
        foreach (var r in T) if (r.Match(s) is { Success: true, Length: > 1 }) return r;
        foreach (var r in T) if (r.IsMatch(s) && n-- == 0) return r;
        foreach (var r in T) try { if (r.IsMatch(s)) return int.Parse(r.Match(s).Value); } catch (FormatException) { }
        foreach (var r in T) if (r.IsMatch(s)) switch (n) { case 0: break; default: return r; }
        foreach (var r in T) foreach (Match m in r.Matches(s)) { Console.Write(m); break; }
        Match m; foreach (var r in T) { m = r.Match(s); Drop(); if (m.Success) return r; } void Drop() => m = Match.Empty;
        foreach (var r in T) if (!r.IsMatch(s)) return false;
        return All(); IEnumerable<Regex> All() { foreach (var r in T) if (r.IsMatch(s)) yield return r; }
        return T.All(r => r.IsMatch(s));
        return T.Count(r => r.IsMatch(s));
        return T.Single(r => r.IsMatch(s));
        return T.Where(r => r.IsMatch(s)).Skip(1).First();
        """);

    [Fact]
    public void A_loop_in_another_order_or_over_changing_text_is_left_alone() => Loops("new(\"ab\")", """
        return T.Last(r => r.IsMatch(s));
        return T.OrderByDescending(r => r.ToString().Length).First(r => r.IsMatch(s));
        return T.Skip(n).First(r => r.IsMatch(s));
        for (var i = T.Length - 1; i >= 0; i--) if (T[i].IsMatch(s)) return i;
        for (var i = n; i < T.Length; i++) if (T[i].IsMatch(s)) return i;
        for (var i = 0; i < T.Length; i++) if (T[i].IsMatch(s.Substring(i))) return i;
        foreach (var r in T) { if (r.IsMatch(s)) return r; s += "ab"; }
        foreach (var r in T) if (r.IsMatch(s[n++..])) return r;
        foreach (var r in T) if (r.IsMatch($"{DateTime.Now}")) return r;
        foreach (var r in T) if (r.IsMatch(Console.ReadLine() ?? "")) return r;
        foreach (var r in T) { if (r.IsMatch(s)) return r; Next(); } void Next() => s += "ab";
        return n > 0 ? T.First(r => r.IsMatch(s)) : T[1];
        return n > 0 ? T.First(r => r.IsMatch(s)) : T.Last(r => r.IsMatch(s));
        """);

    [Fact]
    public void Code_that_is_not_known_may_change_the_text_or_the_matches() => Verify.Classes(
        """
        foreach (var r in T) if (r.IsMatch(reader.NewLine)) return r;
        foreach (var r in T) if (r.IsMatch(shared)) return r;
        foreach (var r in T) { if (r.IsMatch(Text)) return r; _ = reader.Encoding; }
        foreach (var r in T) { if (r.IsMatch(Text)) return r; _ = "" + reader; }
        foreach (var r in T) { if (r.IsMatch(Text)) return r; _ = $"{reader}"; }
        foreach (var r in T) { if (r.IsMatch(Text)) return r; foreach (var step in steps) { } }
        foreach (var r in T) { if (r.IsMatch(Text)) return r; _ = flag ? steps is IList<int> and [_] : false; }
        foreach (var r in T) { var all = r.Matches(s).ToList(); all.RemoveAll(m => m.Length < 2); if (all.Count > 0) return r; }
        foreach (var r in T) if ((byte)r.Matches(s).Count > 0) return r;
        """,
        body => $$"""
            static readonly Regex[] T = [new("a"), new("ab")]; public string Text { get; set; } volatile string shared;
            object M(string s, TextWriter reader, IEnumerable<int> steps, bool flag) { {{body}} return null; }
            """);

    [Fact]
    public void Known_getters_of_the_library_keep_their_text() => Loops("{|QZY0003:new(\"ab\")|}", """
        var uri = new Uri(s); foreach (var r in T) if (r.IsMatch(uri.Host)) return r;
        var file = new FileInfo(s); foreach (var r in T) if (r.IsMatch(file.Name)) return r;
        List<string> lines = [s]; foreach (var r in T) if (r.IsMatch(lines[n])) return r;
        """);

    [Fact]
    public void A_constructor_may_change_a_readonly_field_between_rows() => Verify.Members("""
        static readonly Regex[] T = [new("a"), new("ab")];
        readonly string text = "";
        C(out Regex found) { foreach (var r in T) { found = r; if (r.IsMatch(text)) return; text += "ab"; } found = null; }
        """);

    [Fact]
    public void A_table_that_may_change_is_left_alone() => Loops("new(\"ab\")", """
        Array.Reverse(T); return T.First(r => r.IsMatch(s));
        T[0] = new(s); return T.First(r => r.IsMatch(s));
        T.AsSpan().Reverse(); return T.First(r => r.IsMatch(s));
        var alias = T; alias[0] = new(s); return T.First(r => r.IsMatch(s));
        return n > 0 ? T : T.First(r => r.IsMatch(s));
        """);

    [Fact]
    public void Where_misses_leave_a_trace_the_order_counts() => Loops("new(\"a\")", """
        foreach (var r in T) { n = n + 1; if (r.IsMatch(s)) return n; }
        var late = false; foreach (var r in T) { if (r.IsMatch(s)) return late; late = true; }
        bool a = false, b = false; foreach (var r in T) { if (r.IsMatch(s)) { b = a; a = true; break; } a = true; } return b;
        T.Where(_ => true).Last(r => { if (!r.IsMatch(s)) return false; n++; return true; }); return n;
        return T.Where(_ => true).Last(r => { if (r.IsMatch(s)) throw new FormatException(r.ToString()); return false; });
        """, first: "new(\"ab\")");

    [Fact]
    public void A_row_is_not_offered_for_removal_where_rows_are_counted() => Assert.Equal(
        [true, false, false, false, false, false],
        Loops("{|QZY0003:new(\"ab\")|}", """
            for (var i = 0; i < T.Length; i++) if (T[i].IsMatch(s)) return T[i];
            for (var i = 0; i < T.Length; i++) if (T[i].IsMatch(s)) return i;
            foreach (var r in T) { if (r.IsMatch(s)) return n; n++; }
            return Array.FindIndex(T, r => r.IsMatch(s));
            return T.First(r => r.IsMatch(s)).ToString() + T.Length;
            bool one = false, two = false; foreach (var r in T) { if (r.IsMatch(s)) return r; if (one) two = true; one = true; } return two;
            """).Select(finding => finding.Properties.ContainsKey(FindingProperties.CanRemove)));

    [Fact]
    public void A_row_is_not_offered_for_removal_where_its_miss_overwrites_a_match() => Assert.DoesNotContain(
        FindingProperties.CanRemove,
        Assert.Single(Verify.Members("""
            static readonly string[] T = ["(a)", "b", {|QZY0003:"aa"|}];
            bool M(string s)
            {
                Match m = null;
                foreach (var p in T) { m = Regex.Match(s, p); if (m.Groups[1].Success) break; }
                return m.Success;
            }
            """)).Properties.Keys);

    private static Diagnostic[] Loops(string second, string bodies, string first = "new(\"a\")") =>
    [
        .. Verify.Classes(bodies, body =>
            $"static readonly Regex[] T = [{first}, {second}]; static object M(string s, int n) {{ {body} return null; }}"),
    ];
}
