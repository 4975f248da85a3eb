using System.Collections.Concurrent;
using Microsoft.Build.Exceptions;
using NuGet.Frameworks;

namespace Qzy.Cli.Projects;

/// <summary>Reads each project once. One that cannot be read is named, and counts as having no framework.</summary>
internal sealed class ProjectLoader(FileTree files, Problems problems) : IDisposable
{
    private readonly ProjectEvaluator evaluator = new(files);
    private readonly ConcurrentDictionary<string, Lazy<List<Project>>> loaded = new(Paths.Comparer);

    public FileTree Files => files;

    /// <summary>The project for each of its target frameworks, the newest first.</summary>
    public List<Project> Load(string projectFile) => loaded.GetOrAdd(projectFile, _ => new(() => Read(projectFile))).Value;

    public List<Project> LoadLoose(string folder, IEnumerable<string> sources) =>
        Guarded(folder, () => [new Project(evaluator.EvaluateLoose(folder, sources), files) { IsMadeUp = true }]);

    /// <summary>The projects that this one names, and those that they name, each for the framework that a build would choose.</summary>
    public List<Project> DependenciesOf(Project project)
    {
        var found = new List<Project>();
        var seen = new HashSet<string>([project.File], Paths.Comparer);
        var pending = new Queue<string>(project.References);
        while (pending.TryDequeue(out var file))
        {
            if (!seen.Add(file) || Load(file) is not [var newest, ..] frameworks)
                continue;
            var nearest = NuGetFrameworkUtility.GetNearest(frameworks, project.Framework, one => one.Framework) ?? newest;
            found.Add(nearest);
            Array.ForEach(nearest.References, pending.Enqueue);
        }
        return found;
    }

    public void Dispose() => evaluator.Dispose();

    private List<Project> Read(string projectFile)
    {
        if (!files.HasFile(projectFile))
        {
            problems.Add(projectFile, "this project is missing");
            return [];
        }
        return Guarded(projectFile, () =>
        [
            .. evaluator.Evaluate(projectFile)
                .Select(evaluated => new Project(evaluated, files))
                .OrderByDescending(project => project.Framework.Framework == FrameworkConstants.FrameworkIdentifiers.NetCoreApp)
                .ThenByDescending(project => project.Framework.Version),
        ]);
    }

    private List<Project> Guarded(string path, Func<List<Project>> read)
    {
        try
        {
            return read();
        }
        catch (FrameworkException)
        {
            problems.Add(path, "not scanned: it names no valid target framework");
            return [];
        }
        catch (Exception failure) when (failure is InvalidProjectFileException or ArgumentException || Problems.IsAboutAFile(failure))
        {
            problems.Add(path, $"not scanned: {(failure as InvalidProjectFileException)?.BaseMessage ?? failure.Message}");
            return [];
        }
    }
}
