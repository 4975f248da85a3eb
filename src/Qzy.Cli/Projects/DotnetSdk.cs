using System.Reflection;
using System.Runtime.Loader;
using Microsoft.Build.Locator;

namespace Qzy.Cli.Projects;

/// <summary>
/// The newest .NET SDK that this process can load, whatever a global.json asks for. The tool uses its MSBuild, NuGet and compiler:
/// they read the code as the user's build does, and they are precompiled, which saves seconds on each run.
/// </summary>
internal static class DotnetSdk
{
    private static readonly Lazy<string> LoadedFolder = new(FindAndLoad);

    public static string Folder => LoadedFolder.Value;

    /// <summary>The folder of the reference assemblies that came with it.</summary>
    public static string PacksFolder => Path.GetFullPath(Path.Combine(LoadedFolder.Value, "..", "..", "packs"));

    /// <summary>Must be called before any method that names a type of MSBuild, NuGet or Roslyn.</summary>
    /// <exception cref="InputException">There is no SDK.</exception>
    public static void Load() => _ = LoadedFolder.Value;

    private static string FindAndLoad()
    {
        var folder = FindNewest() ?? throw new InputException($"this command needs the .NET {Environment.Version.Major} SDK.");

        // That resolver would download the SDKs that a project names, from the sources that the repository chooses.
        Environment.SetEnvironmentVariable("MSBUILDDISABLENUGETSDKRESOLVER", "1");
        AssemblyLoadContext.Default.Resolving += (context, name) => LoadIfIn(Path.Combine(folder, "Roslyn", "bincore"), context, name);
        MSBuildLocator.RegisterMSBuildPath(folder);
        return folder;
    }

    private static string? FindNewest()
    {
        var query = new VisualStudioInstanceQueryOptions
        {
            DiscoveryTypes = DiscoveryType.DotNetSdk,
            WorkingDirectory = Path.GetPathRoot(AppContext.BaseDirectory),
        };
        try
        {
            return MSBuildLocator.QueryVisualStudioInstances(query)
                .Where(sdk => sdk.Version.Major >= 10)
                .MaxBy(sdk => sdk.Version)?.MSBuildPath;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    private static Assembly? LoadIfIn(string folder, AssemblyLoadContext context, AssemblyName name)
    {
        var file = Path.Combine(folder, $"{name.Name}.dll");
        return File.Exists(file) ? context.LoadFromAssemblyPath(file) : null;
    }
}
