using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Qzy.Analyzers;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Patterns;
using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>A finding that is missing after a fix counts as mended only if its rule has decided so.</summary>
public class FixVerifierTests
{
    private const string Faulty = "[A-z]", Mended = "[A-Za-z]";

    private static readonly Document Typo =
        Editor.Open(Members($"""bool M(string s) => Regex.IsMatch(s, "{Faulty}");"""));

    [Fact]
    public async Task A_fix_is_not_offered_if_its_rule_throws_on_the_result() =>
        Assert.Empty(
            await OffersAsync(new Troubled(TypoRule.Descriptor, Mended, _ => throw new InvalidOperationException())));

    [Fact]
    public async Task A_fix_is_not_offered_if_its_rule_leaves_the_result_open() =>
        Assert.Empty(await OffersAsync(new Troubled(TypoRule.Descriptor, Mended, AskTheImpossible)));

    [Fact]
    public async Task Trouble_in_another_rule_does_not_keep_a_fix_back() =>
        Assert.Single(await OffersAsync(new Troubled(AlternativeIsDead.Descriptor, Mended, _ => throw new InvalidOperationException())));

    [Fact]
    public async Task Trouble_that_the_fix_ends_does_not_keep_it_back() =>
        Assert.Single(await OffersAsync(new Troubled(TypoRule.Descriptor, Faulty, AskTheImpossible)));

    [Fact]
    public async Task A_budget_that_is_too_small_to_check_a_fix_gives_none()
    {
        var document = Typo.WithEditorConfig("[*.cs]\nqzy.solver_budget = 1\n");
        Assert.Empty(await OffersAsync(document, QzyAnalyzer.DefaultSetup));
        Assert.Single(await OffersAsync(Typo, QzyAnalyzer.DefaultSetup));
    }

    private static void AskTheImpossible(PatternInspection inspection)
    {
        while (!inspection.HasGivenUp)
            inspection.Refutes(Constraint.True);
    }

    private static Task<List<CodeAction>> OffersAsync(Rule added) =>
        OffersAsync(Typo, new AnalyzerSetup(QzyAnalyzer.DefaultSetup.Rules.Add(added)));

    private static async Task<List<CodeAction>> OffersAsync(Document document, AnalyzerSetup setup)
    {
        var finding = Assert.Single(await document.Project.FindingsAsync(mayLeaveOpen: true));
        var actions = new List<CodeAction>();
        var context = new CodeFixContext(document, finding, (action, _) => actions.Add(action), default);
        await new QzyCodeFixProvider { Setup = setup }.RegisterCodeFixesAsync(context);
        return actions;
    }

    /// <summary>A rule that finds nothing, and gets into trouble on one pattern.</summary>
    private sealed class Troubled(DiagnosticDescriptor descriptor, string pattern, Action<PatternInspection> trouble)
        : PatternRule(descriptor)
    {
        protected override IEnumerable<PatternFault> FindFaults(PatternInspection inspection)
        {
            if (inspection.Tree.Text == pattern)
                trouble(inspection);
            return [];
        }
    }
}
