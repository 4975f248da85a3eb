using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Qzy.Analyzers.Reporting;

namespace Qzy.Cli.Scanning;

internal enum Severity
{
    Suggestion,
    Warning,
    Error,
}

/// <summary>A finding of the analyzer, as the reports need it.</summary>
internal sealed record ScanFinding(DiagnosticDescriptor Rule, Severity Severity, Place Place, string Message, FindingIdentity Identity)
{
    /// <summary>The string that shows the fault, as it is.</summary>
    public string? Example { get; private init; }

    /// <summary>The guards, rows or requirements that take part.</summary>
    public IReadOnlyList<Place> Related { get; private init; } = [];

    /// <summary>One that stands in no file is put on its project.</summary>
    public static ScanFinding Of(Diagnostic diagnostic, string projectFile)
    {
        var (location, properties) = (diagnostic.Location, diagnostic.Properties);
        var message = diagnostic.GetMessage(null);
        var place = location.IsInSource ? Place.Of(location) : Place.StartOf(projectFile);
        var identity = location.IsInSource ? FindingIdentity.Of(location) : FindingIdentity.OfMessage(message);
        var related = diagnostic.AdditionalLocations.SkipLast(properties.ContainsKey(FindingProperties.Faded) ? 1 : 0);
        var literal = properties.GetValueOrDefault(FindingProperties.Example);
        return new ScanFinding(diagnostic.Descriptor, SeverityOf(diagnostic), place, message, identity)
        {
            Example = literal is null ? null : SyntaxFactory.ParseToken(literal).ValueText,
            Related = [.. related.Where(one => one.IsInSource).Select(Place.Of)],
        };
    }

    private static Severity SeverityOf(Diagnostic diagnostic) => diagnostic.Severity switch
    {
        DiagnosticSeverity.Error => Severity.Error,
        DiagnosticSeverity.Warning => Severity.Warning,
        _ => Severity.Suggestion,
    };
}
