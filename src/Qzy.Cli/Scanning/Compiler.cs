using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Qzy.Cli.Projects;

namespace Qzy.Cli.Scanning;

/// <summary>Parses projects, and ties each to its references. A referenced project is seen through its source, as in an IDE.</summary>
internal sealed class Compiler(ProjectLoader loader, Problems problems)
{
    /// <summary>Null for a project that is still being compiled, which ends a cycle of references.</summary>
    private readonly Dictionary<Project, CompiledProject?> compiled = [];
    private readonly Dictionary<string, MetadataReference?> assemblies = new(Paths.Comparer);

    public CompiledProject Compile(Project project)
    {
        if (compiled.GetValueOrDefault(project) is { } known)
            return known;
        compiled[project] = null;

        var config = new ProjectConfig(project, Read);
        var options = project.Arguments.CompilationOptions
            .WithSyntaxTreeOptionsProvider(config.ForCompiler)
            .WithAssemblyIdentityComparer(DesktopAssemblyIdentityComparer.Default)
            .WithStrongNameProvider(new DesktopStrongNameProvider());
        var compilation = CSharpCompilation.Create(project.AssemblyName, TreesOf(project), ReferencesOf(project), options);
        compilation = compilation.AddSyntaxTrees(TreesOfMarkup(project, compilation));
        return compiled[project] = new CompiledProject(compilation, config.ForAnalyzer);
    }

    private List<SyntaxTree> TreesOf(Project project)
    {
        var options = project.Arguments.ParseOptions;
        var written = project.Sources.AsParallel().AsOrdered().Select(file => Parse(file, options)).OfType<SyntaxTree>().ToList();
        return [.. written, CSharpSyntaxTree.ParseText(project.GeneratedText, options, $"{project.File}.g.cs")];
    }

    private List<SyntaxTree> TreesOfMarkup(Project project, Compilation compilation)
    {
        var markup = project.Markup.Select(file => Read(file) is { } text ? new TextFile(file, text) : null).OfType<TextFile>().ToList();
        var generated = markup.Count == 0 ? [] : RazorGenerator.Run(project, markup, compilation);
        if (generated is null)
            problems.Add(project.File, "its .razor and .cshtml files are not scanned: the SDK's Razor generator has failed");
        if (generated is not [_, ..])
            return [.. Parse(compilation.SyntaxTrees.Select(RazorPartOf))];

        var knowsAllComponents = !project.LacksPackages && compilation.GetTypeByMetadataName(RazorPart.Component) is not null;
        return knowsAllComponents ? generated : [.. generated, .. Parse(generated.Select(RazorPart.StandInForPlainText))];

        IEnumerable<SyntaxTree> Parse(IEnumerable<string?> parts) => parts.OfType<string>()
            .Select((text, i) => CSharpSyntaxTree.ParseText(text, project.Arguments.ParseOptions, $"{project.File}.{i}.g.cs"));
    }

    private string? RazorPartOf(SyntaxTree codeBehind)
    {
        var markup = Path.ChangeExtension(codeBehind.FilePath, extension: null);
        var isComponent = Paths.HasExtension(markup, ".razor") && loader.Files.HasFile(markup);
        return isComponent && Read(markup) is { } text ? RazorPart.StandIn(codeBehind, text) : null;
    }

    private SyntaxTree? Parse(string file, CSharpParseOptions options)
    {
        if (Read(file) is not { } text)
            return null;
        var tree = CSharpSyntaxTree.ParseText(text, options, file);
        if (tree.GetDiagnostics().FirstOrDefault(one => one.Severity == DiagnosticSeverity.Error) is { } error)
        {
            var line = error.Location.GetLineSpan().StartLinePosition.Line + 1;
            problems.Add(file, $"line {line} does not compile, so findings near it may be missed: {error.GetMessage(null)}");
        }
        return tree;
    }

    private string? Read(string file)
    {
        try
        {
            return loader.Files.ReadText(file);
        }
        catch (Exception failure) when (Problems.IsAboutAFile(failure))
        {
            problems.Add(file, loader.Files.HasFile(file) ? $"not scanned: {failure.Message}" : "this file is missing");
            return null;
        }
    }

    private List<MetadataReference> ReferencesOf(Project project)
    {
        var dependencies = loader.DependenciesOf(project).FindAll(one => !IsBeingCompiled(one));
        var fromSource = dependencies.Append(project).Select(one => one.AssemblyName).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var standIns = project.StandIns.Length == 0 ? [] : dependencies.Append(project).SelectMany(one => one.StandIns);
        var files = ReferenceAssemblies.WithoutConflicts(project.Assemblies.Concat(standIns))
            .Where(file => !fromSource.Contains(Path.GetFileNameWithoutExtension(file)));
        return
        [
            .. files.Select(ReferenceTo).OfType<MetadataReference>(),
            .. dependencies.Select(one => Compile(one).Compilation.ToMetadataReference()),
        ];
    }

    private bool IsBeingCompiled(Project project) => compiled.TryGetValue(project, out var result) && result is null;

    private MetadataReference? ReferenceTo(string file)
    {
        if (assemblies.TryGetValue(file, out var known))
            return known;
        try
        {
            return assemblies[file] = MetadataReference.CreateFromFile(file);
        }
        catch (Exception failure) when (Problems.IsAboutAFile(failure))
        {
            problems.Add(file, $"cannot be read: {failure.Message}");
            return assemblies[file] = null;
        }
    }
}
