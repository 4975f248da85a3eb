using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;

namespace Qzy.Tests;

/// <summary>Loads analyzers apart from the tests, and what they need from beside them, as the compiler does.</summary>
internal sealed class AnalyzerLoader : AssemblyLoadContext, IAnalyzerAssemblyLoader
{
    private readonly List<string> files = [];

    public void AddDependencyLocation(string fullPath) => files.Add(fullPath);

    /// <summary>From a copy in memory, so that the file can still be deleted.</summary>
    public Assembly LoadFromPath(string fullPath) =>
        Assemblies.FirstOrDefault(loaded => loaded.GetName().Name == Path.GetFileNameWithoutExtension(fullPath))
        ?? LoadFromStream(new MemoryStream(File.ReadAllBytes(fullPath)));

    protected override Assembly Load(AssemblyName assemblyName) =>
        files.Find(file => Path.GetFileNameWithoutExtension(file) == assemblyName.Name) is { } found ? LoadFromPath(found) : null;
}
