using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy;

/// <summary>A parsed pattern, and the languages that it stands for. Immutable, and shared through <see cref="PatternCache"/>.</summary>
internal sealed class Pattern
{
    public Pattern(PatternTree tree)
    {
        Tree = tree;
        Search = Describe(translation => translation.Search(), replay: this);
    }

    public readonly PatternTree Tree;

    /// <summary>The strings for which <c>IsMatch</c> is true.</summary>
    public readonly Language Search;

    /// <summary>The strings that the matcher's first match covers from end to end: what <c>[RegularExpression]</c> asks for.</summary>
    public Language FirstMatchSpansValue => field ??= Describe(translation => translation.FirstMatchSpansValue());

    /// <summary>What <see cref="Search"/> would be if the runtime had no faults. It is good only for guessing an example.</summary>
    public Language Documented => field ??= Describe(translation => translation.SearchAsDocumented());

    /// <exception cref="PatternException">The pattern is not valid.</exception>
    public static Pattern Parse(string text, RegexOptions options, CancellationToken cancellation = default) =>
        TryParse(text, options, out var pattern, out var error, cancellation) ? pattern : throw error;

    public static bool TryParse(
        string text,
        RegexOptions options,
        [NotNullWhen(true)] out Pattern? pattern,
        [NotNullWhen(false)] out PatternException? error,
        CancellationToken cancellation = default)
    {
        error = null;
        pattern = PatternCache.Find(text, options);
        if (pattern is null && PatternParser.TryParse(text, options, Casing.NonTurkish, out var tree, out error, cancellation))
            pattern = PatternCache.Add(new Pattern(tree));
        return pattern is not null;
    }

    /// <summary>An upper bound of the strings with a match that goes through this node of <see cref="Tree"/>.</summary>
    public Language SearchThrough(Node node) => Describe(translation => new Bounds(translation.Through(node, wholeValue: false)));

    /// <summary>An upper bound of the strings with a match, first or not, that covers them and goes through this node.</summary>
    public Language WholeValueThrough(Node node) => Describe(translation => new Bounds(translation.Through(node, wholeValue: true)));

    /// <summary>An upper bound of what the group captures, when it takes part. Group 0 is the whole match.</summary>
    public Language GroupValues(int number) => Describe(translation => new Bounds(translation.GroupValues(number)));

    /// <summary>True only if the group has captured in every match.</summary>
    public bool AlwaysCaptures(int number) => Captures.AlwaysTakesPart(Tree, number);

    private Language Describe(Func<Translation, Bounds> describe, Pattern? replay = null) =>
        new(
            (casing, cancellation) => describe(new Translation(Tree.Under(casing, cancellation), cancellation)),
            Tree.DependsOnCulture,
            replay);
}
