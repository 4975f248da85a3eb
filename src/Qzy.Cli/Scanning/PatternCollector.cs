using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Tracing;

namespace Qzy.Cli.Scanning;

/// <summary>Runs beside the analyzer, and notes each pattern as the analyzer sees it. It reports nothing.</summary>
/// <param name="followsUses">Whether to find out what is done with each regex, which takes time.</param>
[SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1001", Justification = "No compiler is meant to find it.")]
[SuppressMessage("MicrosoftCodeAnalysisReleaseTracking", "RS2008", Justification = "Its rule is never reported.")]
internal sealed class PatternCollector(bool followsUses) : DiagnosticAnalyzer
{
    /// <summary>The compiler runs an analyzer only if some rule of it is on.</summary>
    private static readonly DiagnosticDescriptor AlwaysOn = Rule.Describe(
        nameof(PatternCollector), "", "", DiagnosticSeverity.Hidden, true, "", WellKnownDiagnosticTags.NotConfigurable);

    public ConcurrentQueue<SeenPattern> Patterns { get; } = [];

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [AlwaysOn];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze);
        context.RegisterCompilationStartAction(start =>
        {
            var resolver = new Resolver(new Codebase(start.Compilation, start.Options));
            var sites = new PatternSites(resolver);
            start.RegisterOperationAction(callback => Collect(callback, sites, resolver), PatternSites.Kinds);

            var routes = new RouteTemplates(resolver);
            start.RegisterOperationAction(callback => Collect(callback, routes, resolver), RouteTemplates.Kinds);
        });
    }

    private void Collect(OperationAnalysisContext callback, PatternSites sites, Resolver resolver)
    {
        if (Callbacks.IsInGeneratedCode(callback, resolver.Codebase.Types) || sites.At(callback.Operation) is not { } site)
            return;
        foreach (var pattern in new PatternReader(site, resolver, followsUses).Read(callback.CancellationToken))
            Patterns.Enqueue(pattern);
    }

    private void Collect(OperationAnalysisContext callback, RouteTemplates routes, Resolver resolver)
    {
        if (!routes.MayBeAt(callback.Operation) || Callbacks.IsInGeneratedCode(callback, resolver.Codebase.Types))
            return;
        foreach (var route in routes.RegexesAt(callback.Operation))
            Patterns.Enqueue(new PatternReader(route.Site, resolver, followsUses).Read(route, callback.CancellationToken));
    }
}
