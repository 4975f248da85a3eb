namespace Qzy.Analyzers.Tests.Tables;

/// <summary>Keys that the string which is looked up can never be.</summary>
public class KeyTests
{
    private const string Keys = """ "a", {|QZY0001:"B"|} """;
    private const string Pairs = """ { ["a"] = 1, [{|QZY0001:"B"|}] = 2 } """;

    [Fact]
    public void Each_kind_of_collection_and_lookup_is_read() => Cases.Classes($$"""
        static readonly HashSet<string> T = [{{Keys}}]; bool M(string s) => T.Contains(s.ToLowerInvariant());
        static readonly string[] T = [{{Keys}}]; bool M(string s) => T.Contains(s.Trim().ToLower());
        static readonly string[] T = [{{Keys}}]; int M(string s) => Array.IndexOf(T, s?.ToLower());
        static readonly List<string> T = new() { {{Keys}} }; int M(string s) { s = s.ToLower(); return T.IndexOf(s); }
        static readonly IReadOnlySet<string> T = new[] { {{Keys}} }.ToFrozenSet(); bool M(string s) => T.Contains(s.ToLower());
        static readonly ImmutableHashSet<string> T = ImmutableHashSet.Create(StringComparer.Ordinal, {{Keys}});
            bool M(string s) => T.Contains(s.ToLower());
        static readonly ImmutableArray<string> T = [{{Keys}}]; object M(string[] all) => all.Where(s => T.Contains(s.ToLower()));
        bool M(string s) => new[] { {{Keys}} }.Contains(s.ToLower());
        static readonly Dictionary<string, int> T = new() {{Pairs}}; int M(string s) => T.TryGetValue(s.ToLower(), out var v) ? v : T["a"];
        static readonly Dictionary<string, int> T = new() {{Pairs}}; int M(string s) { s = s.ToLower();
            return T.ContainsKey(s) ? T[s] : 0; }
        static readonly Dictionary<string, int> T = new() {{Pairs}}; bool M(string s) => T.Keys.Contains(s.ToLower());
        static readonly FrozenDictionary<string, int> T = new Dictionary<string, int> {{Pairs}}.ToFrozenDictionary();
            int M(string s) => T.GetValueOrDefault(s.ToLower());
        static readonly string[] T = [{{Keys}}]; bool M(string s) { var lower = s.ToLower(); return T.Any(key => key == lower); }
        static readonly StringComparer By = StringComparer.Ordinal; static readonly HashSet<string> T = new(By) { {{Keys}} };
            bool M(string s) => T.Contains(s.ToLower());
        static readonly string[] T = [{{Keys}}]; string M(string s) => !T.Contains(s.ToLower()) ? $"Use {string.Join(", ", T)}" : null;
        static readonly Dictionary<string, int> T = new() {{Pairs}};
            int M(string s) => T.TryGetValue(s.ToLower(), out var v) ? v : throw new Exception(string.Join(", ", T.Keys));
        static readonly string[] T = [{{Keys}}];
            bool M(string s) { s = s.ToLower(); foreach (var key in T) if (s.Contains(key)) return true; return false; }
        """);

    [Fact]
    public void The_comparer_that_counts_is_that_of_the_lookup() => Cases.Classes(
        """
        new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "a", "B", {|QZY0001:" c"|} }; bool M(string s) => T.Contains(Tidy(s));
        new HashSet<string>([".a", ".B", {|QZY0001:"c"|}], StringComparer.InvariantCultureIgnoreCase);
            bool M(string s) => T.Contains("." + s);
        new[] { "a", "B" }.ToFrozenSet(StringComparer.OrdinalIgnoreCase); bool M(string s) => T.Contains(Tidy(s));
        new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "a", {|QZY0001:"B"|} }.ToFrozenSet();
            bool M(string s) => T.Contains(Tidy(s));
        new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "a", {|QZY0001:"B"|} }.ToList(); bool M(string s) => T.Contains(Tidy(s));
        new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "a", "B" }.AsReadOnly(); bool M(string s) => T.Contains(Tidy(s));
        new HashSet<string>(StringComparer.FromComparison((StringComparison)5)) { "a", "B" }; bool M(string s) => T.Contains(Tidy(s));
        new[] { "a", "B" }; bool M(string s) => T.Contains(Tidy(s), StringComparer.OrdinalIgnoreCase);
        new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "A", "a" }.ToList(); bool M(string s) => T.Contains(Tidy(s));
        new SortedSet<string> { "a", " c" }; bool M(string s) => T.Contains(Tidy(s));
        """,
        line => $"static string Tidy(string s) => s.Trim().ToLowerInvariant(); static readonly IEnumerable<string> T = {line}");

    [Fact]
    public void A_key_that_some_use_may_need_is_left_alone() => Cases.Classes(
        """
        bool N(string s) => T.ContainsKey(s);
        int N() => T["B"];
        int N() => T.Count;
        object N() => T.Values;
        object N() => T.Keys.ToList();
        void N() => T.Remove("a");
        void N(string s) => T[s.ToLower()] = 3;
        string N() => string.Join("|", T.Keys);
        bool N(int n) => T.ContainsValue(n);
        object N(IQueryable<string> all) => all.Where(s => T.ContainsKey(s.ToLower()));
        """,
        use => $$"""Dictionary<string, int> T = new() { ["a"] = 1, ["B"] = 2 }; int M(string s) => T[s.ToLower()]; {{use}}""");

