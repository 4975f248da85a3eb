using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Hosting;

/// <summary>
/// What a rule has at hand. The rules of one callback from the compiler share it, and so share a budget.
/// </summary>
internal sealed class RuleContext(
    RuleRunner runner, AnalyzedCompilation compilation, SyntaxTree? file, CancellationToken token)
{
    private BudgetedSolver? solver;

    /// <summary>Tells which constant, text or regex an expression is.</summary>
    public Resolver Resolver => compilation.Resolver;

    public Codebase Codebase => Resolver.Codebase;

    public KnownTypes Types => Codebase.Types;

    /// <summary>For a rule that needs the paths of a function which is not its subject.</summary>
    public FlowAnalyzer Flow => compilation.Flow;

    public AnalyzerOptions Options => compilation.Options;

    public CancellationToken CancellationToken => token;

    /// <summary>A question that it leaves open becomes a QZY9000, with no work by the rule.</summary>
    public BudgetedSolver Solver =>
        solver ??= new BudgetedSolver(file is null ? BudgetOption.Default : BudgetOption.For(file, Options), token);

    /// <summary>Tells whether another finding already says what is wrong.</summary>
    public Yielding Yielding => field ??= new Yielding(runner, Resolver, Solver, token);

    /// <summary>Whether anyone would see a finding with this id in one of the files. A rule with several ids can then spare work.</summary>
    public bool WouldShow(DiagnosticDescriptor descriptor, IEnumerable<SyntaxTree?> files) =>
        files.Any(one => compilation.WouldShow(descriptor, one));

    /// <summary>
    /// Puts a question that has just stayed open, if any, at a part of the subject and not at the whole.
    /// </summary>
    public void BlameOpenQuestionOn(SyntaxNode part) => runner.NoteOpenQuestion(part);

    /// <inheritdoc cref="BudgetedSolver.TakeOpenReason"/>
    public string? TakeOpenReason() => solver?.TakeOpenReason();
}
