using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY1003: <c>^a|b$</c> where <c>^(a|b)$</c> was meant, and not "starts with a, or ends with b".</summary>
internal static class AnchorBindsToOneAlternative
{
    public static void Check(Inspection inspection)
    {
        // [RegularExpression] wants the whole value, with anchors or without.
        var tree = inspection.Tree;
        if (inspection.IsWholeValue || tree.Root.WithoutGroups() is not AlternationNode { Children: [var first, .., var last] } alternation)
            return;
        var start = first.Items() is [var head, _, ..] && head.IsStartAnchor() ? head : null;
        var end = last.Items() is [.., _, var tail] && tail.IsEndAnchor() ? tail : null;
        if ((start ?? end) is null || alternation.Has(node => node != start && node != end && (node.IsStartAnchor() || node.IsEndAnchor())))
            return;

        var bodies = Array.ConvertAll(alternation.Children, one => Array.FindAll(one.Items(), item => item != start && item != end));
        var seemsAList = start is not null && end is not null
            ? !SeemsPrefixAndSuffix(tree, bodies[0], bodies[bodies.Length - 1])
            : AreLikeWords(tree, bodies);
        if (!seemsAList || Array.Exists(bodies, body => body.Length == 0))
            return;

        // Replacing is how ends are trimmed. A group around anchors and all is most often there to capture either end.
        if (inspection.Use == PatternUse.Edit || (tree.Root != alternation && inspection.Use != PatternUse.Test))
            return;

        PatternEdit[] edits =
        [
            PatternEdit.Insert(start?.Span.End ?? alternation.Span.Start, "(?:"),
            PatternEdit.Insert(end?.Span.Start ?? alternation.Span.End, ")"),
        ];
        if (inspection.Edited(edits) is not { } grouped
            || inspection.Example(inspection.MatchesButNot(grouped) & !inspection.Input.Contains("\n")) is not { } example)
        {
            return;
        }

        var binding = start is null ? $"{inspection.Quote(end!.Span)} binds only to the last alternative"
            : end is null ? $"{inspection.Quote(start.Span)} binds only to the first alternative"
            : $"{inspection.Quote(start.Span)} binds only to the first alternative and {inspection.Quote(end.Span)} only to the last";
        var message = $"{binding}, so {Wording.Example(example)} matches; put the alternatives in a group";
        inspection.Faults.Add(new(Descriptors.AnchorBindsToOneAlternative, FaultKind.UngroupedAlternatives, alternation.Span, message)
        {
            Example = example,
            Edits = edits,
        });
    }

    /// <summary>Padding, as in <c>^\s|\s$</c>; the same thing at both ends; or affixes, as in <c>^tmp_|\.bak$</c>.</summary>
    private static bool SeemsPrefixAndSuffix(PatternTree tree, Node[] first, Node[] last) =>
        IsPadding(first) || IsPadding(last) || Spelling(tree, first) == Spelling(tree, last)
        || (Separator(tree, first[first.Length - 1]) is { } closing && closing != Separator(tree, last[last.Length - 1]))
        || (Separator(tree, last[0]) is { } opening && opening != Separator(tree, first[0]) && !first.Any(item => item.HasCapture()));

    /// <summary>Whether it has no letter or digit in it, or is one negated class.</summary>
    private static bool IsPadding(Node[] items) =>
        items is [ClassNode { IsNegated: true }] || !Array.Exists(items, item => item.Has(IsWordy));

    private static bool IsWordy(Node node) =>
        node is CharacterNode one && !one.Set.Contains(' ') && !(one.Set & (CharClasses.Word - CharSet.Of('_'))).IsEmpty;

    /// <summary>The character at the edge of an item, if it is one that joins an affix to a name.</summary>
    private static char? Separator(PatternTree tree, Node item) =>
        item is CharacterNode one && one.Set.Equals(CharClasses.Space) ? ' '
        : tree.LiteralOf(item) is ('.' or '_' or '-' or '/' or '\\' or ':' or ' ' or '@') and var separator ? separator
        : null;

    /// <summary>With one anchor, only a list of words that are all dressed alike shows the intent: <c>\.jpg|\.png$</c>.</summary>
    private static bool AreLikeWords(PatternTree tree, Node[][] bodies)
    {
        var words = Array.ConvertAll(bodies, body => string.Concat(body.Select(item => tree.LiteralOf(item) ?? '\0')));
        return words.All(word => word.IndexOf('\0') < 0 && word.Count(char.IsLetterOrDigit) >= 2)
            && words.Distinct().Count() == words.Length
            && words.Select(word => string.Concat(word.Where(character => !char.IsLetterOrDigit(character)))).Distinct().Count() == 1;
    }

    private static string Spelling(PatternTree tree, Node[] items) => string.Concat(items.Select(item => tree.TextOf(item.Span)));
}
