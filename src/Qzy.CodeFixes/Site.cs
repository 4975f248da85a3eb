using Qzy.Analyzers.Rules;

namespace Qzy.CodeFixes;

/// <summary>A finding, and what a fix has at hand there.</summary>
internal sealed class Site(Member member, Diagnostic finding)
{
    public Diagnostic Finding => finding;
    public Document Document => member.Document;
    public SemanticModel Model => member.Model;
    public CancellationToken CancellationToken => member.CancellationToken;
    public SyntaxNode Root => Model.SyntaxTree.GetRoot(CancellationToken);
    public SourceText Text => Model.SyntaxTree.GetText(CancellationToken);
    public CompilationFacts Facts => field ??= new(Model.Compilation);
    public Prover Prover => Context.Prover;

    /// <summary>For asking the rules' own questions. Nothing is reported.</summary>
    public RuleContext Context => field ??=
        new(Facts, Model.Compilation.Assembly, Root, Document.Project.AnalyzerOptions, _ => { }, CancellationToken);

    /// <summary>The code that the finding stands at. Null if it stands at part of a node, as inside a literal.</summary>
    public SyntaxNode? Node => NodeAt(finding.Location);

    /// <summary>The tests or rows that the finding is due to. The code that it fades comes after them.</summary>
    public IEnumerable<SyntaxNode?> Guards =>
        finding.AdditionalLocations.Take(finding.AdditionalLocations.Count - (this[FindingProperties.Faded]?.Split(',').Length ?? 0))
            .Select(NodeAt);

    public FaultKind? Kind => Enum.TryParse<FaultKind>(this[FixHints.Kind], out var kind) ? kind : null;

    public string? this[string property] => finding.Properties.TryGetValue(property, out var value) ? value : null;

    public bool Has(string property) => finding.Properties.ContainsKey(property);

    public IOperation? OperationOf(SyntaxNode node) => node switch
    {
        ParenthesizedExpressionSyntax outer => OperationOf(outer.Expression),
        ParenthesizedPatternSyntax outer => OperationOf(outer.Pattern),
        _ => Model.GetOperation(node, CancellationToken),
    };

    private SyntaxNode? NodeAt(Location location) =>
        location.GetLineSpan().Path == Model.SyntaxTree.FilePath && Root.FullSpan.Contains(location.SourceSpan)
        && Root.FindNode(location.SourceSpan, getInnermostNodeForTie: true) is var node && node.Span == location.SourceSpan
            ? node
            : null;
}
