using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Hosting;

namespace Qzy.Analyzers;

/// <summary>
/// Proves tests on strings dead, redundant or unsatisfiable, and finds strings that get through a pattern by mistake.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class QzyAnalyzer : DiagnosticAnalyzer
{
    private readonly AnalyzerSetup setup;

    /// <summary>Creates the analyzer, with all its rules.</summary>
    public QzyAnalyzer()
        : this(DefaultSetup)
    {
    }

    internal QzyAnalyzer(AnalyzerSetup setup)
    {
        this.setup = setup;
        SupportedDiagnostics = setup.Descriptors();
    }

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; }

    internal static AnalyzerSetup DefaultSetup { get; } = AnalyzerSetup.WithAllRules();

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // The compiler takes a [GeneratedRegex] member and Razor for generated code, so the skipping is done here.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        var inThisHost = DropsSuggestions(context) ? setup with { ShowsSuggestions = false } : setup;
        context.RegisterCompilationStartAction(
            start => new Callbacks(start, new AnalyzedCompilation(start.Compilation, start.Options, inThisHost)).Register());
        context.RegisterCompilationAction(CheckWholeProject);
    }

    /// <summary>The property is newer than the oldest compiler that loads the analyzer.</summary>
    private static bool DropsSuggestions(AnalysisContext context) =>
        typeof(AnalysisContext).GetProperty("MinimumReportedSeverity")?.GetValue(context) is DiagnosticSeverity least
        && least > DiagnosticSeverity.Info;

    private void CheckWholeProject(CompilationAnalysisContext callback)
    {
        var compilation = new AnalyzedCompilation(callback.Compilation, callback.Options, setup);
        new RuleRunner(compilation, file: null, callback.ReportDiagnostic, callback.CancellationToken).Run(
            callback.Compilation);
    }
}
