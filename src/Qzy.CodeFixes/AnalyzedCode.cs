using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes;

/// <summary>Some members in one version of their file, with what the analyzer finds in them and what it leaves open.</summary>
internal sealed class AnalyzedCode
{
    private readonly Scope scope;

    private AnalyzedCode(Document document, SemanticModel model, Scope scope)
    {
        Document = document;
        Model = model;
        this.scope = scope;
    }

    public Document Document { get; }

    public SemanticModel Model { get; }

    public CancellationToken CancellationToken => scope.Token;

    public SyntaxNode Root => Model.SyntaxTree.GetRoot(CancellationToken);

    public SourceText Text => Model.SyntaxTree.GetText(CancellationToken);

    /// <summary>In the order of the text.</summary>
    public List<Diagnostic> Findings { get; } = [];

    /// <summary>Those of all the code that was analyzed, which may be more than the members.</summary>
    public ConcurrentQueue<OpenQuestion> OpenQuestions { get; } = new();

    public Resolver Resolver => field ??= new Resolver(new Codebase(Model.Compilation, Document.Project.AnalyzerOptions));

    /// <summary>The flow analyses that the fixes have asked for, by the function's code. Many findings may share one.</summary>
    public Dictionary<IOperation, FunctionAnalysis?> Functions { get; } = [];

    /// <summary>The file's string literals, by their value.</summary>
    public ILookup<string, SyntaxNode> Strings => field ??= Root.DescendantTokens()
        .Where(token => token is { Value: string, Parent: LiteralExpressionSyntax })
        .ToLookup(token => token.ValueText, token => token.Parent!);

    /// <summary>The members that these findings stand in. They may come from an earlier version of the file.</summary>
    public static async Task<AnalyzedCode> AroundAsync(
        Document document, IReadOnlyList<Diagnostic> findings, AnalyzerSetup setup, CancellationToken token)
    {
        var scope = new Scope([.. findings.Select(MemberIndex.Of)], IsWholeProject: false, setup, token);
        var code = await AnalyzeAsync(document, scope).ConfigureAwait(false);
        var ruleIds = findings.Select(finding => finding.Id).ToImmutableHashSet();
        if (code.Findings.Count(found => ruleIds.Contains(found.Id)) >= findings.Count)
            return code;

        // A fault in a named text is found where the text is used, which may be anywhere.
        return await AnalyzeAsync(document, scope with { IsWholeProject = true }).ConfigureAwait(false);
    }

    /// <summary>Some of the members, in this or another version of the file.</summary>
    public Task<AnalyzedCode> InAsync(Document changed, IEnumerable<MemberIndex> members) =>
        AnalyzeAsync(changed, scope with { Members = [.. members] });

    private static async Task<AnalyzedCode> AnalyzeAsync(Document document, Scope scope)
    {
        var model = (await document.GetSemanticModelAsync(scope.Token).ConfigureAwait(false))!;
        var code = new AnalyzedCode(document, model, scope);
        var findings = await code.RunAnalyzerAsync().ConfigureAwait(false);
        code.Findings.AddRange(findings
            .Where(finding => finding.Location.SourceTree == model.SyntaxTree && scope.Members.Contains(MemberIndex.Of(finding)))
            .OrderBy(finding => finding.Location.SourceSpan.Start));
        return code;
    }

    private Task<ImmutableArray<Diagnostic>> RunAnalyzerAsync()
    {
        var analyzer = new QzyAnalyzer(
            scope.Setup with { OnOpenQuestion = scope.Setup.OnOpenQuestion + OpenQuestions.Enqueue });
        var analysis = Model.Compilation.WithAnalyzers(
            ImmutableArray.Create<DiagnosticAnalyzer>(analyzer), Document.Project.AnalyzerOptions);
        if (scope.IsWholeProject)
            return analysis.GetAnalyzerDiagnosticsAsync(scope.Token);
        return analysis.GetAnalyzerSemanticDiagnosticsAsync(Model, MemberIndex.SpanOf(scope.Members, Root), scope.Token);
    }

    private sealed record Scope(HashSet<MemberIndex> Members, bool IsWholeProject, AnalyzerSetup Setup, CancellationToken Token);
}
