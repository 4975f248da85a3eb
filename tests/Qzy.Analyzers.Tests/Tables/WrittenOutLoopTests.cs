namespace Qzy.Analyzers.Tests.Tables;

/// <summary>Loops that take their own steps, go over the matches, or prepare their input in a helper.</summary>
public class WrittenOutLoopTests
{
    private const string Shadowed = """{|QZY0003:new("(?<n>ab)")|}""";
    private const string Needed = """new("(?<n>ab)")""";

    [Fact]
    public void A_loop_that_takes_one_step_for_each_row_is_a_search() => Loops(Shadowed, """
        var i = 0; while (i < T.Count) { if (T[i].IsMatch(s)) return i; i++; }
        var i = 0; while (i < T.Count) { var r = T[i++]; if (r.IsMatch(s)) return r; }
        var i = 0; while (i < T.Count) { if (!T[i].IsMatch(s)) { i += 1; continue; } return T[i]; }
        var i = 0; while (i < T.Count && !T[i].IsMatch(s)) i = i + 1; return i < T.Count ? T[i] : null;
        var i = 0; var found = false; while (!found && i < T.Count) { if (T[i].IsMatch(s)) found = true; else i++; } return i;
        var m = Match.Empty; for (var i = 0; i < T.Count && !m.Success; i++) m = T[i].Match(s); return m;
        Regex hit = null; var i = 0; while (hit == null && i < T.Count) { if (T[i].IsMatch(s)) hit = T[i]; i++; } return hit;
        var at = -1; for (var i = 0; at < 0 && i < T.Count; i++) if (T[i].IsMatch(s)) at = i; return at;
        int i; for (i = 0; i < T.Count; i++) if (T[i].IsMatch(s)) break; return i;
        for (int i = 0, size = T.Count; i < size; i++) if (T[i].IsMatch(s)) return i;
        using var e = T.GetEnumerator(); while (e.MoveNext()) if (e.Current.IsMatch(s)) return e.Current;
        using (var e = T.AsEnumerable().GetEnumerator()) while (n > 0 && e.MoveNext()) { var r = e.Current; if (r.IsMatch(s)) return r; }
        """);

    [Fact]
    public void One_that_only_asks_whether_it_came_to_the_end_takes_any_match() => Loops("""{|QZY0002:new("(?<n>ab)")|}""", """
        var i = 0; while (i < T.Count && !T[i].IsMatch(s)) i++; return i < T.Count;
        var found = false; var i = 0; while (i < T.Count && !found) found = T[i++].IsMatch(s); return found;
        """);

    [Fact]
    public void One_that_may_skip_a_row_or_use_another_is_not() => Loops(Needed, """
        var i = n; while (i < T.Count) { if (T[i].IsMatch(s)) return i; i++; }
        var i = 0; for (i++; i < T.Count; i++) if (T[i].IsMatch(s)) return i;
        var at = 0; for (var i = 0; at == 0 && i < T.Count; i++) if (T[i].IsMatch(s)) at = i; return at;
        string hit = null; for (var i = 0; hit is null && i < T.Count; i++) if (T[i].IsMatch(s)) hit = Console.ReadLine(); return hit;
        var i = 0; i += n; while (i < T.Count) { if (T[i].IsMatch(s)) return i; i++; }
        var i = 0; while (i < T.Count) { i++; if (T[i].IsMatch(s)) return i; }
        var i = 0; while (i < T.Count) { if (n > 0) i++; if (T[i].IsMatch(s)) return i; i++; }
        var i = 0; while (i < T.Count) { if (T[i].IsMatch(s)) return i; i++; if (n > 0) i++; }
        var i = 0; while (i < T.Count) { if (T[i++].IsMatch(s)) return T[i]; }
        var i = 0; while (i < T.Count) { if (T[i].IsMatch(s)) return i; Next(); } void Next() => i++;
        var i = 0; while (n-- > 0) { while (i < T.Count) { if (T[i].IsMatch(s)) { Console.Write(i); break; } i++; } s += "b"; }
        var i = 0; again: while (i < T.Count && !T[i].IsMatch(s)) i++; s += "b"; if (n-- > 0) goto again; return i;
        var i = 0; var found = false; while (i < T.Count && !found) found = T[i++].IsMatch(s); return T[i];
        var i = 0; while (i < T.Count && n < 2) { if (T[i].IsMatch(s)) n++; i++; } return i;
        var e = T.GetEnumerator(); e.MoveNext(); while (e.MoveNext()) if (e.Current.IsMatch(s)) return e.Current;
        var e = T.GetEnumerator(); while (e.MoveNext()) { if (e.Current.IsMatch(s)) break; } e.MoveNext(); return e.Current;
        var e = T.GetEnumerator(); while (n-- > 0) while (e.MoveNext()) if (e.Current.IsMatch(s)) { Console.Write(e.Current); break; }
        """);

