using Qzy.Analyzers.Regexes;
using Qzy.Syntax;

namespace Qzy.Analyzers.Reporting;

/// <summary>
/// How far a fault reaches. It matters where a pattern is put together from named parts, or has a name itself.
/// </summary>
internal enum FaultScope
{
    /// <summary>The pattern as a whole is wrong.</summary>
    Pattern,

    /// <summary>These characters are wrong in any pattern, so the finding stands where they are written.</summary>
    Spelling,

    /// <summary>The part is of no use in this pattern, but may be in another that has it too.</summary>
    PartInThisPattern,

    /// <summary>The part is of no use the way that this pattern is used here, but may be anywhere else.</summary>
    PartInThisUse,
}

/// <summary>
/// A finding in terms of a pattern's text, before <see cref="FaultPlacement"/> finds that text in the source.
/// </summary>
internal sealed record PatternFault(DiagnosticDescriptor Descriptor, PatternSpan Span, string Message)
{
    /// <summary>Set where a fix needs it.</summary>
    public FaultKind? Kind { get; init; }

    public FaultScope Scope { get; init; }

    /// <inheritdoc cref="Finding.Example"/>
    public string? Example { get; init; }

    /// <summary>Whether the example is real whatever fills the pattern's holes, and on every target.</summary>
    public bool IsExampleSure { get; init; }

    /// <summary>The other places in the pattern that have the same mistake.</summary>
    public PatternSpan[] Repeats { get; init; } = [];

    /// <summary>The repair, in the order of the text.</summary>
    public PatternEdit[] Edits { get; init; } = [];

    /// <inheritdoc cref="FindingProperties.Doubtful"/>
    public bool IsDoubtful { get; init; }

    /// <summary>The alternative that never matches because of it.</summary>
    public PatternSpan? DeadAlternative { get; init; }

    /// <summary>
    /// Strings that the pattern would accept without the fault. A finding that they would undo has the same cause.
    /// </summary>
    public Language? Intended { get; init; }
}
