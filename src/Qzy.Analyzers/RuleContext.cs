using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers;

/// <summary>What a rule has at hand in one call: the compilation's facts, a solver under the user's budget, and a way to report.</summary>
internal sealed class RuleContext(
    CompilationFacts facts, ISymbol owner, SyntaxNode syntax, AnalyzerOptions options, Action<Diagnostic> report, CancellationToken token)
{
    public CompilationFacts Facts => facts;
    public KnownTypes Types => facts.Types;
    public Resolver Resolver => facts.Resolver;

    /// <summary>The member whose code this is.</summary>
    public ISymbol Owner => owner;

    /// <summary>The code that the rule was called on.</summary>
    public SyntaxNode Syntax => syntax;

    public CancellationToken CancellationToken => token;

    public Prover Prover => field ??= new Prover(BudgetOption.For(syntax.SyntaxTree, options), token);

    public void Report(Finding finding) => report(finding.ToDiagnostic());

    /// <summary>Says why a question stayed open, to those who turned QZY9000 on.</summary>
    public void ReportUndecided(Location location, string? reason) =>
        Report(new Finding(Descriptors.Undecided, location, $"Not decided: {Wording.OneLine(reason ?? "no reason is known")}"));
}
