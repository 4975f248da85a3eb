using System.Text.RegularExpressions;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary><c>(&lt;name&gt;...)</c>, which looks for that text, where a named group was meant.</summary>
internal sealed class GroupNameLacksQuestionMark : TypoRule
{
    private static readonly Regex Opening = new(@"\G\(<(?<name>[A-Za-z_][A-Za-z0-9_]*)>", RegexOptions.CultureInvariant);

    /// <summary>Tags that are seldom the name of a group, and often stand with no end tag.</summary>
    private static readonly string[] Tags =
    [
        "a", "b", "i", "u", "p", "s", "q", "br", "hr", "em", "li", "ol", "ul", "td", "th", "tr", "dd", "dt", "h1", "h2", "h3", "h4", "div",
        "img", "pre", "font", "head", "html", "span", "table", "script", "strong", "think",
    ];

    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection)
    {
        var tree = inspection.Tree;
        if (!tree.Text.Contains("(<"))
            return [];

        var openings = tree.Root.DescendantsAndSelf()
            .OfType<GroupNode>()
            .Select(group => (Group: group, Written: Opening.Match(tree.Text, group.Span.Start)))
            .Where(one => one.Written.Success && SeemsNamedGroup(one.Group, one.Written, tree))
            .Select(one => one.Written)
            .Take(MaxSuspects)
            .ToList();

        // A pattern with any other angle bracket is about markup.
        if (tree.Root.DescendantsAndSelf().Count(node => IsAngleBracket(node, tree)) > 2 * openings.Count)
            return [];

        var repaired = inspection.Edited(openings.Select(QuestionMarkFor));
        if (inspection.ExampleOfMatch(repaired, butNotBy: inspection.Pattern) is not { } example)
            return [];

        return openings.Where(opening => !inspection.Yielding.IsReadInVain(opening.Groups["name"].Value, inspection.Subject))
            .Select(opening => FaultOf(opening, example));
    }

    /// <summary>Something to capture must follow the name. <c>(&lt;none&gt;|\S+)</c> looks for that word.</summary>
    private static bool SeemsNamedGroup(GroupNode group, Match opening, PatternTree tree)
    {
        var first = group.Body is AlternationNode choice ? choice.Children[0] : group.Body;
        var rest = first.Items().Where(item => item.Span.Start >= opening.Index + opening.Length);
        return rest.Any(item => item.Has(part => part.MayBeLetterOrDigit()))
            && !Tags.Contains(opening.Groups["name"].Value, StringComparer.OrdinalIgnoreCase);
    }

    private static bool IsAngleBracket(Node node, PatternTree tree) => node is ClassNode
        ? tree.TextOf(node.Span).IndexOfAny(['<', '>']) >= 0
        : tree.LiteralOf(node) is '<' or '>';

    private static PatternEdit QuestionMarkFor(Match opening) => PatternEdit.Insert(opening.Index + 1, "?");

    private static PatternFault FaultOf(Match opening, string example)
    {
        var message = $"Without its '?', {Wording.Code(opening.Value)} names no group but looks for that text, "
            + $"so {Wording.Example(example)} does not match; write {Wording.Code(opening.Value.Insert(1, "?"))}";
        var fault = Typo(FaultKind.GroupWithoutQuestionMark, new PatternSpan(opening.Index, opening.Index + opening.Length), message);

        // A named group is numbered after the others, so code that reads groups by number may have to change.
        return fault with { Example = example, Edits = [QuestionMarkFor(opening)], IsDoubtful = true };
    }
}
