namespace Qzy.Analyzers.Hosting;

/// <summary>What an analyzer runs, and how. The fixes and the tests vary it.</summary>
/// <param name="Rules">The rules.</param>
internal sealed record AnalyzerSetup(ImmutableArray<Rule> Rules)
{
    /// <summary>Whether a function is analyzed only if a quick look finds that it may test a string.</summary>
    public bool UsesQuickLook { get; init; } = true;

    /// <summary>False where the compiler drops suggestions, as it does in a build that writes no log.</summary>
    public bool ShowsSuggestions { get; init; } = true;

    /// <summary>
    /// Is told of each open question, whether QZY9000 is on or not. It may be called from many threads.
    /// </summary>
    public Action<OpenQuestion>? OnOpenQuestion { get; init; }

    /// <summary>All that the analyzer may report, in the order of the ids.</summary>
    public ImmutableArray<DiagnosticDescriptor> Descriptors() => Rules
        .SelectMany(rule => rule.Descriptors)
        .Append(OpenQuestion.Descriptor)
        .Distinct()
        .OrderBy(descriptor => descriptor.Id, StringComparer.Ordinal)
        .ToImmutableArray();

    /// <summary>
    /// Every rule in this assembly. The order is fixed, since the rules of a callback spend one budget.
    /// </summary>
    public static AnalyzerSetup WithAllRules() => new(typeof(Rule).Assembly.GetTypes()
        .Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(Rule)))
        .Select(type => (Rule)Activator.CreateInstance(type))
        .OrderBy(rule => rule.Descriptors[0].Id, StringComparer.Ordinal)
        .ThenBy(rule => rule.GetType().Name, StringComparer.Ordinal)
        .ToImmutableArray());
}
