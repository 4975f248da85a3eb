using Microsoft.Build.Construction;
using Microsoft.Build.Exceptions;

namespace Qzy.Cli.Projects;

/// <summary>The code that some folders, solutions, projects and C# files stand for.</summary>
internal sealed class Selection
{
    private readonly ProjectLoader loader;
    private readonly string root;

    /// <summary>The projects that count whole, with the files that they link from elsewhere.</summary>
    private readonly HashSet<string> wholeProjects = new(Paths.Comparer);

    /// <summary>The folders and C# files. A project around them is compiled, but only its code in there counts.</summary>
    private readonly HashSet<string> parts = new(Paths.Comparer);

    /// <exception cref="InputException">A solution cannot be read.</exception>
    public Selection(Target target, ProjectLoader loader)
    {
        (this.loader, root) = (loader, target.Root);
        var sources = new List<string>();
        foreach (var path in target.Entries)
            Add(path, sources);

        var projectFiles = wholeProjects.Union(parts.SelectMany(ProjectsAround)).Order(StringComparer.Ordinal).ToList();
        Projects = [.. projectFiles.AsParallel().AsOrdered().SelectMany(loader.Load)];

        // A file that the project in its folder leaves out is not meant to be compiled, unless the user names it.
        var projectFolders = projectFiles.Select(Paths.FolderOf).ToHashSet(Paths.Comparer);
        var loose = sources
            .Where(file => parts.Contains(file) || !Paths.Upward(file).Any(projectFolders.Contains))
            .Except(Projects.SelectMany(project => project.Sources), Paths.Comparer);
        Projects.AddRange(LooseFiles.Partition(loose, Files).SelectMany(together => loader.LoadLoose(root, together)));
    }

    /// <summary>Each project for each of its frameworks, and then those that are made up for files in no project.</summary>
    public List<Project> Projects { get; }

    private FileTree Files => loader.Files;

    public static bool IsSource(string file) => Paths.HasExtension(file, ".cs");

    public static bool IsMarkup(string file) => Paths.HasExtension(file, ".razor", ".cshtml");

    public static bool IsProject(string file) => Paths.HasExtension(file, ".csproj");

    public static bool CanRead(string file) => IsSource(file) || IsMarkup(file) || IsProject(file) || IsSolution(file);

    /// <summary>Whether this file of that project is among the selected code.</summary>
    public bool Has(Project project, string file) =>
        wholeProjects.Contains(project.File) || Paths.Upward(file).Any(parts.Contains);

    /// <exception cref="InputException">There is no code that is wanted. The message says why.</exception>
    public void RequireCode(Func<string, bool> isWanted, Problems problems)
    {
        var files = Projects.SelectMany(project => project.SourcesAndMarkup.Where(file => Has(project, file) && Files.HasFile(file)));
        if (files.Any(isWanted))
            return;
        if (files.Any())
            throw new InputException($"no C# found: --include and --exclude leave no file. Globs start at '{root}'.");
        throw new InputException(problems.All.FirstOrDefault() is { } problem
            ? $"{Paths.Relative(root, problem.File)}: {problem.Reason}"
            : $"no C# found in '{root}'.");
    }

    private static bool IsSolution(string file) => Paths.HasExtension(file, ".sln", ".slnx");

    /// <summary>A build's output, a package manager's, a tool's own, or a link, which may lead in a circle.</summary>
    private static bool HoldsOthersFiles(string folder) =>
        Path.GetFileName(folder) is "bin" or "obj" or "node_modules" or ['.', ..] || new DirectoryInfo(folder).LinkTarget is not null;

    private void Add(string path, List<string> sources)
    {
        if (Files.HasFolder(path))
        {
            var files = FilesUnder(path).ToList();
            wholeProjects.UnionWith(files.Where(IsProject));
            sources.AddRange(files.Where(IsSource));
            parts.Add(path);
        }
        else if (IsSource(path))
        {
            sources.Add(path);
            parts.Add(path);
        }
        else if (IsMarkup(path))
        {
            parts.Add(path);
        }
        else
        {
            wholeProjects.UnionWith(IsSolution(path) ? ProjectsOfSolution(path) : [path]);
        }
    }

    private IEnumerable<string> FilesUnder(string folder) =>
        Files.FilesIn(folder).Concat(Files.FoldersIn(folder).Where(inner => !HoldsOthersFiles(inner)).SelectMany(FilesUnder));

    /// <summary>The projects in the nearest folder that has any, at or above the path, and in the same repository.</summary>
    private IEnumerable<string> ProjectsAround(string path)
    {
        foreach (var folder in Paths.Upward(path))
        {
            if (Files.FilesIn(folder).Where(IsProject).ToList() is [_, ..] projects)
                return projects;
            if (Paths.IsRepository(folder))
                break;
        }
        return [];
    }

    private IEnumerable<string> ProjectsOfSolution(string solution)
    {
        try
        {
            return SolutionFile.Parse(solution).ProjectsInOrder
                .Where(project => IsProject(project.RelativePath))
                .Select(project => Paths.Resolve(Paths.FolderOf(solution), project.RelativePath))
                .Select(path => Files.FindIgnoringCase(path) ?? path);
        }
        catch (InvalidProjectFileException failure)
        {
            throw new InputException($"cannot read {Path.GetFileName(solution)}: {failure.BaseMessage}");
        }
    }
}
