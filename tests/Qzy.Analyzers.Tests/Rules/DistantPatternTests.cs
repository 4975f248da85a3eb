namespace Qzy.Analyzers.Tests.Rules;

/// <summary>Patterns that are written far from their regex. TYPO is a literal that is reported, and TEXT one that is not.</summary>
public class DistantPatternTests
{
    private static string Spelt(string members) => members
        .Replace("TYPO", "\"[{|QZY1004:A-z|}]+\"", StringComparison.Ordinal)
        .Replace("TEXT", "\"[A-z]+\"", StringComparison.Ordinal);

    /// <summary>Whether a hole is escaped is another rule's matter.</summary>
    private static void Check(string cases) => Verify.Classes(cases, members =>
        $"\n#pragma warning disable QZY1007\n{Spelt(members)}");

    [Fact]
    public void A_literal_is_followed_into_a_wrapper() => Check("""
        class W(string p) { Regex r; public Regex R => r ??= new(p); } W[] all = [new(TYPO), new W(p: TYPO)];
        class W { string p; public W(string name, string p) => this.p = p; public string P { get => p; set => p = value; }
            Regex R => new(P); } object a = new W(TEXT, TYPO), b = new W("", "") { P = TYPO };
        record W(string Name, string P) { bool M(string s) => Regex.IsMatch(s, P); } object a = new W(TEXT, TYPO) with { P = TYPO };
        class W { public string P { get; set; } = TYPO; public string Name { get; init; } Lazy<Regex> R => new(() => new(P)); }
            object a = new W { P = TYPO, Name = TEXT };
        class W { public string P { get; set => field = value ?? TYPO; } Regex R => new(P); } void M(W w) => w.P = TYPO;
        abstract class W(string p) { Regex R => new(p); } class A() : W(TYPO);
            class B : W { B(string p) : base(p) { } B() : this(TYPO) { } }
        abstract class W { protected abstract string P { get; } Regex R => new(P); } class A : W { protected override string P => TYPO; }
        interface I { string P(); } class A : I { public string P() { return TYPO; } } public static Regex R(object i) => new(((I)i).P());
        class W<T>(T id, string p) { Regex R => new(p); } object a = new W<string>(TEXT, TYPO);
        class W(string p) { Regex R => new(p); public static implicit operator W(string p) => new(p); }
            object a = new[] { TYPO }.Select(p => new W(p));
        class MaskAttribute(string p) : Attribute { public bool M(string s) => Regex.IsMatch(s, p); } [Mask(TYPO)] int a;
        class W(string p) : Regex(p); object a = new W(TYPO);
        class W { bool made; Regex r; string p; public W(string p) => this.p = p; void M() { if (!made) r = new(p); made = true; } }
            object a = new W(TYPO);
        class Rules : List<Regex> { public void Add(string p, string to) => Add(new Regex(p)); } object a = new Rules { { TYPO, TEXT } };
        """);

