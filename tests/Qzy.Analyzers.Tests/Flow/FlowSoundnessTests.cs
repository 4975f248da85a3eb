using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Conflicts;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>Runs random methods on all short strings, with a trap at each decided test and in all code that is called dead.</summary>
public class FlowSoundnessTests
{
    private const int Methods = 40;

    private const string Traps = """
        public static class Trap
        {
            public static readonly SortedSet<int> Sprung = [], Reached = [];
            public static int Inside;
            public static int Enter(int line) { Check(); return Inside = line; }
            public static void Check() { if (Inside != 0) Sprung.Add(Inside); }
            public static bool Leave(int line, bool value) { Inside = 0; Reached.Add(line); return value; }
            public static bool Expect(int line, bool outcome, bool value) { (value == outcome ? Reached : Sprung).Add(line); return value; }
        }
        """;

    private static readonly string[] Inputs =
        [null, "A", "a\n", "aab", "aba", " a ", "\uFEFFab", "a\u0301", .. Enumerable.Range(0, 3).SelectMany(n => ShortStrings.Of("ab ", n))];

    private static readonly string[] OtherInputs = [null, "", "a", "b", "A", "ab"];

    public static TheoryData<int> Seeds => Fuzz.Seeds(2);

    public static TheoryData<int> FewerSeeds => Fuzz.Seeds(1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_decided_test_goes_both_ways(int seed)
    {
        var code = new RandomMethods(seed).Class(Methods);
        AssertNoTrapSprings(code, analyzed: code, leastReached: Methods / 2);
    }

    /// <summary>A name that does not resolve may stand for anything, and so for what it stood for before.</summary>
    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void Nor_does_one_where_some_names_do_not_resolve(int seed)
    {
        var code = new RandomMethods(seed).Class(Methods);
        AssertNoTrapSprings(code, analyzed: MisspeltCode.Of(code, seed), leastReached: Methods / 8);
    }

    /// <summary>The seed picks the build that is analyzed. Each of the four builds is run.</summary>
    [Theory]
    [MemberData(nameof(FewerSeeds))]
    public void Nor_does_one_in_another_build(int seed)
    {
        var code = new RandomDirectives(seed).Class(Methods * 2);
        var analyzed = RandomDirectives.InBuild(code, seed);
        var traps = TrapsIn(analyzed, mustCompile: true);
        for (var build = 0; build < 4; build++)
            AssertNoneSprings(traps, RandomDirectives.InBuild(code, build), analyzed, leastReached: Methods / 20);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_test_throws_unless_its_finding_says_that_it_may(int seed)
    {
        var code = new RandomMethods(seed).Class(Methods);
        var traps = TestCompilation.Of(code).Analyze().SelectMany(ThrowTraps).OrderBy(trap => trap.Span.Start);

        var (sprung, reached) = Run(SourceText.From(code).WithChanges(traps).ToString());

        Assert.True(sprung.Count == 0, string.Join("\n\n", sprung.Take(2).Select(line => $"Throws at: {code.Split('\n')[line]}")));
        Assert.True(reached.Count >= Methods / 4, $"Only {reached.Count} such tests were reached.");
    }

    private static void AssertNoTrapSprings(string code, string analyzed, int leastReached) =>
        AssertNoneSprings(TrapsIn(analyzed, mustCompile: analyzed == code), code, analyzed, leastReached);

    private static List<TextChange> TrapsIn(string analyzed, bool mustCompile)
    {
        var compilation = TestCompilation.Of(analyzed);
        var findings = compilation.Analyze(mustCompile: mustCompile);
        return [.. DeadCodeTraps(findings).Concat(Decided(compilation).SelectMany(TestTraps)).OrderBy(trap => trap.Span.Start)];
    }

    private static void AssertNoneSprings(List<TextChange> traps, string code, string analyzed, int leastReached)
    {
        var (sprung, reached) = Run(SourceText.From(code).WithChanges(traps).ToString());

        var lines = analyzed.Split('\n');
        Assert.True(
            sprung.Count == 0, string.Join("\n\n", sprung.Take(2).Select(line => $"False at: {lines[line]}\n{MethodAround(lines, line)}")));
        Assert.True(reached.Count >= leastReached, $"Only {reached.Count} decided tests were reached.");
    }

    /// <summary>A test that is entered and never left has thrown.</summary>
    private static IEnumerable<TextChange> ThrowTraps(Diagnostic finding)
    {
        if (!finding.Properties.ContainsKey(FindingProperties.Outcome) || finding.Properties.ContainsKey(FindingProperties.MayThrow))
            return [];

        // An operand that later ones cover may throw, if the next one would then do so too.
        var span = finding.Location.SourceSpan;
        var isCoveredOperand = finding.Message().StartsWith("This test is redundant", StringComparison.Ordinal);
        if (isCoveredOperand || finding.Location.SourceTree.GetRoot().FindNode(span) is not ExpressionSyntax)
            return [];
        return [Insert(span.Start, $"Trap.Leave(Trap.Enter({LineOf(finding.Location)}), "), Insert(span.End, ")")];
    }

    private static string MethodAround(string[] lines, int line) => string.Join('\n', lines
        .Skip(Array.FindLastIndex(lines, line, text => text.StartsWith("public int", StringComparison.Ordinal)))
        .TakeWhile(text => !text.StartsWith("return count", StringComparison.Ordinal)));

    /// <summary>Every decided test, also those that no rule reports.</summary>
    private static IEnumerable<DecidedTest> Decided(Compilation compilation) =>
        compilation.AnalyzeFunctions().SelectMany(function => function.Decided.All);

    private static IEnumerable<TextChange> TestTraps(DecidedTest decided)
    {
        var test = decided.Test;
        if (Conditions.AsWritten(test.Syntax, decided.Outcome) is not (ExpressionSyntax code, var outcome) || test.PassesWhen is not null)
            return [];
        var trap = $"Trap.Expect({LineOf(code.GetLocation())}, {(outcome ? "true" : "false")}, ";
        return [Insert(code.SpanStart, trap), Insert(code.Span.End, ")")];
    }

    private static IEnumerable<TextChange> DeadCodeTraps(IEnumerable<Diagnostic> findings) =>
        from finding in findings
        where finding.Properties.ContainsKey(FindingProperties.Faded)
        let dead = finding.AdditionalLocations[^1]
        let first = dead.SourceTree.GetRoot().FindToken(dead.SourceSpan.Start).Parent.FirstAncestorOrSelf<StatementSyntax>()
        where first.SpanStart == dead.SourceSpan.Start
        select Insert(first.SpanStart, first.Parent is BlockSyntax or SwitchSectionSyntax
            ? $"Trap.Sprung.Add({LineOf(dead)}); "
            : $"if (Trap.Expect({LineOf(dead)}, true, false)) {{ }} else ");

    private static int LineOf(Location location) => location.GetLineSpan().StartLinePosition.Line;

    private static TextChange Insert(int at, string text) => new(new TextSpan(at, 0), text);

    private static (SortedSet<int> Sprung, SortedSet<int> Reached) Run(string code)
    {
        var assembly = TestCompilation.Of(code, Traps).Load();
        var subject = assembly.CreateInstance("Subject");
        for (var i = 0; subject.GetType().GetMethod($"M{i}") is { } declared; i++)
        {
            var method = declared.CreateDelegate<Func<string, string, bool, int>>(subject);
            foreach (var (s, t) in Inputs.SelectMany(_ => OtherInputs, (s, t) => (s, t)))
                _ = (Record.Exception(() => method(s, t, false)), Record.Exception(() => method(s, t, true)));
        }
        assembly.GetType("Trap").GetMethod("Check").Invoke(null, null);
        return (Set("Sprung"), Set("Reached"));

        SortedSet<int> Set(string name) => (SortedSet<int>)assembly.GetType("Trap").GetField(name).GetValue(null);
    }
}
