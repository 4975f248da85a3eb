using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Hosting;

namespace Qzy.CodeFixes;

/// <summary>A member in one version of its file, with what the analyzer finds in it and what it leaves open.</summary>
internal sealed class AnalyzedMember
{
    private readonly Scope scope;

    private AnalyzedMember(Document document, SemanticModel model, Scope scope)
    {
        Document = document;
        Model = model;
        this.scope = scope;
    }

    public Document Document { get; }

    public SemanticModel Model { get; }

    public CancellationToken CancellationToken => scope.Token;

    /// <summary>In the order of the text.</summary>
    public List<Diagnostic> Findings { get; } = [];

    /// <summary>Those of all the code that was analyzed, which may be more than the member.</summary>
    public ConcurrentQueue<OpenQuestion> OpenQuestions { get; } = new();

    /// <summary>The member that these findings stand in. They may come from an earlier version of the file.</summary>
    public static async Task<AnalyzedMember> AroundAsync(
        Document document, Diagnostic[] findings, AnalyzerSetup setup, CancellationToken token)
    {
        var scope = new Scope(MemberIndex.Of(findings[0]), IsWholeProject: false, setup, token);
        var member = await AnalyzeAsync(document, scope).ConfigureAwait(false);
        if (member.Findings.Count(found => findings.Any(given => given.Id == found.Id)) >= findings.Length)
            return member;

        // A fault in a named text is found where the text is used, which may be anywhere.
        return await AnalyzeAsync(document, scope with { IsWholeProject = true }).ConfigureAwait(false);
    }

    /// <summary>The same member in another version of the file.</summary>
    public Task<AnalyzedMember> InAsync(Document changed) => AnalyzeAsync(changed, scope);

    private static async Task<AnalyzedMember> AnalyzeAsync(Document document, Scope scope)
    {
        var model = (await document.GetSemanticModelAsync(scope.Token).ConfigureAwait(false))!;
        var member = new AnalyzedMember(document, model, scope);
        var findings = await member.RunAnalyzerAsync().ConfigureAwait(false);
        member.Findings.AddRange(findings
            .Where(finding => finding.Location.SourceTree == model.SyntaxTree && MemberIndex.Of(finding) == scope.Member)
            .OrderBy(finding => finding.Location.SourceSpan.Start));
        return member;
    }

    private Task<ImmutableArray<Diagnostic>> RunAnalyzerAsync()
    {
        var analyzer = new QzyAnalyzer(
            scope.Setup with { OnOpenQuestion = scope.Setup.OnOpenQuestion + OpenQuestions.Enqueue });
        var analysis = Model.Compilation.WithAnalyzers(
            ImmutableArray.Create<DiagnosticAnalyzer>(analyzer), Document.Project.AnalyzerOptions);
        if (scope.IsWholeProject)
            return analysis.GetAnalyzerDiagnosticsAsync(scope.Token);
        return analysis.GetAnalyzerSemanticDiagnosticsAsync(
            Model, scope.Member.In(Model.SyntaxTree.GetRoot(scope.Token)).Span, scope.Token);
    }

    /// <summary>What is analyzed, which is the same for every version of the file.</summary>
    private sealed record Scope(MemberIndex Member, bool IsWholeProject, AnalyzerSetup Setup, CancellationToken Token);
}
