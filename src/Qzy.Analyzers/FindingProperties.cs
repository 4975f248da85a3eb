namespace Qzy.Analyzers;

/// <summary>The keys of <see cref="Diagnostic.Properties"/> that several rules share.</summary>
internal static class FindingProperties
{
    /// <summary>The example string, as a C# literal.</summary>
    public const string Example = nameof(Example);

    /// <summary>Roslyn's own key: a JSON array of the indexes of the additional locations to fade.</summary>
    public const string Faded = WellKnownDiagnosticTags.Unnecessary;

    /// <summary>On a test, "true" or "false": the constant that can stand in its place.</summary>
    public const string Outcome = nameof(Outcome);

    /// <summary>Present on a test unless it is proved that evaluating it never throws and has no effect.</summary>
    public const string MayThrow = nameof(MayThrow);

    /// <summary>Present on a shadowed test if it and all its guards are alive once it stands above the first of them.</summary>
    public const string Movable = nameof(Movable);

    /// <summary>On QZY9000, the exception that stopped a rule.</summary>
    public const string Fault = nameof(Fault);
}
