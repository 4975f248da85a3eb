using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Rules.Flow;

namespace Qzy.Analyzers.Tests;

/// <summary>Rules are independent: each can be off, throw or be cancelled without harm to the others.</summary>
public class HostingTests
{
    private const string Faulty = """
        class C
        {
            int M(string s) => s.StartsWith("a") && s.StartsWith("b") ? 1 : 2;
            bool N(string s) => Regex.IsMatch(s, "[A-z]");
        }
        """;

    [SuppressMessage("MicrosoftCodeAnalysisReleaseTracking", "RS2008", Justification = "This rule is never released.")]
    private static readonly DiagnosticDescriptor Trial =
        Rule.Describe("QZY8000", "Trial", "Usage", DiagnosticSeverity.Warning, isEnabledByDefault: true, "A rule that only tests have.");

    [Fact]
    public async Task A_rule_that_throws_silences_only_itself()
    {
        var findings = await AnalyzeAsync(new TrialRule(FindAndThenThrow));

        Assert.Equal(["QZY0001", "QZY1004", "QZY9000", "QZY9000"], findings.Select(finding => finding.Id).Order());
        var crash = findings.First(finding => finding.Id == "QZY9000");
        Assert.Equal(@"Not decided: Qzy failed here with InvalidOperationException: first\nsecond", crash.Message());
        Assert.Contains(nameof(FindAndThenThrow), crash.Properties[FindingProperties.Fault], StringComparison.Ordinal);

        static IEnumerable<Finding> FindAndThenThrow(FunctionAnalysis function)
        {
            yield return new Finding(Trial, function.Syntax.GetLocation(), "Half done");
            throw new InvalidOperationException("first\nsecond");
        }
    }

    [Fact]
    public async Task A_rule_that_runs_out_of_stack_is_undecided_and_no_crash()
    {
        var findings = await AnalyzeAsync(new TrialRule(_ => throw new InsufficientExecutionStackException()));

        var undecided = findings.First(finding => finding.Id == "QZY9000");
        Assert.Equal("Not decided: the code is nested too deeply", undecided.Message());
        Assert.False(undecided.Properties.ContainsKey(FindingProperties.Fault));
    }

    [Fact]
    public async Task A_rule_that_cancels_itself_has_only_crashed()
    {
        var findings = await AnalyzeAsync(new TrialRule(_ => throw new OperationCanceledException()));

        Assert.Equal(["QZY0001", "QZY1004", "QZY9000"], findings.Select(finding => finding.Id).Distinct().Order());
    }

    [Fact]
    public async Task Cancelling_stops_the_analysis_and_is_no_crash()
    {
        using var cancellation = new CancellationTokenSource();
        var (calls, questions) = (0, new List<OpenQuestion>());
        var rule = new TrialRule(function =>
        {
            calls++;
            cancellation.Cancel();
            function.Solver.Check([function.Seen.Tests[0].Meaning]);
            return [];
        });
        var analysis = TestCompilation.Of(Faulty)
            .WithAnalyzer(new AnalyzerSetup([rule]) { OnOpenQuestion = questions.Add });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => analysis.GetAnalyzerDiagnosticsAsync(cancellation.Token));

        Assert.Equal(1, calls);
        Assert.Empty(questions);
    }

    [Theory]
    [InlineData(ReportDiagnostic.Suppress, 0)]
    [InlineData(ReportDiagnostic.Hidden, 2)]
    [InlineData(ReportDiagnostic.Default, 2)]
    public async Task A_rule_runs_only_if_it_is_on(ReportDiagnostic setting, int expectedCalls)
    {
        var calls = 0;
        var rule = new TrialRule(_ =>
        {
            calls++;
            return [];
        });

        var findings = await AnalyzeAsync(rule, TestCompilation.Of(Faulty).With(Trial.Id, setting));

        Assert.Equal(expectedCalls, calls);
        Assert.Equal(["QZY0001", "QZY1004"], findings.Select(finding => finding.Id).Order());
    }

    [Theory]
    [InlineData(ReportDiagnostic.Default, "QZY0001 QZY1004")]
    [InlineData(ReportDiagnostic.Warn, "QZY0001 QZY1002 QZY1004")]
    public void Where_the_compiler_drops_suggestions_only_the_rules_that_warn_run(ReportDiagnostic setting, string expected)
    {
        var compilation = TestCompilation.Of(Faulty, """class D { bool IsValid(string s) => Regex.IsMatch(s, "^[0-9]+$"); }""");

        var findings = compilation.With("QZY1002", setting).Analyze(setup: QzyAnalyzer.DefaultSetup with { ShowsSuggestions = false });

        Assert.Equal(expected.Split(' '), findings.Select(finding => finding.Id).Order());
    }

    [Fact]
    public void Work_that_only_rules_which_are_off_would_share_is_not_done()
    {
        // With so small a budget, any question to the solver shows as QZY9000.
        var compilation = TestCompilation.Of(Faulty);
        var setup = new AnalyzerSetup([new BranchIsDead()]);

        Assert.Contains(compilation.Analyze(budget: "1", setup: setup), finding => finding.Id == "QZY9000");
        Assert.Empty(compilation.With("QZY0001", ReportDiagnostic.Suppress).Analyze(budget: "1", setup: setup));
    }

    [Fact]
    public void Each_rule_finds_the_same_when_it_runs_alone()
    {
        var compilation = TestCompilation.Of(Faulty);

        var alone = QzyAnalyzer.DefaultSetup.Rules.SelectMany(
            rule => compilation.Analyze(setup: new AnalyzerSetup([rule])));

        Assert.Equal(compilation.Analyze().Select(one => one.ToString()), alone.Select(one => one.ToString()));
    }

    [Fact]
    public void No_two_descriptors_share_an_id() =>
        Assert.Distinct(new QzyAnalyzer().SupportedDiagnostics.Select(descriptor => descriptor.Id));

    private static Task<ImmutableArray<Diagnostic>> AnalyzeAsync(Rule added, Compilation compilation = null) =>
        (compilation ?? TestCompilation.Of(Faulty))
            .WithAnalyzer(new AnalyzerSetup(QzyAnalyzer.DefaultSetup.Rules.Insert(0, added)))
            .GetAnalyzerDiagnosticsAsync();

    private sealed class TrialRule(Func<FunctionAnalysis, IEnumerable<Finding>> check) : FlowRule(Trial)
    {
        public override IEnumerable<Finding> Check(FunctionAnalysis subject, RuleContext context) => check(subject);
    }
}
