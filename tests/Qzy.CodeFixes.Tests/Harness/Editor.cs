using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers;
using Qzy.Analyzers.Hosting;

namespace Qzy.CodeFixes.Tests.Harness;

/// <summary>Does to a document what an IDE does: analyzes it, lists the fixes, and applies one or all.</summary>
internal static class Editor
{
    /// <summary>Where the files seem to be. An .editorconfig needs a full path.</summary>
    public static readonly string Folder = Path.GetFullPath("/src/");

    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Collections.Immutable;
        global using System.IO;
        global using System.Linq;
        global using System.Text.RegularExpressions;
        """;

    // Every test derives from this one, so the references are read once.
    private static readonly Project Empty = new AdhocWorkspace().AddProject("Test", LanguageNames.CSharp)
        .WithParseOptions(new CSharpParseOptions(LanguageVersion.Latest))
        .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary))
        .WithMetadataReferences(((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.')[0] is "System" or "netstandard" or "FluentValidation")
            .Select(path => MetadataReference.CreateFromFile(path)))
        .AddDocument("Usings.cs", Usings).Project;

    private static readonly AnalyzerFileReference RegexGenerator =
        new(Path.Combine(AppContext.BaseDirectory, "System.Text.RegularExpressions.Generator.dll"), new AnalyzerLoader());

    /// <summary>The first document of a project of these files, which are named File0.cs, File1.cs and so on.</summary>
    public static Document Open(params string[] files) => Open(files.Select((text, index) => ($"File{index}.cs", text)));

    public static Document Open(IEnumerable<(string Name, string Text)> files)
    {
        var project = files.Aggregate(
            Empty, (sofar, file) => sofar.AddDocument(file.Name, file.Text, filePath: Folder + file.Name).Project);
        if (files.Any(file => file.Text.Contains("GeneratedRegex", StringComparison.Ordinal)))
            project = project.AddAnalyzerReference(RegexGenerator);
        if (files.Any(file => SyntaxFactory.ParseCompilationUnit(file.Text).Members.Any(SyntaxKind.GlobalStatement)))
            project = project.WithCompilationOptions(project.CompilationOptions.WithOutputKind(OutputKind.ConsoleApplication));
        return project.Documents.Single(document => document.Name == files.First().Name);
    }

    public static Document WithEditorConfig(this Document document, string text) => document.Project
        .AddAnalyzerConfigDocument(".editorconfig", SourceText.From(text), filePath: Folder + ".editorconfig")
        .Project.GetDocument(document.Id);

    public static async Task<string> TextAsync(this Document document) => (await document.GetTextAsync()).ToString();

    /// <summary>The project's findings, in the order of the text. Fails if it does not compile, or a rule throws.</summary>
    /// <param name="project">The project.</param>
    /// <param name="mayLeaveOpen">Whether questions may stay open. If not, a silence is known to be a decided one.</param>
    public static async Task<List<Diagnostic>> FindingsAsync(this Project project, bool mayLeaveOpen = false)
    {
        using var watch = new Watch(mayLeaveOpen);
        var compilation = await project.GetCompilationAsync();
        var all = await compilation.WithAnalyzers([new QzyAnalyzer(watch.Setup)], project.AnalyzerOptions).GetAllDiagnosticsAsync();
        Assert.DoesNotContain(all, one => one.DefaultSeverity == DiagnosticSeverity.Error || one.Id == "AD0001");
        return
        [
            .. all.Where(one => one.Id.StartsWith("QZY", StringComparison.Ordinal) && !one.IsSuppressed)
                .OrderBy(one => one.Location.SourceTree?.FilePath, StringComparer.Ordinal)
                .ThenBy(one => one.Location.SourceSpan.Start),
        ];
    }

    /// <summary>The fixes for the document's first finding of this rule, which must have one.</summary>
    public static async Task<List<CodeAction>> OffersAsync(this Document document, string rule)
    {
        var findings = await document.Project.FindingsAsync();
        var finding = findings.Find(one => one.Id == rule && one.Location.SourceTree.FilePath == document.FilePath);
        Assert.True(finding is not null, $"No {rule} in:\n{await document.TextAsync()}\n{string.Join('\n', findings)}");
        var actions = new List<CodeAction>();
        using var watch = new Watch(mayLeaveOpen: false);
        await watch.Provider.RegisterCodeFixesAsync(new CodeFixContext(document, finding, (action, _) => actions.Add(action), default));
        return actions;
    }

    public static async Task<Document> ApplyAsync(this Document document, CodeAction action) =>
        (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single().ChangedSolution.GetDocument(document.Id);

    public static async Task<Document> FixAllAsync(this Document document, string key, string rule, bool mayLeaveOpen = false)
    {
        var findings = new Findings((await document.Project.FindingsAsync(mayLeaveOpen)).FindAll(one => one.Id == rule));
        using var watch = new Watch(mayLeaveOpen);
        var context = new FixAllContext(document, watch.Provider, FixAllScope.Project, key, [rule], findings, default);
        return await watch.Provider.GetFixAllProvider().GetFixAsync(context) is { } action ? await document.ApplyAsync(action) : document;
    }

    /// <summary>Sees the crashes and the open questions that QZY9000, being off, would hide. It fails the test at its end.</summary>
    private sealed class Watch(bool mayLeaveOpen) : IDisposable
    {
        private readonly ConcurrentQueue<OpenQuestion> questions = new();

        public AnalyzerSetup Setup => QzyAnalyzer.DefaultSetup with { OnOpenQuestion = questions.Enqueue };

        public QzyCodeFixProvider Provider => field ??= new QzyCodeFixProvider { Setup = Setup };

        public void Dispose()
        {
            if (questions.FirstOrDefault(question => question.Crash is not null || !mayLeaveOpen) is { } open)
                Assert.Fail($"Not decided: {open.Reason}\n{open.Code}\n{open.Crash}");
        }
    }

    private sealed class Findings(List<Diagnostic> all) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken token) =>
            Task.FromResult(all.AsEnumerable());

        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken token) =>
            Task.FromResult(all.Where(one => one.Location.SourceTree.FilePath == document.FilePath));

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken token) =>
            Task.FromResult(Enumerable.Empty<Diagnostic>());
    }
}
