using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using Qzy.Cli.Projects;

namespace Qzy.Cli.Scanning;

/// <summary>Turns a project's .razor and .cshtml files into C#, with the SDK's own generator. No generator of the project runs.</summary>
internal static class RazorGenerator
{
    private const string FileInSdk = "Sdks/Microsoft.NET.Sdk.Razor/source-generators/Microsoft.CodeAnalysis.Razor.Compiler.dll";
    private const string TypeName = "Microsoft.NET.Sdk.Razor.SourceGenerators.RazorSourceGenerator";

    /// <summary>The markup that each file is made from, with its imports. On the base of a diff, that is not what the disk holds.</summary>
    private static readonly ConditionalWeakTable<SyntaxTree, List<TextFile>> Sources = [];

    private static readonly Lazy<Type?> Generator = new(() =>
    {
        var file = Path.Combine(DotnetSdk.Folder, FileInSdk);
        return File.Exists(file) ? Assembly.LoadFrom(file).GetType(TypeName) : null;
    });

    /// <summary>Null if the generator is missing or has failed.</summary>
    public static List<SyntaxTree>? Run(Project project, List<TextFile> markup, Compilation compilation)
    {
        if (Generator.Value is not { } type || Activator.CreateInstance(type, nonPublic: true) is not IIncrementalGenerator generator)
            return null;

        var driver = CSharpGeneratorDriver.Create(
            [generator.AsSourceGenerator()], markup, project.Arguments.ParseOptions, new Settings(project));
        var result = driver.RunGenerators(compilation).GetRunResult();
        if (result.Results.Any(one => one.Exception is not null))
            return null;
        foreach (var tree in result.GeneratedTrees)
            Sources.Add(tree, markup);
        return [.. result.GeneratedTrees];
    }

    /// <summary>The text of a markup file that a generated one refers to.</summary>
    public static SourceText? TextOf(string markup, SyntaxTree generated) =>
        Sources.TryGetValue(generated, out var files) ? files.Find(file => file.Path == markup)?.GetText() : null;

    /// <summary>What the SDK's targets tell the generator.</summary>
    private sealed class Settings(Project project) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Values(project.RazorProperties
            .ToDictionary(property => $"build_property.{property.Key}", property => property.Value));

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Values([]);

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile)
        {
            var target = Encoding.UTF8.GetBytes(Paths.Relative(Paths.FolderOf(project.File), textFile.Path));
            return new Values(new() { ["build_metadata.AdditionalFiles.TargetPath"] = Convert.ToBase64String(target) });
        }
    }

    private sealed class Values(Dictionary<string, string> values) : AnalyzerConfigOptions
    {
        private readonly Dictionary<string, string> values = new(values, KeyComparer);

        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => values.TryGetValue(key, out value);
    }
}
