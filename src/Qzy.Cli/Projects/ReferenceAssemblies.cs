using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.Build.Execution;
using NuGet.Frameworks;
using NuGet.Versioning;

namespace Qzy.Cli.Projects;

/// <summary>
/// Finds the assemblies that a project is compiled against. Where those of its own framework are not on this machine, the SDK's
/// stand in. The analyzer is told the real frameworks either way.
/// </summary>
internal sealed class ReferenceAssemblies(ProjectInstance project, NuGetFramework framework, RestoredPackages? restored)
{
    public const string AspNetCore = "Microsoft.AspNetCore.App";

    private const string NetCore = "Microsoft.NETCore.App";

    private static readonly string[] CoreLibraries = ["System.Runtime.dll", "netstandard.dll", "mscorlib.dll"];

    public static IEnumerable<string> OfAspNetCore => InSdk(AspNetCore);

    /// <summary>Of several files with one name, a build takes the highest version.</summary>
    public static IEnumerable<string> WithoutConflicts(IEnumerable<string> assemblies) => assemblies
        .Distinct()
        .GroupBy(Path.GetFileName, StringComparer.OrdinalIgnoreCase)
        .Select(rivals => rivals.Count() == 1 ? rivals.First() : rivals.MaxBy(VersionOf)!);

    public List<string> Find()
    {
        List<string> own = restored is { IsComplete: true } ? [.. OfOwnFramework(restored), .. NamedByPath()] : [];
        var hasFramework = own.Exists(assembly => CoreLibraries.Contains(Path.GetFileName(assembly)));
        return [.. hasFramework ? own : OfSdk().Concat(NamedByPath()), .. restored?.Assemblies ?? []];
    }

    private static Version? VersionOf(string assembly)
    {
        try
        {
            return AssemblyName.GetAssemblyName(assembly).Version;
        }
        catch (BadImageFormatException)
        {
            return null;
        }
    }

    private static string[] AssembliesIn(string folder) => Directory.Exists(folder) ? Directory.GetFiles(folder, "*.dll") : [];

    private static string[] InSdk(string sharedFramework) =>
        InNewestVersion([Path.Combine(DotnetSdk.PacksFolder, $"{sharedFramework}.Ref")], _ => true);

    /// <param name="packs">Folders that have one folder for each version of a targeting pack.</param>
    /// <param name="fits">Says which versions will do.</param>
    private static string[] InNewestVersion(IEnumerable<string> packs, Func<NuGetVersion, bool> fits)
    {
        var versions =
            from folder in packs.Where(Directory.Exists).SelectMany(Directory.GetDirectories)
            let version = NuGetVersion.TryParse(Path.GetFileName(folder), out var parsed) ? parsed : null
            where version is not null && fits(version) && Directory.Exists(Path.Combine(folder, "ref"))
            orderby version descending
            select Path.Combine(folder, "ref");
        return [.. versions.Take(1).SelectMany(Directory.GetDirectories).SelectMany(AssembliesIn)];
    }

    /// <summary>A name such as Microsoft.WindowsDesktop.App.WPF stands for a part of one.</summary>
    private IEnumerable<string> SharedFrameworks() => project.GetNames("FrameworkReference")
        .Concat(restored?.Frameworks ?? [])
        .Select(name => string.Join('.', name.Split('.').Take(3)))
        .Distinct();

    private IEnumerable<string> OfSdk()
    {
        var core = InSdk(NetCore) is { Length: > 0 } pack ? pack : AssembliesIn(RuntimeEnvironment.GetRuntimeDirectory());
        return core.Concat(SharedFrameworks().Where(name => name != NetCore).SelectMany(InSdk));
    }

    private IEnumerable<string> OfOwnFramework(RestoredPackages packages)
    {
        if (framework.IsDesktop() && project.GetPath("FrameworkPathOverride") is { } folder)
            return AssembliesIn(folder).Concat(AssembliesIn(Path.Combine(folder, "Facades")));

        return SharedFrameworks().SelectMany(name => InNewestVersion(
            [Path.Combine(DotnetSdk.PacksFolder, $"{name}.Ref"), .. packages.Folders.Select(cache => InCache(cache, name))],
            version => (version.Major, version.Minor) == (framework.Version.Major, framework.Version.Minor)));

        static string InCache(string cache, string name) => Path.Combine(cache, $"{name}.Ref".ToLowerInvariant());
    }

    /// <summary>Those in the repository, those of packages.config, and those of .NET Standard 2.0.</summary>
    private IEnumerable<string> NamedByPath() => project.GetItems("Reference")
        .Select(item => item.GetMetadataValue("HintPath") is { Length: > 0 } hint ? hint : item.EvaluatedInclude)
        .Where(path => Paths.HasExtension(path, ".dll"))
        .Select(path => FileTree.Disk.FindIgnoringCase(Paths.Resolve(project.Directory, path)))
        .OfType<string>();
}