    [Fact]
    public void A_literal_is_followed_into_a_helper_or_a_cache() => Check("""
        public static bool A(string s, string p) => B(p, s); static bool B(string p, string s) => s != null && Regex.IsMatch(s, p);
            bool a = A(TEXT, TYPO);
        static bool Any(string s, params string[] all) => all.Any(p => Regex.IsMatch(s, p));
            bool a = Any(TEXT, TYPO, TYPO), b = Any("", [TYPO]);
        static bool Any(string s, params ReadOnlySpan<string> all)
            { foreach (var p in all) if (Regex.IsMatch(s, p)) return true; return false; } bool a = Any(TEXT, TYPO);
        public static object M(string p = TYPO) => new Regex(p);
        static object M(string s, string p, RegexOptions o) { if (string.IsNullOrEmpty(p)) return null; return Regex.Match(s, p, o); }
            object a = M("", TYPO, 0), b = M("", "a", RegexOptions.Multiline);
        void M(string s) { Cut(TYPO); Cut("a"); void Cut(string p) => s = Regex.Replace(s, p, TEXT); }
        void M() { Func<string, Regex> make = p => new(p); make(TYPO); }
        System.Collections.Concurrent.ConcurrentDictionary<string, Regex> all = new();
            Regex R(string p) => all.GetOrAdd(p, key => new(key)); void M() { R(TYPO); all[TEXT] = null; }
        Dictionary<string, Regex> all = []; Regex R(string p) { if (!all.TryGetValue(p, out var r)) all[p] = r = new(p); return r; }
            void M() => R(TYPO);
        static string Same(string s) => s; static object R(string p) => new Regex(Same(p)); object a = R(TYPO), b = Same(TEXT), c = R("a");
        static void Get(out string p) => p = TYPO; object M() { Get(out var p); return new Regex(p); }
        const string P = TYPO; static object R(string p) => new Regex(p); static object S(string p) => Regex.Split("", p);
            object a = R(P), b = R(P), c = S(P);
        """);

    [Fact]
    public void A_literal_is_followed_through_a_collection() => Check("""
        public string[] All { get; set; } = [TYPO]; void Set() => All = new[] { TYPO }; object M() => All.Select(Make).ToArray();
            static Regex Make(string p) => new(p);
        public List<string> All = new() { TYPO };
            void Set(C0 c) { All.Add(TYPO); All.AddRange([TYPO]); All.Insert(0, TYPO); All.Remove(TEXT); All.Contains(TEXT); }
            object M() => All.ConvertAll(p => new Regex(p));
        public class O { public List<string> All { get; } = []; } object a = new O { All = { TYPO } };
            object M(O o) => from p in o.All let q = p select new Regex(q);
        public string[] A = [TYPO], B = [TYPO], D = [TEXT];
            object M() => A.Concat(B).Append(TYPO).Except(D).Distinct().Select(p => new Regex(p));
        public string[] A = [TYPO]; void M() { string[] all = [.. A, TYPO]; for (var i = 0; i < all.Length; i++) _ = new Regex(all[i]); }
        public Dictionary<string, string> All = new() { [TYPO] = TEXT };
            void M(string s) { All.Add(TYPO, TEXT); foreach (var (p, to) in All) s = Regex.Replace(s, p, to); }
        public Dictionary<string, string> All = new() { { TEXT, TYPO } };
            object M(string key) => All.TryGetValue(key, out var p) ? new Regex(p) : null;
        public Dictionary<string, string> All = new() { ["id"] = TYPO, ["name"] = TEXT }; object M() => new Regex(All["id"]);
        public Dictionary<int, string[]> All = new() { [1] = [TYPO] };
            object M() => All.Values.SelectMany(all => all).Select(p => new Regex(p));
        public (string P, string To)[] All = [(TYPO, TEXT)]; object M() => All.ToDictionary(row => new Regex(row.P), row => row.To);
        public string[][] All = [[TYPO, TEXT]]; public string[,] Grid = { { TEXT, TYPO } };
            object M(int i) => (new Regex(All[i][0]), new Regex(Grid[i, 1]));
        public string[] A = [TEXT], B = [TYPO]; object M() => A.Zip(B).Select(pair => new Regex(pair.Second));
        static IEnumerable<string> All() { yield return TYPO; }
            object M() => All().Select(p => new { P = p, Name = TEXT }).Select(row => new Regex(row.P));
        static void Fill(List<string> all) => all.Add(TYPO);
            object M() { var all = new List<string>(); Fill(all); return all.Select(p => new Regex(p)); }
        public record R(string P, string To); public R[] All = [new(TYPO, TEXT)]; void M() { foreach (var (p, _) in All) _ = new Regex(p); }
        """);

