using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers;
using Qzy.Cli.Projects;

namespace Qzy.Cli.Scanning;

/// <summary>Runs the package's analyzer on projects, one after the other.</summary>
/// <param name="loader">Reads the projects that they refer to.</param>
/// <param name="problems">Gets what cannot be read.</param>
/// <param name="showProgress">Is told what is being done.</param>
internal sealed class Scanner(ProjectLoader loader, Problems problems, Action<string> showProgress)
{
    private readonly Compiler compiler = new(loader, problems);
    private readonly List<ScanFinding> findings = [];
    private readonly List<SeenPattern> patterns = [];
    private readonly List<(Place Place, string Reason)> undecided = [];

    /// <summary>Each file, and each branch of an <c>#if</c>, that has been analyzed as a part of some project.</summary>
    private readonly HashSet<(string Project, string File, int Branch)> analyzedCode = [];

    /// <inheritdoc cref="SeenPattern.IsOnlyTested"/>
    public bool FollowsUses { get; init; }

    /// <summary>A benchmark's analyzer, which takes the place of ours.</summary>
    public DiagnosticAnalyzer? Peer { get; init; }

    /// <param name="projects">The projects.</param>
    /// <param name="counts">Says whether a file of a project is to be reported on.</param>
    public ScanResult Scan(IEnumerable<Project> projects, Func<Project, string, bool> counts)
    {
        var wanted = projects.Where(project => project.Sources.Any(file => counts(project, file))).ToList();
        foreach (var (index, project) in wanted.Index())
        {
            showProgress($"project {index + 1} of {wanted.Count}, {project.Name}");
            var compiled = compiler.Compile(project);
            if (NoteCodeOf(project, compiled.Compilation))
                Analyze(project, compiled, file => file == project.File || counts(project, file));
        }

        // A file may be in several projects, and a project may have several frameworks.
        var order = Place.InReadingOrder;
        var onceEach = findings.OrderByDescending(one => one.Severity).DistinctBy(one => (one.Rule.Id, one.Place, one.Identity));
        var real = wanted.Where(project => !project.IsMadeUp).DistinctBy(project => project.File).ToList();
        return new ScanResult(
            [.. onceEach.OrderBy(one => one.Place, order).ThenBy(one => one.Rule.Id, StringComparer.Ordinal)],
            [.. patterns.DistinctBy(one => (one.Place, one.Meaning)).OrderBy(one => one.Place, order)])
        {
            Undecided = [.. undecided.DistinctBy(one => one.Place).OrderBy(one => one.Place, order)],
            Files = wanted.SelectMany(project => project.Sources.Where(file => counts(project, file))).Distinct().Count(loader.Files.HasFile),
            Projects = real.Count,
            UnrestoredProjects = real.Count(project => project.LacksPackages),
        };
    }

    /// <returns>False if the project has been analyzed for other frameworks, and this one compiles no code that they do not.</returns>
    private bool NoteCodeOf(Project project, Compilation compilation)
    {
        var before = analyzedCode.Count;
        foreach (var tree in compilation.SyntaxTrees)
        {
            analyzedCode.Add((project.File, tree.FilePath, Branch: -1));
            for (var directive = tree.GetRoot().GetFirstDirective(); directive is not null; directive = directive.GetNextDirective())
            {
                if (directive is BranchingDirectiveTriviaSyntax { BranchTaken: true })
                    analyzedCode.Add((project.File, tree.FilePath, directive.SpanStart));
            }
        }
        return analyzedCode.Count > before;
    }

    private void Analyze(Project project, CompiledProject compiled, Func<string, bool> counts)
    {
        var questions = new ConcurrentQueue<(Place Place, string Reason)>();
        var analyzer = new QzyAnalyzer(QzyAnalyzer.DefaultSetup with
        {
            OnOpenQuestion = question =>
                questions.Enqueue((question.Code is { } code ? Place.Of(code) : Place.StartOf(project.File), question.Reason)),
        });
        var collector = new PatternCollector(FollowsUses);

        var diagnostics = Run(Peer is null ? [analyzer, collector] : [Peer], compiled);
        findings.AddRange(diagnostics
            .Where(one => one.Severity != DiagnosticSeverity.Hidden && analyzer.SupportedDiagnostics.Contains(one.Descriptor))
            .Select(one => ScanFinding.Of(one, project))
            .Where(finding => counts(finding.Place.File)));
        patterns.AddRange(collector.Patterns.Where(pattern => counts(pattern.Place.File)));
        undecided.AddRange(questions.Where(question => counts(question.Place.File)));
    }

    private static ImmutableArray<Diagnostic> Run(ImmutableArray<DiagnosticAnalyzer> analyzers, CompiledProject compiled)
    {
        var options = new CompilationWithAnalyzersOptions(
            compiled.Options, onAnalyzerException: null, concurrentAnalysis: true, logAnalyzerExecutionTime: false);
        return compiled.Compilation.WithAnalyzers(analyzers, options).GetAnalyzerDiagnosticsAsync().GetAwaiter().GetResult();
    }
}
