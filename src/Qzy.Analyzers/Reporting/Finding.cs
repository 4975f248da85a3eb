namespace Qzy.Analyzers.Reporting;

/// <summary>What a rule has to say.</summary>
/// <param name="Descriptor">The rule's descriptor.</param>
/// <param name="Location">Where the squiggle is.</param>
/// <param name="Message">One line, with the user's text put in through <see cref="Wording"/>.</param>
internal sealed record Finding(DiagnosticDescriptor Descriptor, Location Location, string Message)
{
    /// <summary>The string that shows the fault, as it is: not yet a literal.</summary>
    public string? Example { get; init; }

    /// <summary>The guards, rows or requirements that take part. They are the first additional locations.</summary>
    public IReadOnlyList<Location> Related { get; init; } = [];

    /// <summary>
    /// The code that an IDE should fade, if not that of the finding itself. It is the last additional location.
    /// </summary>
    public Location? Faded { get; init; }

    /// <summary>
    /// The fault, test or conflict behind it, for the findings that may yield to it. See <see cref="Yielding"/>.
    /// </summary>
    public object? Cause { get; init; }

    private ImmutableDictionary<string, string?> Properties { get; init; } = ImmutableDictionary<string, string?>.Empty;

    /// <summary>
    /// The finding with one more thing that a fix needs to know. The keys are in <see cref="FindingProperties"/>.
    /// </summary>
    public Finding With(string key, string value) => this with { Properties = Properties.SetItem(key, value) };

    /// <summary>The finding with a property whose presence is all that it says.</summary>
    public Finding WithFlag(string key, bool isSet) => isSet ? With(key, bool.TrueString) : this;

    /// <param name="severity">In place of the rule's own.</param>
    public Diagnostic ToDiagnostic(DiagnosticSeverity? severity = null)
    {
        var message = Wording.WithBracketsQuoted(Message);
        var properties = Properties;
        if (Example is not null)
            properties = properties.SetItem(FindingProperties.Example, Wording.Literal(Example));
        IEnumerable<Location> related = Related;
        if (Faded is not null)
        {
            properties = properties.SetItem(FindingProperties.Faded, $"[{Wording.Number(Related.Count)}]");
            related = Related.Append(Faded);
        }
        return Diagnostic.Create(Descriptor, Location, severity ?? Descriptor.DefaultSeverity, related, properties, message);
    }
}
