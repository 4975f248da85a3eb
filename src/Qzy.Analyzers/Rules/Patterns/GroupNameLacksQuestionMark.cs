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
        "img", "pre", "font", "head", "html", "span", "table", "script", "strong",
    ];

    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection)
    {
        var tree = inspection.Tree;
        if (!tree.Text.Contains("(<"))
            return [];

        var groups = tree.Root.DescendantsAndSelf().OfType<GroupNode>().ToList();
        var openings = groups.Select(group => (Group: group, Written: Opening.Match(tree.Text, group.Span.Start)))
            .Where(one => one.Written.Success)
            .ToList();

        // A pattern with any other angle bracket is about markup.
        var brackets = tree.Root.DescendantsAndSelf().Count(node => tree.LiteralOf(node) is '<' or '>');
        if (brackets > 2 * openings.Count)
            return [];

        return openings.Select(one => FaultOf(one.Group, one.Written, inspection)).OfType<PatternFault>();
    }

    private static bool IsMoreThanSpace(Node part) => part is CharacterNode one && !one.Set.Equals(CharClasses.Space);

    private static PatternFault? FaultOf(GroupNode group, Match written, PatternInspection inspection)
    {
        var (name, span) = (written.Groups["name"].Value, new PatternSpan(written.Index, written.Index + written.Length));
        var hasBody = group.Body.Has(part => part.Span.Start >= span.End && IsMoreThanSpace(part));
        if (!hasBody || Tags.Contains(name, StringComparer.OrdinalIgnoreCase) || inspection.Yielding.IsReadInVain(name, inspection.Subject))
            return null;

        var edit = PatternEdit.Insert(span.Start + 1, "?");
        if (inspection.ExampleOfMatch(inspection.Edited(edit), butNotBy: inspection.Pattern) is not { } example)
            return null;

        var message = $"Without its '?', {inspection.Quote(span)} names no group but looks for that text, "
            + $"so {Wording.Example(example)} does not match; write {Wording.Code($"(?<{name}>")}";

        // A named group is numbered after the others, so code that reads groups by number may have to change.
        return Typo(FaultKind.GroupWithoutQuestionMark, span, message) with { Example = example, Edits = [edit], IsDoubtful = true };
    }
}
