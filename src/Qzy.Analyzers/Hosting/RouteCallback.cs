using System.Collections.Concurrent;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Hosting;

/// <summary>Runs the rules on the regexes in route templates, and reports each fault once, however many routes share it.</summary>
internal sealed class RouteCallback(Resolver resolver)
{
    private readonly RouteTemplates templates = new(resolver);

    /// <summary>For each fault that has been reported, the template that did so.</summary>
    private readonly ConcurrentDictionary<(Location Place, string RuleId), SyntaxNode> reporters = new();

    /// <inheritdoc cref="RouteTemplates.MayBeAt"/>
    public bool MayApplyTo(IOperation operation) => templates.MayBeAt(operation);

    public void Check(IOperation operation, RuleRunner runner)
    {
        foreach (var route in templates.RegexesAt(operation))
        {
            if (ParsedPattern.Of(route.Pattern, resolver, runner.Context.CancellationToken) is { } pattern)
                runner.RunAndRevise(pattern, finding => FirstOrNull(new RoutePlacement(route).Place(finding), route.Site.Pattern.Syntax));
        }
    }

    private Finding? FirstOrNull(Finding? finding, SyntaxNode template) =>
        finding is not null && reporters.GetOrAdd((finding.Location, finding.Descriptor.Id), template) == template ? finding : null;
}