    [Fact]
    public void A_template_is_read_around_its_holes() => Check("""
        object M(string x) => new Regex(string.Format("^{0}[{|QZY1004:A-z|}]{{2}}{1,3}", x, x));
        const string F = "(?<{0}>[{|QZY1004:A-z|}]{{1,{1}}})"; object M(string x, int n) => new Regex(string.Format(F, x, n));
        object M(string x) => new Regex("<id>[{|QZY1004:A-z|}]<id>".Replace("<id>", x));
            object N(string x) => new Regex("a[A-z]b".Replace("[A-z]", x));
        object M(string x, bool b) { var p = TYPO; p += x; if (b) p += TYPO; return new Regex(p); }
        object M(string p, bool a, bool b) { if (a) p = Regex.Escape(p); if (b) p = TYPO + p; return new Regex(p); }
        object M(string[] all)
            { var p = new System.Text.StringBuilder(TYPO); foreach (var x in all) p.Append('|').Append(x).Append($"[{|QZY1004:A-z|}]{x}");
            return new Regex(p.ToString()); }
        public string[] All = [TYPO, "a"]; object M() => new Regex($"^(?:{string.Join("|", All)})$");
        static object R(string set) => Regex.Match("", $"[{set}]+"); object a = R("{|QZY1004:A-z|}"), b = R("a-z");
        static string Word(string x) => @"\b[{|QZY1004:A-z|}]" + x; static object R(string p) => Regex.Match("", p);
            object M(string x) => R(Word(x) + TYPO);
        static object R(string p) => Regex.Match("", p.Trim().TrimStart('/')); object a = R(" /[{|QZY1004:A-z|}] "), b = R("a");
        object M(string x) => new Regex($"(?<{x}>[{|QZY1004:A-z|}]{{{x}}})");
        """);

    [Fact]
    public void A_hole_that_may_change_how_the_rest_is_read_hides_it() => Check("""
        object M(string open) => new Regex($@"{open}\d.\d+]");
        static object R(string before, string p) => Regex.Match("", before + p); object a = R(@"\", TEXT), b = R("", "a");
        static object R(string before, string p) => Regex.Match("", before + p); object a = R("(?x)#", TEXT), b = R("", "a");
        object M(string flags) => new Regex(flags + "a # as on www.example.com");
        static object R(string p) => Regex.Match("", $"[{p}]"); object a = R("www.example.com"), b = R("a");
        static object R(string p, string x) => Regex.Match("", p + x); object M(string x) => (R("^a|b$", x), R("a$", x), R("a|a", x));
        """);

