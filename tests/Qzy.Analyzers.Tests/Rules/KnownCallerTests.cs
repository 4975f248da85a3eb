namespace Qzy.Analyzers.Tests.Rules;

/// <summary>A parameter has the regexes that its callers give it, but only if no call can be out of sight.</summary>
public class KnownCallerTests
{
    /// <summary>Each case reads the group "b" where it says READ. A has no such group, and B has.</summary>
    private static string Reading(string members, bool isReported) =>
        $"""static readonly Regex A = new("(?<a>.)"), B = new("(?<b>.)"); {members}"""
            .Replace("READ", isReported ? """Groups[{|QZY0008:"b"|}]""" : """Groups["b"]""", StringComparison.Ordinal);

    [Fact]
    public void A_group_is_checked_against_the_regexes_of_all_callers() => Verify.Classes(
        """
        static object F(Regex r) => r.Match("").READ; object x = F(A), y = F(new Regex("c"));
        static object F<T>(string p) => Regex.Match("", p).READ; object x = F<int>("a");
        object F(string p, RegexOptions o = 0) => new Regex($"^{p}", o).Match("").READ; object X() => this?.F("a");
        static object F(Regex r, int n) => n > 0 ? F(r, n - 1) : r.Match("").READ; static object G(Regex r) => F(r, 1); object x = G(A);
        object M() { return F(A); object F(Regex r) => r.Match("").READ; }
        internal static object F(Regex r) => r.Match("").READ; object x = F(r: A);
        sealed class R(Regex r) { public object F() => r.Match("").READ; } object x = new R(A); R[] y = [new(A)];
        class R { readonly Regex r; public R(Regex given) => r = given; public R() : this(A) { } object F() => r.Match("").READ; }
        class R(string p) { readonly Regex r = new(p); object F() => r.Match("").READ; } class D() : R("a"); object x = new R("c");
        abstract class R { Regex P { get; } protected R(Regex r) { P = r; } object F() => P.Match("").READ; }
            class D : R { D() : base(A) { } }
        record R(Regex P); static object F(R r) => r.P.Match("").READ; object x = new R(A);
        """,
        members => Reading(members, isReported: true));

    [Fact]
    public void One_caller_that_has_the_group_or_is_unseen_is_enough() => Verify.Classes(
        """
        static object F(Regex r) => r.Match("").READ; object x = F(A), y = F(B);
        static object F(Regex r) => r.Match("").READ;
        static object F(Regex r) => r.Match("").READ; object x = F(A); Func<Regex, object> y = F;
        static object F(Regex r) => r.Match("").READ; object x = F(A), y = nameof(F);
        static object F(Regex r) => r.Match("").READ; object x = F(A); object Y(dynamic d) => F(d);
        static object F<T>(Regex r) => r.Match("").READ; object x = F<int>(A), y = F<long>(B);
        static object F(Regex r) { r ??= B; return r.Match("").READ; } object x = F(A);
        [Obsolete] static object F(Regex r) => r.Match("").READ; object x = F(A);
        interface I { object F(Regex r); } sealed class R : I { public object F(Regex r) => r.Match("").READ; } object x = new R().F(A);
        class R { public object F(Regex r) => r.Match("").READ; } class D : R, I; interface I { object F(Regex r); }
            object x = new R().F(A);
        class R { internal virtual object F(Regex r) => r.Match("").READ; } object x = new R().F(A);
        sealed class R(Regex r) { object F() => r.Match("").READ; } object x = new R(A); List<R> y = [new(B)];
        class R(Regex r) { object F() => r.Match("").READ; } object x = new R(A); class D() : R(B);
        class R(Regex r) { object F() => r.Match("").READ; } object x = new R(A); class D : R { D() : base(B) { } }
        class R(Regex r) { object F() => r.Match("").READ; } object x = new R(A), y = Activator.CreateInstance(typeof(R), B);
        class R(Regex r) { object F() => r.Match("").READ; } object x = new R(A); static void Register<T>() => Register<R>();
        class R(string p) { object F() => Regex.Match("", p).READ; } object x = new R("a");
            class Config { public List<R> All { get; set; } }
        class R { Regex r; R(string p) => r = new(p); object F() => r.Match("").READ; static R x = new("a"); }
            public object All => new List<object>().OfType<R>();
        class R(string p = "(?<b>.)") { object F() => Regex.Match("", p).READ; } object x = new R("a"); class D : R;
        partial class R(Regex r) { object F() => r.Match("").READ; } partial class R { void G() => r = B; } object x = new R(A);
        record R(Regex P); static object F(R r) => r.P.Match("").READ; object x = new R(A) with { P = B };
        sealed class R : List<object> { public void Add(Regex r) => _ = r.Match("").READ; R X() { Add(A); return [B]; } }
        """,
        members => Reading(members, isReported: false));

    [Fact]
    public void A_helper_may_ask_which_groups_the_regex_that_it_is_given_has() => Verify.Classes("""
        static object F(Regex r) => r.Match("") is { } m && m.Groups.Count > 1 ? m.Groups[1] : null; object x = F(new("a"));
        static object F(string p) { var m = Regex.Match("", p); return m.Groups.ContainsKey("b") ? m.Groups["b"] : m; } object x = F("a");
        static object F() { var m = Regex.Match("", "a"); return m.Groups.Count > 1 ? m.Groups[{|QZY0008:1|}] : m; }
        """);

    [Fact]
    public void Other_assemblies_and_other_builds_have_callers_too()
    {
        const string Members = """static object F(Regex r) => r.Match("").Groups["b"]; object x = F(new Regex("a"));""";
        Verify.Files(
            """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Friend")]""",
            $"public class Public {{ public {Members} }} class Internal {{ internal {Members} }}",
            $"class Built {{ {Members}\n#if OTHER\nobject y = F(Other);\n#endif\n}}");
        Verify.Files(
            """class R(Regex r) { object F() => r.Match("").Groups["b"]; static object x = new R(new("a")); }""",
            """using Alias = R; class Other { object r = new Alias(new("(?<b>.)")); }""");
    }

    [Fact]
    public void Hidden_code_counts_only_if_it_may_run_the_constructor() => Verify.Classes(
        """
        {|QZY0008:"b"|};static Regex Other() => new("x");
        "b";List<object> all = [], more = new(1, 2); void Add() => all.Add(new(B));
        "b";object other = new R(B);
        """,
        line => $$"""
            sealed class R(Regex r) { object F() => r.Match("").Groups[{{line.Split(';', 2)[0]}}]; } object x = new R(new("a"));
            #if OTHER
            {{line.Split(';', 2)[1]}}
            #endif

            """);

    [Fact]
    public void Paths_know_a_regex_that_every_caller_gives() => Verify.Classes("""
        static bool F(Regex r, string s) => s == "b" && {|QZY0006:r.IsMatch(s)|}; bool x = F(new("a"), ""), y = F(new("a"), "");
        static bool F(string p, string s) => s == "b" && {|QZY0006:Regex.IsMatch(s, p)|}; bool x = F("a", "");
        static bool F(Regex r, string s) => s == "b" && r.IsMatch(s); bool x = F(new("a"), ""), y = F(new("b"), "");
        static bool F(string word, string s) => s == "b" && s.Contains(word); bool x = F("a", "");
        """);

    [Fact]
    public void A_row_knows_a_regex_that_every_caller_gives() => Verify.Members("""
        static Regex F(Regex first, string s) { Regex[] rows = [first, {|QZY0003:new("ab")|}]; return rows.First(row => row.IsMatch(s)); }
        object x = F(new("a"), "");
        """);
}
