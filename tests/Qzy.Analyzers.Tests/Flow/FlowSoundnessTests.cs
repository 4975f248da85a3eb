using System.Reflection;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Flow;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>Runs random methods on all short strings, with a trap at each decided test and in all code that is called dead.</summary>
public class FlowSoundnessTests
{
    private const int Methods = 40;

    private const string Traps = """
        public static class Trap
        {
            public static readonly SortedSet<int> Sprung = [], Reached = [];
            public static bool Expect(int line, bool outcome, bool value) { (value == outcome ? Reached : Sprung).Add(line); return value; }
        }
        """;

    private static readonly string[] Inputs =
        [null, "A", "a\n", "aab", "aba", " a ", .. Enumerable.Range(0, 3).SelectMany(n => ShortStrings.Of("ab ", n))];

    private static readonly string[] OtherInputs = [null, "", "a", "b", "A", "ab"];

    /// <summary>The environment variable QZY_FUZZ multiplies the number of seeds.</summary>
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, 2 * (int.TryParse(Environment.GetEnvironmentVariable("QZY_FUZZ"), out var factor) ? factor : 1))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_decided_test_goes_both_ways(int seed)
    {
        var code = new RandomMethods(seed).Class(Methods);
        var compilation = TestCompilation.Of(code);
        var traps =
            DeadCodeTraps(compilation.Analyze()).Concat(Decided(compilation).SelectMany(TestTraps)).OrderBy(trap => trap.Span.Start);

        var (sprung, reached) = Run(SourceText.From(code).WithChanges(traps).ToString());

        var lines = code.Split('\n');
        Assert.True(
            sprung.Count == 0, string.Join("\n\n", sprung.Take(2).Select(line => $"False at: {lines[line]}\n{MethodAround(lines, line)}")));
        Assert.True(reached.Count >= Methods / 2, $"Only {reached.Count} decided tests were reached.");
    }

    private static string MethodAround(string[] lines, int line) => string.Join('\n', lines
        .Skip(Array.FindLastIndex(lines, line, text => text.StartsWith("public int", StringComparison.Ordinal)))
        .TakeWhile(text => !text.StartsWith("return count", StringComparison.Ordinal)));

    /// <summary>Every decision, also those that no rule reports.</summary>
    private static IEnumerable<Decision> Decided(Compilation compilation)
    {
        var (facts, tree) = (new CompilationFacts(compilation), compilation.SyntaxTrees.Last());
        var model = compilation.GetSemanticModel(tree);
        return tree.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>().SelectMany(method =>
        {
            var context = new RuleContext(facts, model.GetDeclaredSymbol(method), method, new AnalyzerOptions([]), _ => { }, default);
            return Reading.AllOf(model.GetOperation(method), context)
                .SelectMany(reading => new Decisions(reading, new Decider(context.Prover, default), context).All);
        });
    }

    private static IEnumerable<TextChange> TestTraps(Decision decision)
    {
        var test = decision.Test;
        if (Conditions.Around(test.Syntax, decision.Outcome) is not (ExpressionSyntax code, var outcome) || test.PassesWhen is not null)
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
        using var image = new MemoryStream();
        var result = TestCompilation.Of(code, Traps).Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(one => one.Severity == DiagnosticSeverity.Error)));

        var assembly = Assembly.Load(image.ToArray());
        var subject = assembly.CreateInstance("Subject");
        for (var i = 0; i < Methods; i++)
        {
            var method = subject.GetType().GetMethod($"M{i}").CreateDelegate<Func<string, string, bool, int>>(subject);
            foreach (var (s, t) in Inputs.SelectMany(_ => OtherInputs, (s, t) => (s, t)))
                _ = (Record.Exception(() => method(s, t, false)), Record.Exception(() => method(s, t, true)));
        }
        return (Set("Sprung"), Set("Reached"));

        SortedSet<int> Set(string name) => (SortedSet<int>)assembly.GetType("Trap").GetField(name).GetValue(null);
    }
}
