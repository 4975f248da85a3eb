using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes;

/// <summary>A finding, and what a fix has at hand there.</summary>
internal sealed class FixContext(AnalyzedCode code, Diagnostic finding)
{
    public Diagnostic Finding => finding;

    public Document Document => code.Document;

    public SemanticModel Model => code.Model;

    public CancellationToken CancellationToken => code.CancellationToken;

    public SyntaxNode Root => code.Root;

    public SourceText Text => code.Text;

    public Resolver Resolver => code.Resolver;

    public Codebase Codebase => Resolver.Codebase;

    /// <summary>
    /// Unlike the analyzer's solver, this one may try its examples on the real <c>Regex</c>. That needs a time-out, so
    /// the answer may depend on the machine, which is fine for an offer and not for a build.
    /// </summary>
    public BudgetedSolver Solver => field ??= new BudgetedSolver(Budget, CancellationToken) { Replays = true };

    /// <summary>
    /// The code that the finding stands at. Null if it stands at part of a node, as inside a literal.
    /// </summary>
    public SyntaxNode? Node => NodeAt(finding.Location);

    /// <summary>
    /// The tests or rows that cause the finding. They are its additional locations, but for the last one where that
    /// marks the dead code for the IDE to fade.
    /// </summary>
    public IEnumerable<SyntaxNode?> Guards
    {
        get
        {
            var locations = finding.AdditionalLocations;
            var count = Has(FindingProperties.Faded) ? locations.Count - 1 : locations.Count;
            return locations.Take(count).Select(NodeAt);
        }
    }

    public FaultKind? Kind => Enum.TryParse<FaultKind>(this[FindingProperties.Kind], out var kind) ? kind : null;

    /// <summary>One of the <see cref="FindingProperties"/>. Null if the finding lacks it.</summary>
    public string? this[string property] => finding.Properties.GetValueOrDefault(property);

    private long Budget => BudgetOption.For(Model.SyntaxTree, Document.Project.AnalyzerOptions);

    /// <summary>For a search that asks many questions: a quarter of a callback's steps. A user waits, and more seldom helps.</summary>
    public Automata.Budget NewSearchBudget() => new(BudgetedSolver.ForCallback(Budget) / 4, cancellation: CancellationToken);

    public bool Has(string property) => finding.Properties.ContainsKey(property);

    /// <summary>The string literals with the same value as this one, in its member.</summary>
    public IEnumerable<SyntaxNode> CopiesOf(SyntaxNode literal) =>
        code.Strings[literal.GetFirstToken().ValueText].Where(MemberIndex.At(Root, literal.SpanStart).In(Root).Contains);

    public IOperation? OperationOf(SyntaxNode node) => node switch
    {
        ParenthesizedExpressionSyntax outer => OperationOf(outer.Expression),
        ParenthesizedPatternSyntax outer => OperationOf(outer.Pattern),
        _ => Model.GetOperation(node, CancellationToken),
    };

    /// <summary>Tells what can throw in the function that a test stands in. Null if that cannot be analyzed.</summary>
    public RiskAnalysis? RisksAround(SyntaxNode test) => FunctionAround(test)?.Risks;

    /// <summary>The flow analysis of the function that a test stands in, if there is one.</summary>
    public FunctionAnalysis? FunctionAround(SyntaxNode test)
    {
        if (OperationOf(test) is not { } operation)
            return null;
        var key = operation.Ancestors().FirstOrDefault(outer => outer.NestedFunction() is not null) ?? operation.Root();
        if (!code.Functions.TryGetValue(key, out var function))
            code.Functions[key] = function = new FlowAnalyzer(Resolver).FunctionAround(operation, Solver);
        return function;
    }

    private SyntaxNode? NodeAt(Location location)
    {
        if (location.GetLineSpan().Path != Model.SyntaxTree.FilePath || !Root.FullSpan.Contains(location.SourceSpan))
            return null;
        var node = Root.FindNode(location.SourceSpan, getInnermostNodeForTie: true);
        return node.Span == location.SourceSpan ? node : null;
    }
}
