using Microsoft.Build.Execution;
using Microsoft.CodeAnalysis.CSharp;
using NuGet.Frameworks;

namespace Qzy.Cli.Projects;

/// <summary>All that it takes to compile a project for one target framework. Paths are full.</summary>
internal sealed class Project
{
    private const string StrictConfig = "Strict.globalconfig";

    private static readonly string[] PropertiesForRazor =
        ["RootNamespace", "RazorLangVersion", "MSBuildProjectDirectory", "SupportLocalizedComponentNames"];

    public Project(ProjectInstance evaluated, FileTree files)
    {
        File = evaluated.FullPath;
        AssemblyName = evaluated.GetPropertyValue("AssemblyName") is { Length: > 0 } name ? name : Path.GetFileNameWithoutExtension(File);
        Framework = FrameworkOf(evaluated);
        AllFrameworks = [.. evaluated.GetList("TargetFrameworks"), Framework.GetShortFolderName()];
        Arguments = CompilerArguments.Of(evaluated);
        GeneratedText = GeneratedSource.Of(evaluated);
        Imports = [.. evaluated.ImportPaths];
        var content = evaluated.IsTrue("UsingMicrosoftNETSdkRazor") ? evaluated.GetPaths("Content") : [];
        Markup = [.. content.Where(Selection.IsMarkup).Distinct()];
        RazorProperties = PropertiesForRazor.ToDictionary(name => name, evaluated.GetPropertyValue);
        var aroundMarkup = Markup.SelectMany(Paths.Upward).Select(folder => Path.Combine(folder, ".editorconfig"));
        ConfigFiles = [.. ConfigFilesOf(evaluated).Concat(aroundMarkup).Distinct().Where(files.HasFile)];
        Sources = [.. evaluated.GetPaths("Compile").Select(AsOnDisk).Distinct()];
        References = [.. evaluated.GetItems("ProjectReference").Where(IsCSharpAssembly).Select(PathOf).Select(AsOnDisk)];

        var restored = RestoredPackages.Of(evaluated, Framework);
        var isRestored = restored?.IsComplete == true;
        LacksPackages = !isRestored && evaluated.GetItems("PackageReference").Any(item => !item.Is("IsImplicitlyDefined", "true"));
        Assemblies = new ReferenceAssemblies(evaluated, Framework, restored).Find();
        StandIns = isRestored ? [] : [.. PackageStandIns.For(evaluated)];

        string AsOnDisk(string path) => files.FindIgnoringCase(path) ?? path;

        string PathOf(ProjectItemInstance item) => Paths.Resolve(evaluated.Directory, item.EvaluatedInclude);
    }

    public string File { get; }

    /// <summary>Whether it has been made up for files that are in no project. Its file then does not exist.</summary>
    public bool IsMadeUp { get; init; }

    public string Name => IsMadeUp ? "files in no project" : Path.GetFileName(File);

    public string AssemblyName { get; }

    public NuGetFramework Framework { get; }

    /// <summary>The names of all the frameworks that the project file has.</summary>
    public string[] AllFrameworks { get; }

    public CSharpCommandLineArguments Arguments { get; }

    public string[] Sources { get; }

    /// <summary>The .razor and .cshtml files that a build compiles.</summary>
    public string[] Markup { get; }

    public IEnumerable<string> SourcesAndMarkup => Sources.Concat(Markup);

    /// <summary>What Razor's generator needs to know.</summary>
    public Dictionary<string, string> RazorProperties { get; }

    /// <inheritdoc cref="GeneratedSource"/>
    public string GeneratedText { get; }

    /// <summary>The .editorconfig and .globalconfig files, with that of the preset.</summary>
    public string[] ConfigFiles { get; }

    /// <summary>The .props and .targets files.</summary>
    public string[] Imports { get; }

    /// <summary>The files of the C# projects that it names.</summary>
    public string[] References { get; }

    public List<string> Assemblies { get; }

    /// <inheritdoc cref="PackageStandIns"/>
    public string[] StandIns { get; }

    /// <summary>Whether it uses packages, and has not been restored.</summary>
    public bool LacksPackages { get; }

    private static bool IsCSharpAssembly(ProjectItemInstance reference) =>
        Paths.HasExtension(reference.EvaluatedInclude, ".csproj") && !reference.Is("ReferenceOutputAssembly", "false");

    private static NuGetFramework FrameworkOf(ProjectInstance project)
    {
        var named = NuGetFramework.Parse(project.GetPropertyValue("TargetFramework"));
        return named.IsSpecificFramework ? named : NuGetFramework.Parse(project.GetPropertyValue("TargetFrameworkMoniker"));
    }

    /// <summary>The preset applies whether the project has our package or not.</summary>
    private static IEnumerable<string> ConfigFilesOf(ProjectInstance project)
    {
        // MSBuild keeps only the potential files that are on disk, where one that has been deleted since a diff's base is not.
        string[] itemTypes = ["EditorConfigFiles", "PotentialEditorConfigFiles", "GlobalAnalyzerConfigFiles"];
        var own = itemTypes.SelectMany(project.GetPaths).ToList();
        var hasPreset = own.Exists(file => Path.GetFileName(file) == StrictConfig && IsInPackage(file));
        return project.Is("QzyPreset", "Strict") && !hasPreset ? own.Append(Path.Combine(AppContext.BaseDirectory, StrictConfig)) : own;

        static bool IsInPackage(string file) => System.IO.File.Exists(Path.Combine(Paths.FolderOf(file), "Qzy.Analyzers.targets"));
    }
}