    [Fact]
    public void Text_that_is_no_pattern_there_is_left_alone() => Check("""
        static object R(string p) => Regex.Match("", Regex.Escape(p)); object a = R(TEXT);
        static object R(string p, bool plain) { if (plain) p = Regex.Escape(p); return Regex.Match("", p); } object a = R(TEXT, true);
        static object R(string p) => Regex.Match("", p.ToLower()); static object S(string p) => Regex.Match("", p[3..]);
            object a = R(TEXT), b = S(TEXT);
        static void E(ref string p) => p = Regex.Escape(p); static object R(string p) { E(ref p); return Regex.Match("", p); }
            object a = R(TEXT);
        static void E(string t, out string p) => p = Regex.Escape(t); object M() { var p = TEXT; E(p, out p); return new Regex(p); }
        string[] all = [TYPO, "www.example.com"];
            void M(string s) { for (var i = 0; i < all.Length; i += 2) s = Regex.Replace(s, all[i], all[i + 1]); }
        string[] all = [TYPO, "US$5"]; object M(int i) => (new Regex(all[2 * i]), new Regex(all[^2]), new Regex(all.First()));
        public Dictionary<string, string> All = new() { ["id"] = TYPO, ["cost"] = "US$5" }; string Get(string key) => All[key];
            object M() => new Regex(Get("id"));
        static object R(string p) { p = "a"; return Regex.Match("", p); } object a = R(TEXT);
        static object R(string glob) => Regex.Match("", glob.Replace(".", @"\.").Replace("*", ".*"));
            object a = R("*.example.com"), b = R("a");
        public string[] All = [TEXT]; void Set() => All = All.Select(Regex.Escape).ToArray(); object M() => All.Select(p => new Regex(p));
        record E(string Text); E[] patterns = [new(TYPO)], samples = [new(TEXT)]; void Set() => patterns[0] = null;
            object M() => patterns.Select(e => new Regex(e.Text));
        class B(string text) { protected string Text = text; } class W(string t) : B(t) { Regex R => new(Text); } class P(string t) : B(t);
            object a = new W(TYPO), b = new P(TEXT);
        class W(string t) { public virtual bool M(string s) => Regex.IsMatch(s, t); }
            class P(string t) : W(t) { public override bool M(string s) => false; } object a = new P(TEXT);
        class F(string t) { public bool Plain(string s) => s.Contains(t); bool M(string s) => Regex.IsMatch(s, t); }
            bool a = new F("www.example.com").Plain("");
        static bool Test(string x, Func<string, bool> test) => test(x);
            bool a = Test(TEXT, x => x == ""), b = Test(TYPO, p => Regex.IsMatch("", p));
        interface I { void M(string t); } class W : I { public void M(string t) => Regex.Match("", t); }
            class P : I { public void M(string t) { } } void M(I i) => i.M("www.example.com");
        static object R(string p) => Regex.Match("", p, RegexOptions.IgnorePatternWhitespace); object a = R("a # [A-z]"), b = R("a");
        static object R(string p, RegexOptions o) => Regex.Match("", p, o); object M(RegexOptions o) => (R("a # [A-z]", o), R("a$\nb", o));
        """);

    [Fact]
    public void A_flag_that_goes_with_the_text_decides() => Check("""
        static bool F(string t, bool isRegex) => isRegex ? Regex.IsMatch("", t) : t == ""; static bool G(string t, bool b) => F(t, !b);
            bool a = F(TYPO, true), b = F(TEXT, false), c = G(TYPO, false), d = G(TEXT, true);
        static bool F(string t, bool isRegex) => isRegex && Regex.IsMatch("", t); object M(bool b) => (F(TYPO, b), F("www.example.com", b));
        enum K { Plain, Regex, Glob } class R(K k, string t) { public K Kind => kind; K kind = k; public string T { get; } = t; }
            R[] all = [new(K.Regex, TYPO), new(K.Glob, TEXT)];
            bool M(R r) => r.Kind switch { K.Regex => Regex.IsMatch("", r.T), _ => false };
        public class R { public string T; public bool IsRegex; } public R[] All = [new() { T = TYPO, IsRegex = true }, new() { T = TEXT }];
            object M() => All.Where(r => r.IsRegex).Select(r => new Regex(r.T));
        public (string, bool)[] All = [(TYPO, true), (TEXT, false)];
            void M() { foreach (var (t, isRegex) in All) { if (!isRegex) continue; _ = new Regex(t); } }
        public Dictionary<string, bool> All = new() { [TYPO] = true, [TEXT] = false };
            void M() { foreach (var row in All) if (row.Value) _ = new Regex(row.Key); }
        static void F(string kind, string t) { switch (kind) { case "regex": _ = new Regex(t); break; } }
            void M() { F("regex", TYPO); F("text", TEXT); }
        public string[] All = ["^[{|QZY1004:A-z|}]", TEXT]; object M() => All.Select(t => t.StartsWith('^') ? new Regex(t) : null);
        public string[] All = [TEXT]; static bool IsRegex(string t) => t.Length > 9;
            object M() => All.Where(t => IsRegex(t)).Select(t => new Regex(t));
        class R(string t, bool isRegex) { object M() => isRegex ? new Regex(t) : null; } class A() : R(TYPO, true);
            class B() : R(TEXT, false);
        """);

