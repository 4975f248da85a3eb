using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Qzy.Cli.Scanning;

/// <summary>A project that is parsed, and ready to be analyzed.</summary>
internal sealed record CompiledProject(Compilation Compilation, AnalyzerOptions Options)
{
    /// <summary>What the analyzers report, after the user's severities and suppressions.</summary>
    public ImmutableArray<Diagnostic> Run(params ImmutableArray<DiagnosticAnalyzer> analyzers)
    {
        var options = new CompilationWithAnalyzersOptions(
            Options, onAnalyzerException: null, concurrentAnalysis: true, logAnalyzerExecutionTime: false);
        return Compilation.WithAnalyzers(analyzers, options).GetAnalyzerDiagnosticsAsync().GetAwaiter().GetResult();
    }
}