    [Fact]
    public void A_guard_rules_a_key_out_unless_it_picks_keys_by_name() => Cases.Classes(
        """
        {|QZY0001:"usa"|}]; bool M(string s) => s.Length == 2 && T.Contains(s);
        {|QZY0001:"u1"|}]; bool M(string s) { if (!Regex.IsMatch(s, @"\A[a-z]+\z")) return false; return T.Contains(s); }
        {|QZY0002:"a"|}]; bool M(string s) => s.Length > 1 && !T.Contains(s);
        {|QZY0002:".git"|}]; bool M(string s) => s.StartsWith('.') || T.Contains(s);
        {|QZY0002:".git"|}]; bool M(string s) { if (s.StartsWith('.')) return true; return T.Contains(s); }
        {|QZY0001:".git"|}]; bool M(string s) { if (s.StartsWith('.')) return false; return T.Contains(s); }
        {|QZY0002:"a"|}]; object M(string[] all) => all.Where(s => s.Length > 1).Where(s => !T.Contains(s));
        {|QZY0002:"a"|}]; void M(string[] all) { foreach (var s in all) { if (s.Length < 2) continue; if (!T.Contains(s)) M(all); } }
        {|QZY0001:"a"|}]; void M(string[] all) { foreach (var s in all) { if (s.Length < 2) continue; if (T.Contains(s)) M(all); } }
        "us"]; bool M(string s) => s != "us" && T.Contains(s);
        "us"]; bool M(string s) => s is "de" or "fr" && T.Contains(s);
        "us"]; bool M(bool home) => T.Contains(home ? "de" : "fr") || T.Contains("it");
        ""]; bool M(string s) => s.Length > 0 && T.Contains(s);
        """,
        line => $"""static readonly HashSet<string> T = ["de", {line}""");

    [Fact]
    public void A_key_that_only_says_a_thing_twice_is_a_suggestion() => Cases.Classes("""
        static readonly string[] T = ["gif", {|QZY0002:"GIF"|}]; bool M(string s) => T.Contains(s.ToLower());
        static readonly Dictionary<string, int> T = new() { ["a"] = 1, [{|QZY0002:"A"|}] = 1 }; int M(string s) => T[s.ToLower()];
        static readonly Dictionary<string, int> T = new() { ["a"] = 1, [{|QZY0001:"A"|}] = 2 }; int M(string s) => T[s.ToLower()];
        static readonly HashSet<string> T = ["a", "A", {|QZY0002:"a"|}]; bool M(string s) => T.Contains(s);
        static readonly string[] T = ["a", {|QZY0002:"A"|}]; bool M(string s) => T.Contains(s, StringComparer.OrdinalIgnoreCase);
        static readonly string[] T = ["a", "A"]; bool M(string s) => T.Contains(s, StringComparer.OrdinalIgnoreCase) && !T.Contains(s);
        static readonly List<string> T = ["-", "a", "-", "b"]; int M(string s) => T.IndexOf(s);
        static readonly List<string> T = ["N/A", "a", {|QZY0001:"B"|}]; int M(string s) => T.IndexOf(s.ToLower());
        static readonly List<string> T = ["unused", "a", "unused", {|QZY0003:"a"|}]; int M(string s) => T.FindIndex(key => key == s);
        static readonly StringComparer By = StringComparer.OrdinalIgnoreCase; HashSet<string> T = new(By) { "a", {|QZY0002:"A"|} };
            bool M(string s) => T.Contains(s);
        static readonly HashSet<string> T = new(By) { "a", "A" }; static readonly StringComparer By = StringComparer.OrdinalIgnoreCase;
            bool M(string s) => T.Contains(s);
        static StringComparer By = StringComparer.OrdinalIgnoreCase; static void N() => By = null; HashSet<string> T = new(By) { "a", "A" };
            bool M(string s) => T.Contains(s);
        """);

    [Fact]
    public void The_message_says_why_and_a_fault_of_many_keys_is_reported_once() => Assert.Equal(
        [
            """The key "B" is never found by the lookup in 'M' on line 1: 's.ToLower()' has no capitals""",
            """The key "b" is never found by the lookup in 'M' on line 2: 's' never equals "b" there, since 's.Length > 1' is true""",
            """The key "a", like all the 8 others, is never found by the lookup in 'M' on line 3: 's.ToUpper()' has no small letters""",
            """The key "B" is never found by the lookup in 'M' on line 4: 't' is set on line 4, and never has "B" """.TrimEnd(),
        ],
        Cases.Classes($$"""
            static readonly string[] T = [{{Keys}}]; bool M(string s) => T.Contains(s.ToLower());
            static readonly string[] T = ["aa", {|QZY0001:"b"|}]; bool M(string s) => s.Length > 1 && T.Contains(s);
            static readonly string[] T = [{|QZY0001:"a"|}, "b", "c", "d", "e", "f", "g", "h", "j"];
                bool M(string s) => T.Contains(s.ToUpper());
            static readonly string[] T = [{{Keys}}];
                bool M(string s) { var t = s.ToLower(); if (s.Length > 9) t = s.Trim().ToLower(); return T.Contains(t); }
            """).Select(finding => finding.Message()));
}
