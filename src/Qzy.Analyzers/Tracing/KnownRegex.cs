using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>A regex whose pattern is valid, and known when the code is compiled.</summary>
/// <param name="Pattern">The parsed pattern, with the options.</param>
/// <param name="Text">The pattern's text, and where each piece of it is written.</param>
/// <param name="Maker">The call, creation or attribute that is given the text. Null where that is not known.</param>
internal sealed record KnownRegex(Pattern Pattern, KnownText Text, TracedValue? Maker)
{
    /// <summary>Whether it is built under a culture of its own, as <c>[GeneratedRegex]</c> allows.</summary>
    public bool NamesCulture { get; init; }

    public PatternTree Tree => Pattern.Tree;

    /// <summary>Whether it may pair the letter I otherwise than the regexes and calls around it do.</summary>
    public bool HasOwnCasing => NamesCulture && Tree.DependsOnCulture;

    /// <summary>Null if the text or the options are unknown, or the pattern is invalid, or the target may read it otherwise.</summary>
    public static KnownRegex? Of(KnownText? text, RegexOptions? options, TracedValue? maker, TargetRuntime target)
    {
        if (text is null || options is null)
            return null;
        if (!Pattern.TryParse(text.Value, options.Value, out var pattern, out _))
            return null;
        return Portability.Holds(pattern.Tree, target) ? new(pattern, text, maker) : null;
    }

    public bool MeansTheSameAs(KnownRegex other) =>
        Text.Value == other.Text.Value && Tree.Options == other.Tree.Options && NamesCulture == other.NamesCulture;
}
