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
            foreach (var inputs in WithValue(regex.Pattern.Tree, (node as GroupNode)?.Body ?? node, value))
            {
                if (decider.Solve([input.Ask(new TextQuestion(inputs, inputs)), .. facts]).Model is { } model && input.In(model) is { } text
                    && Matches(regex, text, all: group.Input is null).Exists(real => Holds(group.Match.AsIn(real, regex, model))))
                {
                    return text;
                }
            }
        }
        return null;

        bool Holds(Model model) => facts.TrueForAll(model.Satisfies);
    }

    /// <summary>The strings with a match in which a part takes this text, or no part: first those that are nothing but the match.</summary>
    private static Language[] WithValue(PatternTree tree, Node part, string? text)
    {
        var marked = PatternEdit.Apply(tree.Text, [new(part.Span, text is null ? "(?!)" : $"(?:{Regex.Escape(text)})")]);
        if (!Pattern.TryParse(marked, tree.Options, out var pattern, out _))
            return [];
        var root = pattern.Tree.Root;
        var mark = root.DescendantsAndSelf().LastOrDefault(node => node is GroupNode && node.Span.Start == part.Span.Start) ?? root;
        return [pattern.WholeValueThrough(mark), pattern.SearchThrough(mark)];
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
