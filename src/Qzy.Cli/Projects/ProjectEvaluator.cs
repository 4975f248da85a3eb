using System.Xml;
using Microsoft.Build.Construction;
using Microsoft.Build.Definition;
using Microsoft.Build.Evaluation;
using Microsoft.Build.Evaluation.Context;
using Microsoft.Build.Execution;

namespace Qzy.Cli.Projects;

/// <summary>Has MSBuild work out the properties and items of projects. That runs no target. It is safe to use from many threads.</summary>
internal sealed class ProjectEvaluator : IDisposable
{
    private const string PlainSdk = "Microsoft.NET.Sdk";

    private const ProjectLoadSettings Lenient =
        ProjectLoadSettings.IgnoreMissingImports | ProjectLoadSettings.IgnoreInvalidImports | ProjectLoadSettings.IgnoreEmptyImports;

    private readonly ProjectCollection collection = new();
    private readonly EvaluationContext context;

    /// <summary>The collection holds these only weakly, and would read them from disk once they are collected.</summary>
    private readonly List<ProjectRootElement> replacedFiles;

    public ProjectEvaluator(FileTree files)
    {
        context = EvaluationContext.Create(EvaluationContext.SharingPolicy.Shared, new MSBuildFileTree(files));
        replacedFiles = [.. files.ReplacedFiles.Where(IsMSBuildFile).Select(path => Parse(path, files.ReadBytes(path)))];
    }

    public static bool IsMSBuildFile(string path) => Paths.HasExtension(path, ".csproj", ".props", ".targets", ".projitems");

    /// <summary>The project once for each of its target frameworks.</summary>
    /// <exception cref="Microsoft.Build.Exceptions.InvalidProjectFileException">It cannot be read.</exception>
    public List<ProjectInstance> Evaluate(string projectFile)
    {
        var xml = replacedFiles.Find(file => file.FullPath == projectFile) ?? ProjectRootElement.Open(projectFile, collection)!;
        var project = Evaluate(xml, framework: null);
        if (!project.IsSdkStyle() && NamesAnSdk(xml))
        {
            // The SDKs that come from NuGet or a workload are nearly all the plain one with some more defaults.
            xml.Sdk = PlainSdk;
            project = Evaluate(xml, framework: null);
        }

        var frameworks = project.GetList("TargetFrameworks");
        return project.IsTrue("IsCrossTargetingBuild") ? [.. frameworks.Select(framework => Evaluate(xml, framework))] : [project];
    }

    /// <summary>A project for files that are in none, with the settings of a new one in that folder.</summary>
    public ProjectInstance EvaluateLoose(string folder, IEnumerable<string> sources)
    {
        var xml = ProjectRootElement.Create(collection, NewProjectFileOptions.None);
        xml.FullPath = Path.Combine(folder, $"LooseFiles{Guid.NewGuid():N}.csproj");
        xml.Sdk = PlainSdk;
        xml.AddProperty("ImplicitUsings", "enable");
        xml.AddProperty("EnableDefaultItems", "false");
        xml.AddProperty("Features", "FileBasedProgram");
        xml.AddItem("FrameworkReference", ReferenceAssemblies.AspNetCore);

        // The files may rely on a global using of a project that is not at hand.
        xml.AddItem("Using", "System.Text.RegularExpressions");
        foreach (var source in sources)
            xml.AddItem("Compile", ProjectCollection.Escape(source));
        return Evaluate(xml, $"net{Environment.Version.Major}.0");
    }

    public void Dispose() => collection.Dispose();

    private static bool NamesAnSdk(ProjectRootElement xml) =>
        xml.Sdk.Length > 0 || xml.Children.Any(child => child is ProjectSdkElement or ProjectImportElement { Sdk.Length: > 0 });

    /// <summary>A file that was broken then counts as empty.</summary>
    private ProjectRootElement Parse(string path, byte[] content)
    {
        ProjectRootElement xml;
        try
        {
            using var reader = XmlReader.Create(new StringReader(FileTree.Decode(content)));
            xml = ProjectRootElement.Create(reader, collection);
        }
        catch (Microsoft.Build.Exceptions.InvalidProjectFileException)
        {
            xml = ProjectRootElement.Create(collection);
        }
        xml.FullPath = path;
        return xml;
    }

    private ProjectInstance Evaluate(ProjectRootElement xml, string? framework)
    {
        var properties = new Dictionary<string, string> { ["MSBuildEnableWorkloadResolver"] = "false" };
        if (framework is not null)
            properties["TargetFramework"] = framework;
        return ProjectInstance.FromProjectRootElement(xml, new ProjectOptions
        {
            GlobalProperties = properties,
            ProjectCollection = collection,
            EvaluationContext = context,
            LoadSettings = Lenient,
        });
    }
}