    [Fact]
    public void A_whole_pattern_gets_every_rule() => Check("""
        class W(string p) { Regex R => new(p); bool M(string s) => R.IsMatch(s); }
            W[] all = [new("US{|QZY0004:$|}5"), new("{|QZY1003:^cat|dog$|}"), new("^www{|QZY1004:.example.|}com$")];
        class W(string p) { Regex R => new(p); string M(string s) => R.Replace(s, ""); } W[] all = [new("^cat|dog$"), new("a")];
        List<object> all = []; void Keep(string p) => all.Add(new Regex(p)); void M() { Keep("^cat|dog$"); Keep("a"); }
        static bool Is(string s, string p) => Regex.IsMatch(s, $"^{p}$"); bool a = Is("", {|QZY1003:"on|off"|}), b = Is("", "(on|off)");
        static bool Is(string s, string p) => Regex.IsMatch(s, $"^(?:{p})$"); bool a = Is("", "^on|off$"), b = Is("", "a");
        """);

    [Fact]
    public void Extension_members_aliases_and_other_builds_are_no_obstacle() => Verify.Files(
        Spelt("""
            using Rx = System.Text.RegularExpressions.Regex;
            Check(TYPO);
            Check("a");
            _ = (TYPO.ToRegex(), "a".ToRegex(), TEXT.Has(TYPO), "".Has("a"));
            void Check(string p) => Rx.Match("", p);
            static class E
            {
                public static Regex ToRegex(this string p) => new(p.Trim());
                extension(string s) { public bool Has(string p) => Regex.IsMatch(s, p); }
            }
            """),
        Spelt("""
            class Built
            {
            #if OTHER
                static readonly string P = "a";
            #else
                static readonly string P = TYPO;
            #endif
                Regex R = new(P);
            }
            """));

    [Fact]
    public void An_operand_of_an_unknown_type_does_not_hide_the_pattern() => Verify.Unresolved(
        """
        static bool Has(string s, string p) => Regex.IsMatch(s, p); bool M(Missing m) => Has(m.Text, TYPO);
        bool M(Missing m) => Regex.IsMatch(m.Text, TYPO + Regex.Escape(m.Name) + "$");
        """,
        Spelt);

    [Fact]
    public void Cycles_and_long_chains_come_to_an_end() => Check($$"""
        static string A(string p) => B(p + "a") + B(p); static string B(string p) => p is "" ? TYPO : A(p) + A("b" + p);
            object a = new Regex(A("c"));
        class N { public N Next; public string P; public object M() => new Regex(Next.Next.P); }
            object a = new N { Next = new() { Next = new() { P = TYPO } } };
        object M(bool b) { var p = TYPO; {{string.Concat(Enumerable.Repeat("""if (b) p += "a"; """, 20))}} return new Regex(p); }
        List<object> all; void A() => all.Add(all); object M() => all.Cast<List<string>>().Select(l => new Regex(l[0]));
        """);

    [Fact]
    public async Task A_finding_comes_from_the_member_that_it_stands_in()
    {
        var compilation = TestCompilation.Of(
            """
            public static partial class Patterns
            {
                public const string Far = "[A-z]+1";
                static readonly string[] Rows = ["[A-z]+2"];
                static bool Given(string s) => s.Has("[A-z]+3");
            }
            """,
            """
            public static partial class Patterns
            {
                public static bool Has(this string s, string p) => Regex.IsMatch(s, p);
                static bool M(string s) => Regex.IsMatch(s, Far) || Rows.Any(p => Regex.IsMatch(s, p));
            }
            """);
        var model = compilation.GetSemanticModel(compilation.SyntaxTrees.Single(file => file.FilePath == "File0.cs"));

        var local = await compilation.WithAnalyzer(QzyAnalyzer.DefaultSetup).GetAnalyzerSemanticDiagnosticsAsync(model, null, default);

        Assert.Equal(["A-z", "A-z", "A-z"], local.Select(finding => finding.Location.Text()));
    }
}
