using Microsoft.CodeAnalysis.Operations;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tests;

public class MatchUsesTests
{
    private const string Everything = "match, every group, captures, later";
    private const string Field = """static readonly Regex R = new(@"(a)(b)(?<x>c)");""";

    [Theory]
    [InlineData("", "R.IsMatch(s)")]
    [InlineData("", "R.Match(s) is { Success: true } m && m.Success")]
    [InlineData("match", "R.Match(s).Value")]
    [InlineData("match", "R.Match(s).Groups[0].Index")]
    [InlineData("2", "R.Match(s).Groups[2].Value")]
    [InlineData("3", """R.Match(s)?.Groups["x"]?.Success""")]
    [InlineData("1", """$"{R.Match(s).Groups[1]}" + R.Match(s).Groups[9].Value""")]
    [InlineData("1, captures", "R.Match(s).Groups[1].Captures.Count")]
    [InlineData("1, captures", "R.Match(s).Groups[1]")]
    [InlineData("1, later", "R.Match(s, 1).Groups[1].Length")]
    [InlineData("2", "R.Match(s) switch { { Success: true, Groups: var groups } => groups[2].Value, _ => null }")]
    [InlineData("match", "R.Match(s) is not { Value.Length: 2 }")]
    [InlineData("match, 1", """R.Match(s).Result("$1")""")]
    [InlineData("match, later", "R.Count(s) + R.Matches(s).Count")]
    [InlineData("match, 2, later", "R.Match(s).NextMatch().Groups[2].Value")]
    [InlineData("match, 1, 2, later", "R.Matches(s).Where(m => m.Groups[1].Success).Select(m => m.Groups[2]).Select(g => g.Value)")]
    [InlineData("match, 2, later", "from Match m in R.Matches(s) where m.Success select m.Groups[2].Value")]
    [InlineData("match, 1, 3, later", """R.Replace(s, "$1$$2${x}")""")]
    [InlineData("match, 1, later", "R.Replace(s, m => m.Groups[1].Value)")]
    [InlineData("match, 2, later", "R.Replace(s, Second) + Second(R.Matches(s)[0])")]
    [InlineData("match, every group, later", "R.Replace(s, s)")]
    [InlineData("match, every group, later", """R.Replace(s, "$+")""")]
    [InlineData("match, every group, later", "R.Split(s)")]
    [InlineData(Everything, "R.Match(s)")]
    [InlineData(Everything, "R.Match(s).Groups[s].Value")]
    [InlineData(Everything, "R.Match(s).Groups.Count")]
    [InlineData(Everything, "R.Match(s).Groups.Values.Count()")]
    [InlineData(Everything, "R.Match(s).Groups.Cast<Group>().Count()")]
    [InlineData(Everything, "from Match m in R.Matches(s) let first = m.Groups[1] select m.Groups[2].Value")]
    [InlineData(Everything, "R.Replace(s, (MatchEvaluator)(object)s)")]
    [InlineData(Everything, "R.IsMatch(s) ? R.GetGroupNames() : null")]
    public void What_an_expression_reads(string expected, string expression) => Assert.Equal(
        expected, UseIn($"{Field} public static object M(string s) => {expression}; static string Second(Match m) => m.Groups[2].Value;"));

    [Theory]
    [InlineData("match, 1, later", """
        void M(string s) { foreach (Match m in Regex.Matches(s, "(a)(b)")) { var all = m.Groups; Console.Write(all[1].Value); } }
        """)]
    [InlineData("2", """
        [GeneratedRegex("(a)(b)")] private static partial Regex R();
        Match last; void M(string s) => last = R().Match(s); public string N() => last.Groups[2].Value;
        """)]
    [InlineData("match, 1, later", """
        static readonly Regex[] All = [new("(a)(b)")];
        public object M(string s) => All[0].IsMatch(s) ? from regex in All select regex.Replace(s, "$1") : null;
        """)]
    [InlineData("match", """[System.ComponentModel.DataAnnotations.RegularExpression("(a)(b)")] public string Name { get; set; }""")]
    [InlineData(Everything, """public static readonly Regex R = new("(a)(b)"); bool M(string s) => R.IsMatch(s);""")]
    [InlineData(Everything, """void M(string s, List<Match> all) => all.Add(Regex.Match(s, "(a)(b)"));""")]
    [InlineData(Everything, "void M(string s) { var m = Regex.Match(s, \"(a)\");\n#if X\nConsole.Write(m.Groups[1]);\n#endif\n}")]
    public void What_members_read(string expected, string members) => Assert.Equal(expected, UseIn(members));

    [Fact]
    public void An_edit_of_a_shared_text_must_suit_all_its_sites()
    {
        const string Members = """
            const string Text = "(a)(b)";
            bool M(string s) => Regex.IsMatch(s, Text);
            public string N(string s) => Regex.Match(s, Text).Groups[2].Value;
            """;
        Assert.Equal("", UseIn(Members));
        Assert.Equal("2", UseIn(Members, edited: new PatternSpan(1, 2)));
    }

    /// <summary>The use at the first site.</summary>
    private static string UseIn(string members, PatternSpan? edited = null)
    {
        var compilation = TestCompilation.Of($"public partial class C {{ {members} }}");
        Assert.DoesNotContain(compilation.GetDiagnostics(), diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        var resolver = new Resolver(new Codebase(compilation));
        var pattern = compilation.SyntaxTrees.Single(tree => tree.FilePath == "File0.cs").GetRoot().DescendantNodes()
            .Select(resolver.Codebase.Declarations.OperationOf)
            .SelectMany(operation => operation?.DescendantsAndSelf() ?? [])
            .Select(new PatternSites(resolver).At)
            .SelectMany(site => site is null ? [] : ParsedPattern.AllAt(site, resolver, CancellationToken.None))
            .First();
        return string.Join(", ", Parts(edited is { } part ? resolver.MatchUses.Of(pattern, part) : resolver.MatchUses.Of(pattern)));
    }

    private static IEnumerable<string> Parts(MatchUse use)
    {
        if (use.ReadsMatch)
            yield return "match";
        foreach (var group in use.Groups?.Select(number => $"{number}") ?? ["every group"])
            yield return group;
        if (use.ReadsCaptures)
            yield return "captures";
        if (use.ReadsLaterMatches)
            yield return "later";
    }
}
