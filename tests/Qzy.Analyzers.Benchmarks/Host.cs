using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Qzy.Analyzers.Benchmarks;

/// <summary>Runs one analyzer on one file, and times it as the compiler's ReportAnalyzer does.</summary>
internal static class Host
{
    /// <summary>The compiler binds on one thread. More would take the core from the analyzer, whose clock would run on.</summary>
    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Workload",
        references: ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)),
        options: new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, concurrentBuild: false)
            .WithSpecificDiagnosticOptions([new("CA1508", ReportDiagnostic.Warn)]));

    private static int runs;

    public static DiagnosticAnalyzer Qzy { get; } = new QzyAnalyzer();

    public static DiagnosticAnalyzer Peer { get; } = LoadPeer();

    /// <summary>A comment in each pattern makes it new, so that none is found in the cache.</summary>
    public static Task<(TimeSpan Time, List<Diagnostic> Warnings)> RunAsync(DiagnosticAnalyzer analyzer, string code) =>
        EditAsync(analyzer, code.Replace("@\"", $"@\"(?#{++runs})", StringComparison.Ordinal));

    /// <summary>As <see cref="RunAsync"/>, with the patterns of earlier runs still cached, as in an IDE.</summary>
    public static async Task<(TimeSpan Time, List<Diagnostic> Warnings)> EditAsync(DiagnosticAnalyzer analyzer, string code)
    {
        var options = new CompilationWithAnalyzersOptions(new([]), null, concurrentAnalysis: false, logAnalyzerExecutionTime: true);
        var result = await Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(code)).WithAnalyzers([analyzer], options)
            .GetAnalysisResultAsync(CancellationToken.None);
        var warnings = result.GetAllDiagnostics().Where(finding => finding.Severity == DiagnosticSeverity.Warning).ToList();
        return (result.AnalyzerTelemetryInfo[analyzer].ExecutionTime, warnings);
    }

    private static DiagnosticAnalyzer LoadPeer()
    {
        Load("Microsoft.CodeAnalysis.NetAnalyzers.dll");
        const string Name = "Microsoft.CodeQuality.CSharp.Analyzers.Maintainability.CSharpAvoidDeadConditionalCode";
        var type = Load("Microsoft.CodeAnalysis.CSharp.NetAnalyzers.dll").GetType(Name, throwOnError: true)!;
        return (DiagnosticAnalyzer)Activator.CreateInstance(type)!;

        static Assembly Load(string file) => Assembly.LoadFrom(Path.Combine(AppContext.BaseDirectory, file));
    }
}
