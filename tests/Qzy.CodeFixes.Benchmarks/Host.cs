using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers;

namespace Qzy.CodeFixes.Benchmarks;

/// <summary>Does what <c>dotnet format</c> does: analyzes a project, and hands the findings to Fix All.</summary>
internal static class Host
{
    private static readonly Project Empty = new AdhocWorkspace().AddProject("Workload", LanguageNames.CSharp)
        .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary))
        .WithMetadataReferences(((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)));

    private static int runs;

    /// <summary>A comment in each pattern makes it new, so that no run finds it in the cache of an earlier one.</summary>
    public static async Task<(TimeSpan Analysis, TimeSpan FixAll)> RunAsync(Workload workload)
    {
        var code = workload.Code.Replace("@\"", $"@\"(?#{++runs})", StringComparison.Ordinal);
        var document = Empty.AddDocument("Workload.cs", code, filePath: "Workload.cs");
        var clock = Stopwatch.StartNew();
        var findings = await FindingsAsync(document, workload.Rule);
        var analysis = clock.Elapsed;

        clock.Restart();
        var changed = await FixAllAsync(document, workload.Rule, findings);
        var fixAll = clock.Elapsed;

        var left = (await FindingsAsync(changed, workload.Rule)).Count;
        if (findings.Count != workload.Findings || left > 0)
            throw new InvalidOperationException($"{workload.Name}: {findings.Count} findings before Fix All, and {left} after it.");
        return (analysis, fixAll);
    }

    private static async Task<List<Diagnostic>> FindingsAsync(Document document, string rule)
    {
        var compilation = await document.Project.GetCompilationAsync();
        var findings = await compilation!.WithAnalyzers([new QzyAnalyzer()]).GetAnalyzerDiagnosticsAsync();
        return [.. findings.Where(finding => finding.Id == rule)];
    }

    private static async Task<Document> FixAllAsync(Document document, string rule, List<Diagnostic> findings)
    {
        var provider = new QzyCodeFixProvider();
        var context = new FixAllContext(document, provider, FixAllScope.Solution, null, [rule], new Given(findings), default);
        var action = await provider.GetFixAllProvider().GetFixAsync(context);
        var change = (await action!.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single();
        return change.ChangedSolution.GetDocument(document.Id)!;
    }

    private sealed class Given(IEnumerable<Diagnostic> findings) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken token) =>
            Task.FromResult(findings);

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken token) =>
            Task.FromResult(findings);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken token) =>
            Task.FromResult(Enumerable.Empty<Diagnostic>());
    }
}
