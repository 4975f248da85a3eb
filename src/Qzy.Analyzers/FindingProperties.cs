namespace Qzy.Analyzers;

/// <summary>The keys of <see cref="Diagnostic.Properties"/> that several rules share.</summary>
internal static class FindingProperties
{
    /// <summary>The example string, as a C# literal.</summary>
    public const string Example = nameof(Example);

    /// <summary>Roslyn's own key: a JSON array of the indexes of the additional locations to fade.</summary>
    public const string Faded = WellKnownDiagnosticTags.Unnecessary;

    /// <summary>On QZY9000, the exception that stopped a rule.</summary>
    public const string Fault = nameof(Fault);
}
