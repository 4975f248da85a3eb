using Microsoft.Build.Execution;
using NuGet.Common;
using NuGet.Frameworks;
using NuGet.ProjectModel;

namespace Qzy.Cli.Projects;

/// <summary>What a restore has left for one target framework of a project.</summary>
/// <param name="Folders">Where NuGet has unpacked packages.</param>
/// <param name="Assemblies">Those that the code is compiled against.</param>
/// <param name="Frameworks">The shared frameworks that the packages and the referenced projects bring in.</param>
internal sealed record RestoredPackages(string[] Folders, string[] Assemblies, string[] Frameworks)
{
    /// <summary>False if the restore has failed, or its packages have been deleted since.</summary>
    public bool IsComplete { get; private init; }

    /// <summary>Null if the project has not been restored.</summary>
    public static RestoredPackages? Of(ProjectInstance project, NuGetFramework framework)
    {
        if (project.GetPath("ProjectAssetsFile") is not { } file || !File.Exists(file))
            return null;
        var assets = LockFileUtilities.GetLockFile(file, NullLogger.Instance);
        var target = assets.Targets.FirstOrDefault(one => one.RuntimeIdentifier is null && IsFor(one.TargetFramework, framework));
        if (target is null)
            return null;

        string[] folders = [.. assets.PackageFolders.Select(folder => folder.Path)];
        var candidates =
            from library in target.Libraries
            where library.Type == "package"
            from assembly in library.CompileTimeAssemblies
            where Paths.HasExtension(assembly.Path, ".dll")
            let inPackage = Path.Combine(assets.GetLibrary(library.Name, library.Version).Path, assembly.Path)
            select folders.Select(folder => Path.GetFullPath(inPackage, folder));
        var assemblies = candidates.Select(paths => paths.FirstOrDefault(File.Exists)).ToList();
        var frameworks = target.Libraries.SelectMany(library => library.FrameworkReferences);
        return new RestoredPackages(folders, [.. assemblies.OfType<string>()], [.. frameworks])
        {
            IsComplete = !assemblies.Contains(null) && !assets.LogMessages.Any(message => message.Level == LogLevel.Error),
        };
    }

    /// <summary>A restore adds the platform's version, as in net8.0-windows7.0.</summary>
    private static bool IsFor(NuGetFramework restored, NuGetFramework wanted) =>
        (restored.Framework, restored.Version) == (wanted.Framework, wanted.Version)
        && restored.Platform.Equals(wanted.Platform, StringComparison.OrdinalIgnoreCase);
}
