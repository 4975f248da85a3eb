using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tests.Harness;

/// <summary>Compiles C# against the running .NET and FluentValidation, with the real regex generator, and analyzes it.</summary>
internal static class TestCompilation
{
    private static readonly CSharpParseOptions ParseOptions = new(LanguageVersion.Latest);

    private static readonly SyntaxTree Usings = CSharpSyntaxTree.ParseText(
        """
        global using System;
        global using System.Collections.Generic;
        global using System.Diagnostics;
        global using System.IO;
        global using System.Linq;
        global using System.Text.RegularExpressions;
        global using System.Threading.Tasks;
        """,
        ParseOptions,
        "Usings.cs");

    // Every test derives from this one, so the references are read once.
    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Test",
        [Usings],
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.') is ["System" or "netstandard" or "FluentValidation", ..]
                or ["Microsoft", "CSharp", _])
            .Select(path => MetadataReference.CreateFromFile(path)),
        new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
            .WithNullableContextOptions(NullableContextOptions.Annotations)
            .WithSpecificDiagnosticOptions([new(OpenQuestion.Descriptor.Id, ReportDiagnostic.Info)]));

    private static readonly Lazy<ISourceGenerator> RegexGenerator = new(() =>
    {
        var assembly = Assembly.LoadFrom(Path.Combine(AppContext.BaseDirectory, "System.Text.RegularExpressions.Generator.dll"));
        var generator = (IIncrementalGenerator)assembly.CreateInstance("System.Text.RegularExpressions.Generator.RegexGenerator");
        return generator.AsSourceGenerator();
    });

    /// <summary>The files are named File0.cs, File1.cs and so on.</summary>
    public static Compilation Of(params IEnumerable<string> files)
    {
        var trees = files.Select((text, index) => CSharpSyntaxTree.ParseText(text, ParseOptions, $"File{index}.cs")).ToList();
        Compilation compilation = Empty.AddSyntaxTrees(trees);
        if (trees.Any(tree => tree.GetRoot().ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement))))
            compilation = compilation.WithOptions(compilation.Options.WithOutputKind(OutputKind.ConsoleApplication));
        if (files.Any(text => text.Contains("GeneratedRegex", StringComparison.Ordinal)))
        {
            CSharpGeneratorDriver.Create([RegexGenerator.Value], parseOptions: ParseOptions)
                .RunGeneratorsAndUpdateCompilation(compilation, out compilation, out _);
        }
        return compilation;
    }

    /// <summary>The same code, with one rule set as on the command line.</summary>
    public static Compilation With(this Compilation compilation, string ruleId, ReportDiagnostic setting) => compilation.WithOptions(
        compilation.Options.WithSpecificDiagnosticOptions(compilation.Options.SpecificDiagnosticOptions.SetItem(ruleId, setting)));

    /// <summary>The analyzer's findings, QZY9000 among them, in the order of the text. Fails if a rule threw.</summary>
    public static ImmutableArray<Diagnostic> Analyze(
        this Compilation compilation, string budget = null, bool mustCompile = true, AnalyzerSetup setup = null, string frameworks = null)
    {
        var analysis = compilation.WithAnalyzer(setup ?? QzyAnalyzer.DefaultSetup, budget, frameworks);
        var all = analysis.GetAllDiagnosticsAsync().GetAwaiter().GetResult();
        foreach (var diagnostic in all)
        {
            if (diagnostic.Properties.TryGetValue(FindingProperties.Fault, out var fault))
                Assert.Fail($"A rule threw at {diagnostic.Location.GetLineSpan()}: {fault}");
            if (diagnostic.Id == "AD0001" || (mustCompile && diagnostic.Severity == DiagnosticSeverity.Error))
                Assert.Fail(diagnostic.ToString());
        }
        return
        [
            .. all.Where(diagnostic => diagnostic.Id.StartsWith("QZY", StringComparison.Ordinal))
                .OrderBy(diagnostic => diagnostic.Location.SourceTree?.FilePath, StringComparer.Ordinal)
                .ThenBy(diagnostic => diagnostic.Location.SourceSpan.Start)
                .ThenBy(diagnostic => diagnostic.Id, StringComparer.Ordinal),
        ];
    }

    public static CompilationWithAnalyzers WithAnalyzer(
        this Compilation compilation, AnalyzerSetup setup, string budget = null, string frameworks = null)
    {
        var options = new CompilationWithAnalyzersOptions(
            new AnalyzerOptions([], new Configuration(new() { [BudgetOption.Key] = budget, [TargetRuntime.FrameworksKey] = frameworks })),
            onAnalyzerException: null,
            concurrentAnalysis: false,
            logAnalyzerExecutionTime: false);
        return compilation.WithAnalyzers([new QzyAnalyzer(setup)], options);
    }

    /// <summary>The flow analysis of each method in the last file, and of the functions in those.</summary>
    public static IEnumerable<FunctionAnalysis> AnalyzeFunctions(this Compilation compilation)
    {
        var flow = new FlowAnalyzer(new Resolver(new Codebase(compilation)));
        var model = compilation.GetSemanticModel(compilation.SyntaxTrees.Last());
        return model.SyntaxTree.GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>().SelectMany(method => flow.Analyze(
            model.GetOperation(method),
            model.GetDeclaredSymbol(method),
            wanted: null,
            new BudgetedSolver(BudgetOption.Default, default),
            CancellationToken.None));
    }

    /// <summary>Compiles the code to run it.</summary>
    public static Assembly Load(this Compilation compilation)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(one => one.Severity == DiagnosticSeverity.Error)));
        return Assembly.Load(image.ToArray());
    }

    private sealed class Configuration(Dictionary<string, string> values) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Values(values);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Values(Dictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string value) =>
            (value = values.GetValueOrDefault(key)) is not null;
    }
}
