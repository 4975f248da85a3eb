namespace Qzy.Analyzers.Tests.Tables;

public class RowTests
{
    private const string First = "object M(string s) => T.First(r => r.IsMatch(s));";

    [Fact]
    public void Each_kind_of_collection_is_read() => Verify.Classes(
        """
        static readonly Regex[] T = { new("a"), {|QZY0003:new("ab")|} };
        readonly List<Regex> T = new() { new("a"), {|QZY0003:new("ab")|} };
        static IReadOnlyList<Regex> T { get; } = new List<Regex> { new("a"), {|QZY0003:new("ab")|} }.AsReadOnly();
        static IEnumerable<Regex> T => [new("a"), {|QZY0003:new("ab")|}];
        static Regex[] T = new[] { "a", {|QZY0003:"ab"|} }.Select(p => new Regex($"^{p}")).ToArray();
        static readonly string[] P = ["a", {|QZY0003:"ab"|}]; static readonly List<Regex> T = P.Select(p => new Regex(p)).ToList();
        static readonly Regex A = new("a"), B = new("ab"); static readonly Regex[] T = [A, {|QZY0003:B|}];
        static readonly Regex[] T = [Make("a"), {|QZY0003:Make("AB")|}]; static Regex Make(string p) => new(p, RegexOptions.IgnoreCase);
        static readonly Regex[] T = [new("a"), new(Console.ReadLine()), {|QZY0003:new("ab")|}];
        """,
        table => table + First);

    [Fact]
    public void A_collection_that_others_may_change_or_that_has_no_order_is_left_alone() => Verify.Classes(
        """
        static readonly List<Regex> T = [new("a"), new("ab")]; public static void Register(Regex r) => T.Insert(0, r);
        static Regex[] T = [new("a"), new("ab")]; public static void Use(Regex[] others) => T = others;
        static readonly HashSet<Regex> T = [new("a"), new("ab")];
        static readonly Regex[] T = [new("a"), new("ab", RegexOptions.IgnoreCase)];
        static readonly Regex[] T = [new("ab"), new("a")];
        """,
        table => table + First);

    [Fact]
    public void The_pattern_is_found_in_each_kind_of_row() => Verify.Members("""
        static readonly (string Pattern, RegexOptions Options)[] Tuples = [("a", RegexOptions.IgnoreCase), {|QZY0003:("AB", 0)|}];
        object A(string s) { foreach (var (p, o) in Tuples) if (Regex.IsMatch(s, p, o)) return p; return null; }

        static readonly Dictionary<string, int> Keyed = new() { ["a"] = 1, {|QZY0003:["ab"] = 2|} };
        int B(string s) => Keyed.FirstOrDefault(pair => Regex.IsMatch(s, pair.Key)).Value;

        static readonly Dictionary<string, int> LookedUp = new() { { "a", 1 }, {|QZY0003:{ "ab", 2 }|} };
        int D(string s) { foreach (var key in LookedUp.Keys) if (Regex.IsMatch(s, key)) return LookedUp[key]; return 0; }
        int E(string s) { var key = LookedUp.Keys.First(one => Regex.IsMatch(s, one)); return LookedUp[key]; }

        static readonly Dictionary<int, Regex> Valued = new() { [1] = new("a"), {|QZY0003:[2] = new("ab")|} };
        int F(string s) { foreach (var (kind, regex) in Valued) if (regex.IsMatch(s)) return kind; return 0; }

        class Token(string pattern)
        {
            readonly Regex regex = new("^" + pattern);
            public bool Accepts(string s) => regex.IsMatch(s);
        }
        static readonly Token[] Tokens = [new("a"), {|QZY0003:new("ab")|}];
        object G(string s) => Tokens.First(token => token.Accepts(s));

        class Route { public Regex Path { get; set; } public int Id { get; set; } }
        static readonly Route[] Routes = [new() { Path = new("a") }, {|QZY0003:new() { Path = new("ab") }|}];
        int H(string s) => Routes.First(route => route.Path.IsMatch(s)).Id;

        [GeneratedRegex("a")] private static partial Regex Short();
        [GeneratedRegex("ab")] private static partial Regex Long();
        object I(string s) { Regex[] local = [Short(), {|QZY0003:Long()|}]; return local.First(r => r.IsMatch(s)); }
        bool J(string s) => new[] { {|QZY0002:"ab"|}, "a" }.Any(p => Regex.IsMatch(s, p));
        """);

