namespace Qzy.Analyzers.Tests.Tables;

/// <summary>Tables of plain strings, which a loop looks for in its input.</summary>
public class TextRowTests
{
    private const string Ordinal = "StringComparison.Ordinal";

    [Fact]
    public void Each_way_of_looking_for_a_text_is_read() => Tests("""["ab", {|QZY0003:"abab"|}]""", $$"""
        s.Contains(r)
        s.StartsWith(r)
        s.EndsWith(r, StringComparison.InvariantCultureIgnoreCase)
        s.IndexOf(r) >= 0
        s.IndexOf(r, {{Ordinal}}) != -1
        -1 < s.LastIndexOf(r, {{Ordinal}})
        s.IndexOf(r, {{Ordinal}}) == 0
        s.IndexOf(r, {{Ordinal}}) is var at && at > -1
        s.AsSpan().Contains(r, StringComparison.OrdinalIgnoreCase)
        s.AsSpan().Trim().StartsWith(r.AsSpan())
        s.ToLower().Contains(r.ToLower())
        s.Contains("/" + r)
        Has(s, r)
        s?.Contains(r) == true
        s?.StartsWith(r) ?? false
        !string.IsNullOrEmpty(s) && s.Contains(r)
        """);

    [Fact]
    public void Each_way_of_comparing_is_read() => Tests("""["ab", "abab", {|QZY0003:"ab"|}]""", $$"""
        s == r
        !(r != s)
        r.Equals(s)
        string.Equals(s, r, StringComparison.InvariantCulture)
        string.Compare(r, s, {{Ordinal}}) == 0
        StringComparer.OrdinalIgnoreCase.Equals(s, r)
        s.AsSpan().SequenceEqual(r)
        """);

    [Fact]
    public void A_test_that_asks_something_else_needs_every_row() => Tests("""["ab", "abab"]""", $$"""
        r.Contains(s)
        r.StartsWith(s)
        s == r
        !s.Contains(r)
        s.IndexOf(r, {{Ordinal}}) > 0
        s.IndexOf(r, {{Ordinal}}) == 2
        s.IndexOf(r, r.Length, {{Ordinal}}) >= 0
        s.LastIndexOf(r, {{Ordinal}}) == 0
        s.StartsWith(r + "/")
        s.Contains(r) && s.Length == r.Length
        s.StartsWith(r) && s[r.Length] == '/'
        s.Contains(r, (StringComparison)s.Length)
        s.Substring(r.Length).Contains(r)
        s?.Contains(r) == false
        s.Length > r.Length && s.Contains(r)
        s == null || s.Contains(r)
        """);

    [Fact]
    public void The_place_and_the_comparison_decide_which_rows_are_covered() => Cases.Classes($$"""
        static readonly string[] T = ["b", {|QZY0003:"abc"|}, "B"]; string M(string s) => T.First(r => s.Contains(r));
        static readonly string[] T = ["b", "ab", {|QZY0003:"ba"|}]; string M(string s) => T.First(r => s.StartsWith(r, {{Ordinal}}));
        static readonly string[] T = ["b", {|QZY0003:"ab"|}, "ba"]; string M(string s) => T.First(r => s.EndsWith(r));
        static readonly string[] T = ["é", {|QZY0003:"És"|}]; string M(string s) => T.First(r => s.Contains(r, {{Ordinal}}IgnoreCase));
        static readonly string[] T = ["k", "\u212A"]; string M(string s) => T.First(r => s.Contains(r, {{Ordinal}}IgnoreCase));
        static readonly string[] T = ["e", "e\u0301"]; string M(string s) => T.First(r => s.StartsWith(r));
        static readonly string[] T = ["ab", "cab", {|QZY0003:"abc"|}]; string M(string s) => T.First(r => s.IndexOf(r) >= 0);
        static readonly string[] T = ["ab", "abc", {|QZY0003:"AB-"|}];
            string M(string s) => T.First(r => s.Contains(r, (StringComparison)3));
        static readonly (string, StringComparison)[] T = [("a", {{Ordinal}}), ("ab", 0)];
            object M(string s) => T.First(r => s.StartsWith(r.Item1, r.Item2));
        static readonly string[] T = ["I", "ii"]; string M(string s) => T.First(r => s.Contains(r.ToLower()));
        """);

