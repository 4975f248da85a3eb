using System.Text.RegularExpressions;

namespace Qzy.Analyzers.Patterns;

/// <summary>A regex whose pattern is valid, and known when the code is compiled.</summary>
/// <param name="Pattern">The parsed pattern, with the options.</param>
/// <param name="Text">The pattern's text, and where each piece of it is written.</param>
/// <param name="NamesCulture">Whether it is built under a culture of its own, as <c>[GeneratedRegex]</c> allows.</param>
internal sealed record KnownRegex(Pattern Pattern, KnownText Text, bool NamesCulture = false)
{
    /// <summary>Whether it may pair the letter I otherwise than the regexes and calls around it do.</summary>
    public bool HasOwnCasing => NamesCulture && Pattern.Tree.DependsOnCulture;

    /// <summary>Null if the text or the options are unknown, or the pattern is invalid.</summary>
    public static KnownRegex? Of(KnownText? text, RegexOptions? options) =>
        text is not null && options is { } known && Pattern.TryParse(text.Value, known, out var pattern, out _) ? new(pattern, text) : null;

    public bool MeansTheSameAs(KnownRegex other) =>
        Text.Value == other.Text.Value && Pattern.Tree.Options == other.Pattern.Tree.Options && NamesCulture == other.NamesCulture;
}
