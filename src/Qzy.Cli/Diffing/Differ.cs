using Qzy.Cli.Projects;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Diffing;

/// <summary>Scans the projects that a change can reach, as they are and as they were, and compares the two.</summary>
/// <param name="changes">The change.</param>
/// <param name="problems">Gets what cannot be read in the working tree.</param>
/// <param name="showProgress">Is told what is being done.</param>
internal sealed class Differ(FileChanges changes, Problems problems, Action<string> showProgress)
{
    /// <param name="target">The code to look at.</param>
    /// <param name="isWanted">Says whether a file is to be reported on.</param>
    public (ScanResult Now, List<ScanFinding> NewFindings, List<PatternChange> Changes) Diff(Target target, Func<string, bool> isWanted)
    {
        using var loader = new ProjectLoader(FileTree.Disk, problems);
        var selection = new Selection(target, loader);
        selection.RequireCode(isWanted, problems);
        foreach (var submodule in changes.Submodules)
            problems.Add(submodule, "this submodule has changed, and its changes are not compared");

        var reached = selection.Projects.FindAll(new ChangeReach(changes, loader).Reaches);

        var now = new Scanner(loader, problems, showProgress) { FollowsUses = true }.Scan(reached, Counts);
        if (now is { Findings: [], Patterns: [] })
            return (now, [], []);

        // An unchanged project with no finding and no pattern has nothing to pair, and nothing can have moved out of it.
        var telling = now.Findings.Select(one => one.Place.File).Concat(now.Patterns.Select(one => one.Place.File)).ToHashSet();
        var before = ScanBefore(reached.FindAll(IsChangedOrTelling), target.Root, Counts);
        var changed = PatternPairs.Changed(before.Patterns, now.Patterns);
        showProgress($"comparing {changed.Count} regexes");
        var compared = changed.ConvertAll(pair => PatternChange.Of(pair.Old, pair.New));
        return (now, NewFindings.Among(now.Findings, before.Findings), [.. compared.OrderBy(one => one.Place)]);

        bool Counts(Project project, string file) => selection.Has(project, file) && isWanted(file);

        bool IsChangedOrTelling(Project project) =>
            project.SourcesAndMarkup.Append(project.File).Any(file => changes.Has(file) || telling.Contains(file));
    }

    /// <summary>Whatever has been deleted counts too, wherever it was, since it may have been moved here.</summary>
    private ScanResult ScanBefore(List<Project> reached, string root, Func<Project, string, bool> counts)
    {
        var entries = reached.SelectMany(project => project.IsMadeUp ? project.Sources : [project.File])
            .Concat(changes.Deleted.Where(file => Selection.IsSource(file) || Selection.IsProject(file)))
            .Where(changes.Before.HasFile);

        // What was wrong then is no news to anyone.
        var oldProblems = new Problems();
        using var loader = new ProjectLoader(changes.Before, oldProblems);
        var selection = new Selection(new Target([.. entries.Distinct()], root), loader);
        var scanner = new Scanner(loader, oldProblems, description => showProgress($"the base, {description}")) { FollowsUses = true };
        return scanner.Scan(selection.Projects, (project, file) => selection.Has(project, file) && CountsOrIsGone(project, file));

        bool CountsOrIsGone(Project project, string file) =>
            counts(project, file) || changes.Deleted.Contains(file) || changes.Deleted.Contains(project.File);
    }
}
