using System.Collections.Immutable;
using Qzy.Analyzers;

namespace Qzy.CodeFixes.Tests.Manual;

internal static class AllRules
{
    public static ImmutableArray<DiagnosticDescriptor> Descriptors { get; } = new QzyAnalyzer().SupportedDiagnostics;

    /// <summary>The rule's default severity, in the words of .editorconfig and the manual.</summary>
    public static string Default(this DiagnosticDescriptor rule)
    {
        if (!rule.IsEnabledByDefault)
            return "off";
        return rule.DefaultSeverity == DiagnosticSeverity.Info ? "suggestion" : "warning";
    }
}