    [Fact]
    public void Each_kind_of_row_and_loop_is_read() => Cases.Classes("""
        static readonly (string K, int V)[] T = [("a", 1), {|QZY0003:("ab", 2)|}];
            int M(string s) { foreach (var (k, v) in T) if (s.Contains(k)) return v; return 0; }
        record R(string K); static readonly List<R> T = [new("a"), {|QZY0003:new("ab")|}];
            object M(string s) => T.Find(r => s.Contains(r.K));
        record R(string K) { public bool Takes(string s) => s.Contains(K); } R[] T => [new("a"), {|QZY0003:new("ab")|}];
            object M(string s) => T.First(r => r.Takes(s));
        static readonly Dictionary<string, int> T = new() { ["a"] = 1, {|QZY0003:["ab"] = 2|} };
            int M(string s) => T.First(r => s.Contains(r.Key)).Value;
        static readonly Dictionary<string, int> T = new() { ["a"] = 1, {|QZY0003:["ab"] = 2|} };
            string M(string s) => T.Keys.First(s.Contains);
        object M(string s) => new[] { new { K = "a" }, {|QZY0003:new { K = "ab" }|} }.First(r => s.Contains(r.K));
        static readonly (string K, string V)[] T = [("a", "1"), {|QZY0003:("ab", "2")|}]; string M(string s)
            { string v = null; for (var i = 0; v == null && i < T.Length; i++) if (s.Contains(T[i].K)) v = T[i].V; return v; }
        static readonly (string K, string V)[] T = [("a", null), ("ab", "2")]; string M(string s)
            { string v = null; for (var i = 0; v == null && i < T.Length; i++) if (s.Contains(T[i].K)) v = T[i].V; return v; }
        static readonly string[] T = [{|QZY0002:"ab"|}, "a"]; bool M(string s) => T.Any(s.StartsWith);
        static readonly HashSet<string> T = new(StringComparer.OrdinalIgnoreCase) { {|QZY0002:"ab"|}, "a" };
            bool M(string s) => T.Any(r => s.Contains(r));
        static readonly HashSet<string> T = new(StringComparer.OrdinalIgnoreCase) { "A", "ab", "a" };
            bool M(string s) => T.Any(r => s.Contains(r));
        static readonly HashSet<string> T = ["a", "ab"]; string M(string s) => T.First(s.Contains);
        static readonly string[] T = ["a", "ab"]; string M(string s) => T.OrderByDescending(r => r.Length).First(s.Contains);
        static readonly string[] T = ["a", "ab"]; object M(string s) => T.Contains(s) || T.Any(s.StartsWith);
        static readonly string[] T = ["a", "ab"]; object M(IQueryable<string> all) => all.Where(s => T.Any(r => s.Contains(r)));
        """);

    [Fact]
    public void The_message_names_the_text_that_comes_first() => Assert.Equal(
        [
            """This row is never chosen: every string that starts with "/api/admin" is taken first by "/api" on line 1""",
            """This row is never chosen: "/api" comes first on line 1""",
        ],
        Tests("""["/api", {|QZY0003:"/api/admin"|}, {|QZY0003:"/api"|}]""", "s.StartsWith(r)").Select(finding => finding.Message()));

    [Fact]
    public void A_long_table_stays_within_the_budget()
    {
        var rows = Enumerable.Range(1000, 400).Select(number => $"\"bot{number}\"");
        Tests($$"""[{{string.Join(", ", rows)}}, {|QZY0003:"a BOT1200"|}]""", $"s.Contains(r, {Ordinal}IgnoreCase)");
    }

    private static Diagnostic[] Tests(string rows, string tests) =>
        Cases.Classes(tests, test => $$"""
            static readonly string[] T = {{rows}}; string M(string s) { foreach (var r in T) if ({{test}}) return r; return null; }
            static bool Has(ReadOnlySpan<char> all, ReadOnlySpan<char> part) => Find(all, part, out _);
            static bool Find(ReadOnlySpan<char> all, ReadOnlySpan<char> part, out int at) { at = all.IndexOf(part); return at >= 0; }
            """);
}