    [Fact]
    public void The_first_match_is_followed_through_LINQ_and_inner_loops() => Loops(Shadowed, """
        foreach (var r in T) foreach (var g in r.Matches(s).Select(m => m.Groups)) { if (g["n"] == Match.Empty) continue; return g["n"]; }
        foreach (var r in T) { var g = r.Matches(s).Select(m => m.Groups["n"]).FirstOrDefault(g => g.Success && g != Match.Empty);
            if (g != null) return g; }
        foreach (var r in T) foreach (var text in r.Matches(s).Where(m => m.Success).Select(m => m.Value)) return text;
        foreach (var r in T) foreach (var text in from Match m in r.Matches(s) select m.Value) return text;
        return T.SelectMany(r => r.Matches(s)).Select(m => m.Groups["n"]).FirstOrDefault(g => g.Success);
        foreach (var r in T) if (r.Matches(s).Any(m => m.Groups["n"].Success)) return r;
        foreach (var r in T) { var all = r.Matches(s).Select(m => m.Value).ToArray(); if (all.Length > 0) return all; }
        foreach (var r in T) { var m = r.Match(s); if (m != Match.Empty) return m; }
        foreach (var r in T) if (!r.Match(s).Equals(Match.Empty)) return r;
        foreach (var r in T) for (var m = r.Match(s); m.Success; m = m.NextMatch()) if (m.Groups["n"].Success) return m;
        """);

    [Fact]
    public void A_match_that_may_be_passed_over_leaves_the_next_row_its_turn() => Loops(Needed, """
        foreach (var r in T) foreach (var m in r.Matches(s).Where(m => m.Length > 1)) return m;
        foreach (var r in T) foreach (var m in r.Matches(s).Skip(1)) return m;
        foreach (var r in T) if (r.Matches(s).Select(m => m.Length > 1 ? m : null).FirstOrDefault() is not null) return r;
        return T.SelectMany(r => r.Matches(s)).FirstOrDefault(m => m.Length > 1);
        return T.SelectMany(r => r.Matches(s)).Last();
        foreach (var r in T) if (r.Matches(s).All(m => m.Success)) return r;
        foreach (var r in T) if (r.Match(s).Groups["n"] != Match.Empty && s.Length > 2 * n++) return r;
        foreach (var r in T) { var on = true; var all = r.Matches(s).Where(m => on); on = $"{r}".Length > 7; if (all.Any()) return r; }
        foreach (var r in T) for (var m = r.Match(s); m.Success; m = m.NextMatch()) if (m.Length > 1) return m;
        """);

    [Fact]
    public void An_input_may_go_through_a_helper_that_only_computes() => Helpers(Shadowed, """
        static string Tidy(string s) => s.Replace('_', ' ');
        static readonly Regex Blanks = new(" +"); static string Tidy(string s) { if (s is null) return "";
            return Blanks.Replace(Cut(s), " "); } static string Cut(string s) => s.Trim();
        static string Tidy(string s) { var text = new System.Text.StringBuilder(); foreach (var c in s) if (c != '_') text.Append(c);
            return text.ToString(); }
        static string Tidy(string s) { ArgumentNullException.ThrowIfNull(s); return s.Length < 9 ? s : throw new ArgumentException(s); }
        string prefix = "a"; string Tidy(string s) => prefix + new string(s.Where(c => c != '_').ToArray());
        """);

    [Fact]
    public void One_that_keeps_state_may_give_each_row_another_input() => Helpers(Needed, """
        static string last = ""; static string Tidy(string s) => last += s;
        static readonly System.Text.StringBuilder All = new(); static string Tidy(string s) => All.Append(s).ToString();
        static readonly char[] Next = ['b']; static string Tidy(string s) => s + Next[0]--;
        static string Tidy(string s) => s + Console.ReadLine();
        static string Tidy(string s) => Path.GetRandomFileName();
        static volatile string other; static string Tidy(string s) => other;
        public virtual string Tidy(string s) => s;
        """);

    [Fact]
    public void A_table_is_followed_into_a_helper() => Cases.Classes(
        $$"""
        {{Table(Shadowed)}} static object Find(IEnumerable<Regex> all, string s) => all.First(r => r.IsMatch(s));
        {{Table(Shadowed)}} static object Find(IReadOnlyList<Regex> all, string s)
            { for (var i = 0; i < all.Count; i++) if (all[i].IsMatch(s)) return i; return -1; }
        {{Table(Needed)}} static object Find(List<Regex> all, string s) { all.Reverse(); return all.First(r => r.IsMatch(s)); }
        {{Table(Needed)}} static object Find(List<Regex> all, string s) => s == "" ? all : all.First(r => r.IsMatch(s));
        {{Table(Needed)}} static object Find(IEnumerable<Regex> all, string s) { all = all.Reverse(); return all.First(r => r.IsMatch(s)); }
        {{Table(Needed)}} public virtual object Find(List<Regex> all, string s) => all.First(r => r.IsMatch(s));
        """,
        members => members + " object M(string s) => Find(T, s);");

    private static void Loops(string second, string bodies) => Cases.Classes(
        bodies, body => $"{Table(second)} static object M(string s, int n) {{ {body} return null; }}");

    private static void Helpers(string second, string helpers) => Cases.Classes(
        helpers, helper => $"{Table(second)} {helper} object M(string s) => T.First(r => r.IsMatch(Tidy(s)));");

    private static string Table(string second) => $"""static readonly List<Regex> T = [new("(?<n>a)"), {second}];""";
}
