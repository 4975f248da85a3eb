using System.Text.RegularExpressions;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Cli.Scanning;

/// <summary>A place where the code gives a pattern, and one of the texts that it may give there.</summary>
/// <param name="Place">The argument, or the row if it may be one of several.</param>
/// <param name="Meaning">What decides which strings it accepts.</param>
internal sealed record SeenPattern(Place Place, PatternMeaning Meaning)
{
    /// <summary>The member that it stands in, with its types and namespace.</summary>
    public required string Member { get; init; }

    /// <summary>The variable or member that holds it or is validated by it, named in the same way. Failing that, the member.</summary>
    public required string Owner { get; init; }

    /// <summary>Whether the owner holds it, and does not just use it.</summary>
    public required bool IsHeld { get; init; }

    /// <summary>The members of its file that use it.</summary>
    public required string Users { get; init; }

    /// <summary>The parameters of its method, and the call up to the pattern: <c>(string s) Regex.IsMatch(s,</c>.</summary>
    public required string Call { get; init; }

    /// <summary>The literals that it is put together from, and where each is written.</summary>
    public IReadOnlyList<(string Text, Place Place)> Pieces { get; init; } = [];

    /// <summary>Why the rules could not judge it. Null if they could.</summary>
    public string? WhyUnread { get; init; }

    /// <summary>Whether only its spelling could be judged.</summary>
    public bool IsReadInPart { get; init; }

    /// <summary>Whether the code is sure to ask only if there is a match.</summary>
    public bool IsOnlyTested { get; init; }

    public string Name => Owner[(Owner.LastIndexOf('.') + 1)..];
}

/// <param name="Text">The pattern, with "{...}" for each part that is not known.</param>
/// <param name="Options">The options that are known to be on.</param>
/// <param name="IsWholeValue">Whether it is read as <c>[RegularExpression]</c> reads it.</param>
/// <param name="IsKnown">Whether the text and the options are all known.</param>
internal sealed record PatternMeaning(string Text, RegexOptions Options, bool IsWholeValue, bool IsKnown)
{
    /// <summary>The options without those that stand for the source generator.</summary>
    public RegexOptions WrittenOptions => (Options & OptionLimits.Generated) == 0
        ? Options
        : Options & ~(Resolver.GeneratorOptions | RegexOptions.CultureInvariant);
}
