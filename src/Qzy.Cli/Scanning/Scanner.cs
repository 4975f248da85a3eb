using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Qzy.Analyzers;
using Qzy.Cli.Projects;

namespace Qzy.Cli.Scanning;

/// <summary>Runs the package's analyzer on projects, one after the other. It serves for one scan.</summary>
/// <param name="loader">Reads the projects that they refer to.</param>
/// <param name="problems">Gets what cannot be read.</param>
/// <param name="showProgress">Is told what is being done.</param>
internal sealed class Scanner(ProjectLoader loader, Problems problems, Action<string> showProgress)
{
    private readonly List<ScanFinding> findings = [];
    private readonly List<SeenPattern> patterns = [];
    private readonly List<UndecidedCode> undecided = [];

    /// <summary>Whether to find out who uses each regex, and for what. Only a diff needs that.</summary>
    public bool FollowsUses { get; init; }

    /// <param name="projects">The projects.</param>
    /// <param name="counts">Says whether a file of a project is to be reported on.</param>
    public ScanResult Scan(IEnumerable<Project> projects, Func<Project, string, bool> counts)
    {
        var (compiler, seen) = (new Compiler(loader, problems), new SeenCode());
        var wanted = projects.Where(project => FilesOf(project).Any()).ToList();
        foreach (var (index, project) in wanted.Index())
        {
            showProgress($"project {index + 1} of {wanted.Count}, {project.Name}");
            var compiled = compiler.Compile(project);
            if (seen.Add(project, compiled.Compilation))
                Analyze(project, compiled, file => file == project.File || counts(project, file));
        }

        var real = wanted.Where(project => !project.IsMadeUp).DistinctBy(project => project.File).ToList();
        return new ScanResult(OnceEach(findings), [.. patterns.DistinctBy(one => (one.Place, one.Meaning)).OrderBy(one => one.Place)])
        {
            Undecided = [.. undecided.DistinctBy(one => one.Place).OrderBy(one => one.Place)],
            Files = wanted.SelectMany(FilesOf).Distinct().Count(loader.Files.HasFile),
            Projects = real.Count,
            UnrestoredProjects = real.Count(project => project.LacksPackages),
        };

        IEnumerable<string> FilesOf(Project project) => project.SourcesAndMarkup.Where(file => counts(project, file));
    }

    /// <summary>A file may be in several projects, and a project may have several frameworks.</summary>
    private static List<ScanFinding> OnceEach(List<ScanFinding> findings) =>
    [
        .. findings.OrderByDescending(one => one.Severity)
            .DistinctBy(one => (one.Rule.Id, one.Place, one.Identity))
            .OrderBy(one => one.Place)
            .ThenBy(one => one.Rule.Id, StringComparer.Ordinal),
    ];

    private void Analyze(Project project, CompiledProject compiled, Func<string, bool> counts)
    {
        var questions = new ConcurrentQueue<UndecidedCode>();
        var analyzer = new QzyAnalyzer(QzyAnalyzer.DefaultSetup with
        {
            OnOpenQuestion = question =>
                questions.Enqueue(new(question.Code is { } code ? Place.Of(code) : Place.StartOf(project.File), question.Reason)),
        });
        var collector = new PatternCollector(FollowsUses);

        foreach (var diagnostic in compiled.Run(analyzer, collector).Where(one => one.Severity != DiagnosticSeverity.Hidden))
        {
            // Anything else is the compiler's report of a crash.
            if (!analyzer.SupportedDiagnostics.Contains(diagnostic.Descriptor))
                problems.Add(project.File, diagnostic.GetMessage(null));
            else if (ScanFinding.Of(diagnostic, project.File) is var finding && counts(finding.Place.File))
                findings.Add(finding);
        }
        patterns.AddRange(collector.Patterns.Where(pattern => counts(pattern.Place.File)));
        undecided.AddRange(questions.Where(question => counts(question.Place.File)));
    }
}
