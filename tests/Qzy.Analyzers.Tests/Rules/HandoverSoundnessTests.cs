using System.Text;

namespace Qzy.Analyzers.Tests.Rules;

/// <summary>Random programs hand patterns and regexes on from one member to the next. They are run, to see what really arrives.</summary>
public class HandoverSoundnessTests
{
    private const int Programs = 12;

    /// <summary>Each gives its a to the next step as a and its b as b, or the other way round. # is the step's number.</summary>
    private static readonly string[] Steps =
    [
        "static void S#(string a, string b) => NEXT(b, a);",
        "record R#(string A, string B); static void S#(string a, string b) { var r = new R#(a, b); NEXT(r.A, r.B); }",
        "class R#(string b, string a) { public void Go() => NEXT(a, b); } static void S#(string a, string b) => new R#(a, b).Go();",
        "class R# { public string A, B; } static void S#(string a, string b) { R# r = new() { B = a, A = b }; NEXT(r.A, r.B); }",
        "record R#(string T); static void S#(string a, string b) { R# x = new(a), y = new(b); NEXT(x.T, y.T); }",
        "public static List<(string, string)> L# = []; "
            + "static void S#(string a, string b) { L#.Add((a, b)); foreach (var (x, y) in L#) NEXT(y, x); }",
        "static void S#(string a, string b) { Dictionary<string, string> d = new() { [a] = b }; "
            + "NEXT(d.Keys.Single(), d.Values.Single()); }",
        "static void S#(string a, string b) { string[] both = [a, b]; NEXT(both[1], both[0]); }",
        "static void S#(string a, string b) => new[] { a }.Zip([b]).ToList().ForEach(pair => NEXT(pair.Second, pair.First));",
        "static string Pick#(bool first, string x, string y) => x; "
            + "static void S#(string a, string b) => NEXT(Pick#(true, a, b), Pick#(true, b, a));",
        "static void S#(string a, string b) { Action<string, string> next = NEXT; next(a, b); }",
        "static void S#(string a, string b) { var c = a; a = b; NEXT(new Lazy<string>(() => b).Value, c); }",
        "static void T#(string x, string y, bool go) { if (go) NEXT(x, y); } "
            + "static void S#(string a, string b) { T#(a, b, false); T#(b, a, true); }",
    ];

    /// <summary>Each gives the regex X to the reader in a way of its own.</summary>
    private static readonly string[] Calls =
    [
        "new Reader(X).Read();", "Reader r# = new(X); r#.Read();", "new List<Reader> { new(X) }[0].Read();", "new Derived(X).Read();",
        "Make(X).Read();", "new[] { X }.Select(Make).Single().Read();", "((Reader)Make((dynamic)X)).Read();", "Generic<int>(X).Read();",
        "((Reader)Activator.CreateInstance(typeof(Reader), X)).Read();", "new Reader(1, X).Read();",
    ];

    public static TheoryData<int> Seeds => Fuzz.Seeds(1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Just_the_literal_that_comes_to_the_regex_is_reported(int seed)
    {
        var random = new Random(seed);
        foreach (var (result, findings, code) in Run([.. Enumerable.Range(0, Programs).Select(_ => Chain(random))]))
        {
            var literals = findings.Select(finding => finding.Location.SourceTree.GetRoot().FindToken(finding.Location.SourceSpan.Start));
            Assert.True(literals.Select(literal => literal.ValueText).SequenceEqual([result]), $"{result} comes to the regex in {code}");
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_group_that_is_reported_is_never_there(int seed)
    {
        var random = new Random(seed);
        var runs = Run([.. Enumerable.Range(0, Programs).Select(_ => Readers(random))]);
        Assert.All(runs, run => Assert.True(run.Findings.Count == 0 || run.Result == "", run.Code));
        Assert.Contains(runs, run => run.Findings.Count > 0);
    }

    private static string Chain(Random random)
    {
        var (code, length) = (new StringBuilder(), random.Next(1, 4));
        for (var step = 0; step < length; step++)
            code.Append(Steps[random.Next(Steps.Length)].Replace("#", $"{step}").Replace("NEXT", $"S{step + 1}"));
        return $$"""
            {{code}}
            static void S{{length}}(string a, string b) => Result = new Regex(a).ToString();
            static void Go() => S0("[A-z]1", "[A-z]2");
            """;
    }

    private static string Readers(Random random)
    {
        var calls = Enumerable.Range(0, random.Next(1, 3))
            .Select(at => Calls[random.Next(Calls.Length)].Replace("#", $"{at}").Replace("X", random.Next(4) == 0 ? "With" : "Without"));
        return $$"""
            static readonly Regex With = new("(?<g>.)"), Without = new("."); static void Go() { {{string.Concat(calls)}} Make(Without); }
            class Reader(Regex r) { public Reader(int n, Regex r) : this(r) { } public void Read() => Result += r.Match("x").Groups["g"]; }
            class Derived(Regex r) : Reader(r); static Reader Make(Regex r) => new(r); static Reader Generic<T>(Regex r) => Make(r);
            static void Others() { _ = (new Derived(Without), new Reader(1, Without), Generic<long>(Without)); }
            """;
    }

    private static List<(string Result, List<Diagnostic> Findings, string Code)> Run(List<string> programs)
    {
        var compilation = TestCompilation.Of(programs.Select((members, at) =>
            $$"""static class P{{at}} { static string Result = ""; {{members}} public static string Run() { Go(); return Result; } }"""));
        var (findings, assembly) = (compilation.Analyze(), compilation.Load());
        return
        [
            .. programs.Select((members, at) => (
                (string)assembly.GetType($"P{at}").GetMethod("Run").Invoke(null, null),
                findings.Where(finding => finding.Location.SourceTree.FilePath == $"File{at}.cs").ToList(),
                members)),
        ];
    }
}
