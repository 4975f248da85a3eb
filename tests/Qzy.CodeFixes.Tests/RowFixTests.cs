using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

public class RowFixTests
{
    private const string AnyOf = "bool M(string s) => T.Any(pattern => Regex.IsMatch(s, pattern));";
    private const string FirstOf = "string M(string s) => T.FirstOrDefault(pattern => Regex.IsMatch(s, pattern));";

    [Theory]
    [InlineData("""static readonly string[] T = ["a", «"ab", »"c"];""")]
    [InlineData("""static readonly string[] T = [«"ab", »"a", "c"];""")]
    [InlineData("""static readonly string[] T = { "a", "c"«, "ab"» };""")]
    [InlineData("""static readonly string[] T = new string[«3→2»] { "a", «("ab"), »"c" };""")]
    [InlineData("""static readonly List<string> T = new() { "a", "c", «"ab", »};""")]
    [InlineData("""static readonly ImmutableArray<string> T = ImmutableArray.Create("a"«, "ab"», "c");""")]
    [InlineData("static readonly string[] T =\n[\n    \"a\",\n«    \"ab\",\n»    \"c\",\n];")]
    [InlineData("static readonly string[] T =\r\n[\r\n    \"a\",\r\n\r\n«    \"ab\",\r\n\r\n»    \"c\",\r\n];")]
    [InlineData("static readonly string[] T =\n[\n    \"a\"«,» // first\n    «\"ab\" »// second\n];")]
    public Task Removes_a_row(string table) => FixAsync("QZY0002", Members(table + AnyOf));

    [Fact]
    public Task Of_equal_rows_fix_all_leaves_one() =>
        FixAllAsync("QZY0002", Members("""static readonly string[] T = ["a", "b"«, "a", "b", "a"»];""" + AnyOf), "QZY0002.Remove");

    [Fact]
    public async Task A_shadowed_row_can_move_up_or_go()
    {
        var offers = await Editor.Open(Members("""static readonly string[] T = ["a", "ab"];""" + FirstOf)).OffersAsync("QZY0003");
        Assert.Equal(
            [("Move the row above line 5", "QZY0003.MoveUp"), ("Remove the row", null)],
            offers.Select(offer => (offer.Title, offer.EquivalenceKey)));
    }

    [Theory]
    [InlineData("""static readonly string[] T = ["^x", «"^a", "^c", "^ab"→"^ab", "^a", "^c"», "d"];""")]
    [InlineData("static readonly string[] T =\r\n{\r\n    «\"a\",\r\n    \"ab\"→\"ab\",\r\n    \"a\"»\r\n};")]
    public Task Moves_a_row(string table) => FixAsync("QZY0003", Members(table + FirstOf), MoveUp);

    [Fact]
    public Task Comments_move_with_their_rows() => FixAsync("QZY0003", Members("""
        static readonly string[] T =
        [
        «    // Any user.
            "^/users/.",

            "^/about", // static
            // Before the others.
            "^/users/me" // own page→    // Before the others.
            "^/users/me", // own page

            // Any user.
            "^/users/.",
            "^/about" // static»
        ];
        """ + FirstOf));

    [Theory]
    [InlineData("""{ «{ "a", 1 }, { "ab", 2 }→{ "ab", 2 }, { "a", 1 }» }""", MoveUp)]
    [InlineData("""{ «["a"] = 1, ["ab"] = 2→["ab"] = 2, ["a"] = 1» }""", MoveUp)]
    [InlineData("""{ { "a", 1 }«, { "ab", 2 }» }""", Remove)]
    [InlineData("""{ ["a"] = 1«, ["ab"] = 2» }""", Remove)]
    public Task Fixes_a_dictionary(string rows, string key) => FixAsync(
        "QZY0003",
        Members($"""
            static readonly Dictionary<string, int> T = new() {rows};
            int M(string s) => T.First(row => Regex.IsMatch(s, row.Key)).Value;
            """),
        key);

    [Theory]
    [InlineData("QZY0003.MoveUp")]
    [InlineData("QZY0003.Remove")]
    [InlineData(null)]
    public Task Fix_all_moves_shadowed_rows_and_removes_none_whatever_its_key(string? key) => FixAllAsync(
        "QZY0003", Members("""static readonly string[] T = ["^b", "^b", «"^a", "^ab"→"^ab", "^a"»];""" + FirstOf), key);

    [Theory]
    [InlineData("""«"^a", "^b", "^c", "^ax", "^bx", "^ay"→"^ax", "^ay", "^a", "^bx", "^b", "^c"»""")]
    [InlineData("""«"^a", "^ab", "^abc"→"^abc", "^ab", "^a"», "^x", «"^y", "^yz"→"^yz", "^y"»""")]
    [InlineData("""«"^a", "^ab"→"^ab", "^a"», "^ab" """)]
    public Task Fix_all_merges_moves(string rows) => FixAllAsync("QZY0003", Members($"static readonly string[] T = [{rows}];" + FirstOf));

