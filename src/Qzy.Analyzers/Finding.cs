namespace Qzy.Analyzers;

/// <summary>What a rule has to say. The message is one line, with the user's text put in through <see cref="Wording"/>.</summary>
internal sealed record Finding(DiagnosticDescriptor Rule, Location Location, string Message)
{
    /// <summary>The string that shows the fault, as it is: not yet a literal.</summary>
    public string? Example { get; init; }

    /// <summary>The guards, rows or rules that take part. They are the first additional locations.</summary>
    public IReadOnlyList<Location> Related { get; init; } = [];

    /// <summary>
    /// The code that an IDE should fade; the last additional locations. With none, a rule that fades does so at the finding.
    /// </summary>
    public IReadOnlyList<Location> Faded { get; init; } = [];

    private ImmutableDictionary<string, string?> Properties { get; init; } = ImmutableDictionary<string, string?>.Empty;

    /// <summary>The finding with one more thing that a fix needs to know.</summary>
    public Finding With(string key, string value) => this with { Properties = Properties.SetItem(key, value) };

    public Diagnostic ToDiagnostic()
    {
        var properties = Properties;
        if (Example is not null)
            properties = properties.SetItem(FindingProperties.Example, Wording.Literal(Example));
        if (Faded.Count > 0)
            properties = properties.SetItem(FindingProperties.Faded, $"[{string.Join(",", Enumerable.Range(Related.Count, Faded.Count))}]");
        return Diagnostic.Create(Rule, Location, Related.Concat(Faded), properties, Message);
    }
}
