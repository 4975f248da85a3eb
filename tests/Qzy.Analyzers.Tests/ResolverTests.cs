using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tests;

public class ResolverTests
{
    [Theory]
    [InlineData("a1", """const string A = "a"; bool M(string s) => Regex.IsMatch(s, A + 1);""")]
    [InlineData("a{3}", """const int N = 3; bool M(string s) => Regex.IsMatch(s, $@"a{{{N}}}");""")]
    [InlineData("a{2}b", """"static readonly string B = "b"; bool M(string s) => Regex.IsMatch(s, $$"""a{2}{{B}}""");"""")]
    [InlineData(@"^a\.b", """bool M(string s) => Regex.IsMatch(pattern: '^' + Regex.Escape("a.b"), input: s);""")]
    [InlineData("(a|b)", """bool M(string s) => Regex.IsMatch(s, string.Format("({0})", string.Join("|", "a", "b")));""")]
    [InlineData("ab", """bool M(string s) => Regex.IsMatch(s, string.Concat("a", string.Empty, "b"));""")]
    [InlineData("a", """static readonly Regex R = new("a"); bool M(string s) => R.IsMatch(s);""")]
    [InlineData("a", """static readonly Regex R; static C() { R = new("a"); } bool M(string s) => R.IsMatch(s);""")]
    [InlineData("a", """readonly Regex r; C() => r = new("a"); C(int n) { this.r = new("a"); } bool M(string s) => r.IsMatch(s);""")]
    [InlineData("a", """readonly string p; C() { p = "a"; } C(int n) : this() { } bool M(string s) => Regex.IsMatch(s, p);""")]
    [InlineData("a", """Regex r = new("a"); void N(Regex r) { r = null; } bool M(string s) => r.IsMatch(s);""")]
    [InlineData("a", """static Regex r; static Regex R => r ??= new("a"); bool M(string s) => R.IsMatch(s);""")]
    [InlineData("a", """static Regex R => field ??= new("a"); bool M(string s) => R.IsMatch(s);""")]
    [InlineData("a", """public Regex R { get; } = new("a"); bool M(string s) => R.IsMatch(s);""")]
    [InlineData("a", """Regex R { get { return new("a"); } } bool M(string s) { var alias = R; return alias.IsMatch(s); }""")]
    [InlineData("a", """static readonly Lazy<Regex> R = new(() => new Regex("a"), true); bool M(string s) => R.Value.IsMatch(s);""")]
    [InlineData("a", """static Lazy<Regex> R = new(Make); static Regex Make() => new("a"); bool M(string s) => R.Value.IsMatch(s);""")]
    [InlineData("^a$", """static Regex Whole(string p) { var t = $"^{p}$"; return new(t); } bool M(string s) => Whole("a").IsMatch(s);""")]
    [InlineData("a", """[GeneratedRegex("a")] private static partial Regex R(); bool M(string s) => R().IsMatch(s);""")]
    [InlineData("a", """[GeneratedRegex("a")] private static partial Regex R { get; } bool M(string s) => R.IsMatch(s.AsSpan());""")]
    [InlineData("a b", """bool M(string s) => (s.Length > 1 ? new Regex("a") : new Regex("b")).IsMatch(s);""")]
    [InlineData("a b", """static readonly Regex R = new("a"); static C() { R = new("b"); } bool M(string s) => R.IsMatch(s);""")]
    [InlineData("a", """static readonly string P = "a"; static readonly C Late = new(); C() => Regex.IsMatch("", P);""")]
    public void The_pattern_is_found(string expected, string members) =>
        Assert.Equal(expected, string.Join(" ", Resolve(members).Select(regex => regex.Text.Value)));

    [Theory]
    [InlineData("""public static Regex R = new("a"); bool M(string s) => R.IsMatch(s);""")]
    [InlineData("""static Regex r = new("a"); void Set(string p) => r = new(p); bool M(string s) => r.IsMatch(s);""")]
    [InlineData("""static Regex r = new("a"); class Inner { void Set(Regex o) => (r, _) = (o, 1); } bool M(string s) => r.IsMatch(s);""")]
    [InlineData("""static Regex r = new("a"); static ref Regex Slot => ref r; bool M(string s) => r.IsMatch(s);""")]
    [InlineData("""readonly Regex r = new("a"); public Regex R { init => r = value; } bool M(string s) => r.IsMatch(s);""")]
    [InlineData("""public Regex R { get => field ??= new("a"); set; } bool M(string s) => R.IsMatch(s);""")]
    [InlineData("""protected virtual Regex R => new("a"); bool M(string s) => R.IsMatch(s);""")]
    [InlineData("""public Regex R { get; init; } = new("a"); bool M(string s) => R.IsMatch(s);""")]
    [InlineData("""bool M(string s) { var p = "a"; p += s; return Regex.IsMatch(s, p); }""")]
    [InlineData("""static readonly Regex R = new("a" + Late); static readonly string Late = "b"; bool M(string s) => R.IsMatch(s);""")]
    [InlineData("""
        static readonly Regex R = Make();
        static string late = "b";
        static Regex Make() => new("a" + late);
        bool M(string s) => R.IsMatch(s);
        """)]
    [InlineData("""static readonly C Early = new(); static readonly string P = "b"; C() => Regex.IsMatch("", "a" + P);""")]
    [InlineData("""
        static readonly string P = "a";
        static readonly string Old = System.Threading.Interlocked.Exchange(ref P, "b");
        bool M(string s) => Regex.IsMatch(s, P);
        """)]
    [InlineData("""
        static readonly RegexOptions O = RegexOptions.None;
        static bool IsSet { get; } = Enum.TryParse("IgnoreCase", out O);
        bool M(string s) => Regex.IsMatch(s, "a", O);
        """)]
    [InlineData("""
        static readonly Regex R = new("a");
        static readonly Regex Alias = R = new(Console.ReadLine());
        bool M(string s) => R.IsMatch(s);
        """)]
    [InlineData("""[ThreadStatic] static string p = "b"; bool M(string s) => Regex.IsMatch(s, "a" + p);""")]
    [InlineData("""readonly string p; C() { } C(int n) { p = "b"; } bool M(string s) => Regex.IsMatch(s, "a" + p);""")]
    [InlineData("""static Regex Make(string p) { p = p.Trim(); return new(p); } bool M(string s) => Make(" a").IsMatch(s);""")]
    [InlineData("""static Regex Loop() => Loop(); bool M(string s) => Loop().IsMatch(s);""")]
    [InlineData("""static string Twice => Twice + Twice; bool M(string s) => Regex.IsMatch(s, Twice);""")]
    [InlineData("""bool M(string s, RegexOptions o) => Regex.IsMatch(s, "a", o);""")]
    [InlineData("""bool M(string s) => Regex.IsMatch(s, "(");""")]
    [InlineData("""

        #if X
        const string P = "a";
        #else
        const string P = "b";
        #endif
        const string Q = P;
        bool M(string s) => Regex.IsMatch(s, Q);
        """)]
    public void A_pattern_that_may_differ_is_unknown(string members) => Assert.Empty(Resolve(members));

    [Theory]
    [InlineData(RegexOptions.Multiline | RegexOptions.IgnoreCase, """
        static readonly RegexOptions O = RegexOptions.Multiline;
        bool M(string s) => Regex.IsMatch(s, "a", O | RegexOptions.IgnoreCase);
        """)]
    [InlineData(RegexOptions.Compiled, """bool M(string s) => new Regex("a", RegexOptions.Compiled).IsMatch(s);""")]
    [InlineData(RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | Resolver.GeneratorOptions, """
        [GeneratedRegex("a", RegexOptions.IgnoreCase)] private static partial Regex R();
        bool M(string s) => R().IsMatch(s);
        """)]
    public void The_options_are_found(RegexOptions expected, string members) =>
        Assert.Equal(expected, Assert.Single(Resolve(members)).Pattern.Tree.Options);

    [Fact]
    public void Each_piece_of_the_text_knows_where_it_is_written()
    {
        var regex = Assert.Single(Resolve("""const string D = @"\d"; bool M(string s) => Regex.IsMatch(s, $"^{D}+" + "$");"""));

        Assert.Equal(
            [(0, "^"), (1, @"@""\d"""), (3, "+"), (4, "\"$\"")],
            regex.Text.Pieces.Select(piece => (piece.Span.Start, piece.Syntax.ToString())));
    }

    private static KnownRegex[] Resolve(string members)
    {
        var compilation = TestCompilation.Of($"partial class C {{ {members} }}");
        Assert.DoesNotContain(compilation.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        var codebase = new Codebase(compilation);
        var call = compilation.SyntaxTrees.Single(tree => tree.FilePath == "File0.cs").GetRoot().DescendantNodes()
            .OfType<InvocationExpressionSyntax>()
            .Select(syntax => RegexCall.Of(codebase.Declarations.OperationOf(syntax), codebase.Types))
            .Single(call => call is not null);
        return [.. new Resolver(codebase).PossibleRegexes(call)];
    }
}