    [Fact]
    public void Rows_that_differ_in_more_than_their_pattern_are_left_alone() => Verify.Members("""
        static readonly (string Verb, Regex Path)[] Routes = [("GET", new("a")), ("PUT", new("a"))];
        object A(string verb, string s) => Routes.First(route => route.Verb == verb && route.Path.IsMatch(s));

        static readonly SortedDictionary<string, int> Sorted = new() { ["b"] = 1, ["ab"] = 2 };
        int B(string s) => Sorted.First(pair => Regex.IsMatch(s, pair.Key)).Value;

        static readonly Dictionary<string, int> Shared = new() { ["a"] = 1, ["ab"] = 2 };
        int D(string s) => s.Length > 9 ? Shared[s] : Shared.First(pair => Regex.IsMatch(s, pair.Key)).Value;

        class Rule { public Regex Pattern { get; set; } }
        static readonly Rule[] Rules = [new() { Pattern = new("a") }, new() { Pattern = new("ab") }];
        void Set(Rule rule, string s) => rule.Pattern = new(s);
        object E(string s) => Rules.First(rule => rule.Pattern.IsMatch(s));

        static readonly string[] Inputs = ["a", "ab"];
        object F(string pattern) => Inputs.First(input => Regex.IsMatch(input, pattern));
        """);

    [Fact]
    public void A_row_may_be_changed_by_its_own_type_or_by_code_that_it_hands_itself_to() => Verify.Files("""
        class Rule { public Regex Pattern { get; set; } }
        class Fixed { public Regex Pattern { get; init; } }
        class Plain : Rule { public Plain() => this.Pattern = new("a"); }
        class Configured : Rule { public Configured() { Pattern = new("a"); Configure(); } void Configure() => Pattern = new("x"); }
        class Registered : Rule { public Registered() { Pattern = new("a"); Overrides.Apply(this); } }
        class Extended : Rule { public Extended() { Pattern = new("a"); this.Apply(); } }
        class Narrowed : Fixed { public bool IsNarrow { init => Pattern = new("x"); } }
        static class Overrides { public static void Apply(this Rule rule) => rule.Pattern = new("x"); }
        class C
        {
            static readonly Rule[] A = [new Plain(), {|QZY0003:new() { Pattern = new("ab") }|}];
            static readonly Rule[] B = [new Configured(), new() { Pattern = new("ab") }];
            static readonly Rule[] D = [new Registered(), new() { Pattern = new("ab") }];
            static readonly Rule[] E = [new Extended(), new() { Pattern = new("ab") }];
            static readonly Fixed[] F = [new Narrowed { Pattern = new("a"), IsNarrow = true }, new() { Pattern = new("ab") }];
            string InA(string s) { foreach (var r in A) if (r.Pattern.IsMatch(s)) return r.Pattern.ToString(); return null; }
            string InB(string s) { foreach (var r in B) if (r.Pattern.IsMatch(s)) return r.Pattern.ToString(); return null; }
            string InD(string s) { foreach (var r in D) if (r.Pattern.IsMatch(s)) return r.Pattern.ToString(); return null; }
            string InE(string s) { foreach (var r in E) if (r.Pattern.IsMatch(s)) return r.Pattern.ToString(); return null; }
            string InF(string s) { foreach (var r in F) if (r.Pattern.IsMatch(s)) return r.Pattern.ToString(); return null; }
        }
        """);

    [Fact]
    public void A_row_shadows_others_only_if_its_group_always_takes_part() => Verify.Members("""
        static readonly Regex[] T = [new("a(?<id>x)?"), new("(?<id>ab)"), {|QZY0003:new("(?<id>abc)")|}];
        string M(string s)
        {
            foreach (var regex in T)
                foreach (Match match in regex.Matches(s))
                    if (match.Groups["id"].Success) return match.Groups["id"].Value + match.Groups[{|QZY0008:"name"|}].Value;
            return null;
        }
        """);

    [Fact]
    public void The_message_names_the_rows_that_cover_together()
    {
        var finding = Assert.Single(Verify.Members($$"""
            static readonly Regex[] T = [
                new("^[a-m]"),
                new("^[0-9]"),
                new("^[n-z]"),
                {|QZY0003:new("^[a-z]+:")|}];
            {{First}}
            """));
        Assert.Equal(
            @"This row is never chosen: every string it accepts, such as ""a:"", "
                + "is taken first by '^[a-m]' on line 2 or '^[n-z]' on line 4",
            finding.Message());
        Assert.Equal([@"new(""^[a-m]"")", @"new(""^[n-z]"")"], finding.AdditionalLocations.Select(row => row.Text()));
    }

    [Fact]
    public void A_row_that_is_redundant_itself_is_not_named_as_a_cover() => Assert.All(
        Verify.Members("""
            static readonly Regex[] T = [{|QZY0002:new("ab")|}, {|QZY0002:new("abc")|}, new("a")];
            bool M(string s) => T.Any(r => r.IsMatch(s));
            """),
        finding => Assert.Equal(@"new(""a"")", Assert.Single(finding.AdditionalLocations).Text()));

    [Fact]
    public void Of_two_equal_rows_the_one_that_is_tried_later_is_reported() => Verify.Classes("""
        static readonly Regex[] T = [new("a+"), {|QZY0002:new("a")|}]; bool M(string s) => T.Any(r => r.IsMatch(s));
        static readonly Regex[] T = [{|QZY0003:new("a+")|}, new("a")]; object M(string s) => T.Last(r => r.IsMatch(s));
        """);
}
