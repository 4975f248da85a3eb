using System.Text.RegularExpressions;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>
/// Finds an input under which a group has a given value. The solver knows which values a group can have, but not which
/// one the matcher picks, so each input is tried on the real <see cref="Regex"/>. No proof rests on this.
/// </summary>
internal static class GroupExample
{
    private const RegexOptions OptionsWithMeaning =
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.Singleline | RegexOptions.ExplicitCapture
        | RegexOptions.IgnorePatternWhitespace | RegexOptions.RightToLeft | RegexOptions.ECMAScript;

    /// <summary>
    /// Thousands of times what a match of a short example takes, so that a busy machine gives the same findings.
    /// </summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromMilliseconds(500);

    /// <param name="group">The group.</param>
    /// <param name="searched">The string that is searched. Null if that may be any.</param>
    /// <param name="wanted">A valuation under which the facts hold. The group's value in it is aimed for.</param>
    /// <param name="facts">What must hold of the input, and of all the groups of its match.</param>
    /// <param name="solver">Proposes inputs.</param>
    public static string? Find(MatchGroup group, Value? searched, Valuation wanted, List<Formula> facts, PathSolver solver)
    {
        var input = searched ?? Unknown.AnyString();
        var value = wanted.Satisfies(group.Success) ? wanted[group.Text] : null;
        foreach (var (regex, node) in group.Nodes())
        {
            foreach (var inputs in InputsWithValue(regex.Tree, (node as GroupNode)?.Body ?? node, value))
            {
                var valuation = solver.Solve([input.Ask(TextQuestion.IsIn(inputs)), .. facts]).Valuation;
                if (valuation is null || input.TextIn(valuation) is not { } text)
                    continue;

                // A match whose input is not known comes from a loop, and may be any of them.
                var real = RealMatches(regex, text, mostMatches: group.Input is null ? int.MaxValue : 1);
                if (real.Exists(match => facts.TrueForAll(group.Match.AsIn(match, regex, valuation).Satisfies)))
                    return text;
            }
        }
        return null;
    }

    /// <summary>
    /// The strings with a match in which the part takes this text, or, for null, takes no part. Those that are nothing
    /// but the match come first.
    /// </summary>
    private static Language[] InputsWithValue(PatternTree tree, Node part, string? text)
    {
        var pinned = new PatternEdit(part.Span, text is null ? "(?!)" : $"(?:{Regex.Escape(text)})");
        if (PatternEdit.Apply(tree, pinned) is not { Tree.Root: var root } pattern)
            return [];
        var groups = root.DescendantsAndSelf().OfType<GroupNode>();
        var pin = groups.LastOrDefault(group => group.Span.Start == part.Span.Start) ?? root;
        return [pattern.WholeValueThrough(pin), pattern.SearchThrough(pin)];
    }

    /// <summary>None if the real <see cref="Regex"/> takes too long.</summary>
    public static List<Match> RealMatches(KnownRegex regex, string text, int mostMatches)
    {
        try
        {
            var options = (regex.Tree.Options & OptionsWithMeaning) | RegexOptions.CultureInvariant;
            return [.. new Regex(regex.Text.Value, options, Timeout).Matches(text).Cast<Match>().Take(mostMatches)];
        }
        catch (Exception error) when (error is ArgumentException or RegexMatchTimeoutException)
        {
            return [];
        }
    }
}
