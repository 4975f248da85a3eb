using System.Text.RegularExpressions;
using Qzy.Analyzers.Patterns;
using Qzy.Analyzers.Rules;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// Finds an input under which a group has a given value. The solver knows which values a group can have, but not which one the
/// matcher picks, so its input is tried on the real <see cref="Regex"/>. No proof rests on this.
/// </summary>
internal static class GroupExample
{
    /// <summary>Thousands of times what a match of a short example takes, so that a busy machine gives the same findings.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromMilliseconds(500);

    /// <param name="group">The group.</param>
    /// <param name="wanted">Values under which the facts hold, of which the group's is aimed for.</param>
    /// <param name="facts">What must hold of the input and of all the groups of its match.</param>
    /// <param name="decider">The solver.</param>
    public static string? Find(MatchGroup group, Model wanted, List<Formula> facts, Decider decider)
    {
        var input = group.Input ?? Unknown.String();
        var value = wanted.Satisfies(group.Success) ? wanted[group.Text] : null;
        foreach (var (regex, node) in group.Nodes)
        {
            if (WithValue(regex.Pattern.Tree, (node as GroupNode)?.Body ?? node, value) is not { } inputs
                || decider.Solve([input.Ask(new TextQuestion(inputs, inputs)), .. facts]).Model is not { } model
                || input.In(model) is not { } text)
            {
                continue;
            }
            if (Matches(regex, text, group.Input is null).Exists(match => facts.TrueForAll(group.Match.AsIn(match, regex, model).Satisfies)))
                return text;
        }
        return null;
    }

    /// <summary>The strings with a match in which a part of the pattern takes this text, or takes no part.</summary>
    private static Language? WithValue(PatternTree tree, Node part, string? text)
    {
        var marked = PatternEdit.Apply(tree.Text, [new(part.Span, text is null ? "(?!)" : $"(?:{Regex.Escape(text)})")]);
        if (!Pattern.TryParse(marked, tree.Options, out var pattern, out _))
            return null;
        var mark = pattern.Tree.Root.DescendantsAndSelf().LastOrDefault(node => node is GroupNode && node.Span.Start == part.Span.Start);
        return text is null || mark is null ? pattern.Search : pattern.SearchThrough(mark);
    }

    private static List<Match> Matches(KnownRegex regex, string text, bool all)
    {
        const RegexOptions Meaningful = RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.ExplicitCapture
            | RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace | RegexOptions.RightToLeft | RegexOptions.ECMAScript;
        try
        {
            var real = new Regex(regex.Text.Value, (regex.Pattern.Tree.Options & Meaningful) | RegexOptions.CultureInvariant, Timeout);
            return [.. real.Matches(text).Cast<Match>().Take(all ? int.MaxValue : 1)];
        }
        catch (Exception error) when (error is ArgumentException or RegexMatchTimeoutException)
        {
            return [];
        }
    }
}