    [Fact]
    public Task Fix_all_counts_the_rows_that_it_removes() =>
        FixAllAsync("QZY0002", Members("""static readonly string[] T = new string[«5→2»] { "a", «"ab", "ac", »"z"«, "az"» };""" + AnyOf));

    [Theory]
    [InlineData("int Size => T.Length;")]
    [InlineData("int Size => T.Count();")]
    [InlineData("bool[] Seen = new bool[T.Length];")]
    [InlineData("string Note => $\"{T.Length} rules\";")]
    [InlineData("static readonly Regex[] Copy = T.Select(row => new Regex(row)).ToArray(); int Size => Copy.Length;")]
    [InlineData("bool N(string s) { for (var i = 0; i < T.Length; i++) if (Regex.IsMatch(s, T[i])) return T.Length > 2; return false; }")]
    [InlineData("long Size => T.LongLength;")]
    [InlineData("int Size => T.GetLength(0);")]
    [InlineData("int Size => T.ToList().Count;")]
    [InlineData("bool IsFull => T is { Length: 3 };")]
    [InlineData("int Hits(string s) => T.Count(row => Regex.IsMatch(s, row));")]
    [InlineData("\n#if REPORT\nint Size => T.Length;\n#endif\n")]
    public Task A_row_stays_if_the_size_of_its_table_is_read(string use) =>
        FixAllAsync("QZY0002", Members("""static readonly string[] T = ["a", "ab", "c"];""" + AnyOf + use));

    [Fact]
    public Task A_row_does_not_move_where_it_would_shadow_another() =>
        NoFixAsync("QZY0003", Members("""static readonly string[] T = ["^a", "^b", "^[ab]"];""" + FirstOf), MoveUp);

    [Fact]
    public Task Rows_that_go_by_their_positions_stay() => NoFixAsync("QZY0003", Members("""
        static readonly string[] T = ["a", "ab", "c"];
        int M(string s) => Array.FindIndex(T, pattern => Regex.IsMatch(s, pattern));
        """));

    [Theory]
    [InlineData("record Rule(Regex Pattern, Action Run);")]
    [InlineData("class Rule { public Rule(Regex p, Action r) { Pattern = p; Run = r; } public Regex Pattern { get; } public Action Run; }")]
    public Task Removes_a_row_that_only_holds_code(string type) => FixAsync("QZY0003", Members(RulesOf(type, "«", "»")), Remove);

    [Theory]
    [InlineData("record Rule(Regex Pattern, Action Run) { static int count; public int Id { get; } = ++count; }")]
    [InlineData("class Rule { public Rule(Regex pattern, Action run) { Pattern = pattern; run(); } public Regex Pattern { get; } }")]
    public Task Rows_whose_making_has_an_effect_stay(string type) => NoFixAsync("QZY0003", Members(RulesOf(type, "", "")));

    [Theory]
    [InlineData("QZY0002", """static readonly string[] T = ["a"«, "ab"», "c"]; bool M(string s) => T.Any(s.Contains);""")]
    [InlineData("QZY0002", """static readonly HashSet<string> T = ["a", "b"«, "a"»]; bool M(string s) => T.Contains(s);""")]
    [InlineData("QZY0002", """const string A = "a"; static readonly string[] T = ["a", A]; bool M(string s) => T.Contains(s);""")]
    [InlineData("QZY0003", """static readonly string[] T = [«"a", "ab"→"ab", "a"»]; string M(string s) => T.First(s.Contains);""")]
    [InlineData("QZY0001", """static readonly string[] T = ["a", "B"]; bool M(string s) => T.Contains(s.ToLower());""")]
    public Task Fix_all_mends_plain_rows_only_where_that_is_no_guess(string id, string members) => FixAllAsync(id, Members(members));

    [Fact]
    public Task A_key_is_written_in_the_case_that_can_be_found() =>
        FixAsync("QZY0001", Members("""static readonly string[] T = ["a", «"B"→"b"»]; bool M(string s) => T.Contains(s.ToLower());"""));

    [Fact]
    public async Task A_key_is_not_written_as_another_row_has_it() => Assert.Empty(await Editor
        .Open(Members("""Dictionary<string, int> T = new() { { "a", 1 }, { "A", 2 } }; int M(string s) => T[s.ToLower()];"""))
        .OffersAsync("QZY0001"));

    [Fact]
    public async Task A_row_that_other_types_can_see_only_moves_and_not_in_bulk()
    {
        var code = Members("""internal static readonly string[] T = ["a", "ab"];""" + FirstOf);
        var offers = await Editor.Open(code).OffersAsync("QZY0003");
        Assert.Equal([("Move the row above line 5", null)], offers.Select(offer => (offer.Title, offer.EquivalenceKey)));
        await FixAllAsync("QZY0003", code);
    }

    private static string RulesOf(string type, string open, string close) => $$"""
        {{type}}
        static readonly Rule[] T = [new(new("a"), () => Console.Write(1)){{open}}, new(new("ab"), () => Console.Write(2)){{close}}];
        object M(string s) => T.First(rule => rule.Pattern.IsMatch(s));
        """;
}
