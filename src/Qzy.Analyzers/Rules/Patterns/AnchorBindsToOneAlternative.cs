using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary><c>^a|b$</c> where <c>^(a|b)$</c> was meant, and not "starts with a, or ends with b".</summary>
internal sealed class AnchorBindsToOneAlternative() : PatternRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY1003",
        "Anchor binds to one alternative only",
        "Usage",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "An anchor belongs to the alternative that it stands in, unless the alternatives are grouped.");

    protected override IEnumerable<PatternFault> FindFaults(PatternInspection inspection)
    {
        // [RegularExpression] wants the whole value, with anchors or without.
        if (inspection.IsWholeValue || inspection.Tree.Root.WithoutGroups() is not AlternationNode alternation)
            yield break;
        if (OuterAnchors.Of(alternation) is not { } anchors || !SeemsOneList(alternation, anchors, inspection.Tree))
            yield break;
        if (IsUsedOnEitherEnd(alternation, inspection))
            yield break;

        PatternEdit[] edits =
        [
            PatternEdit.Insert(anchors.Start?.Span.End ?? alternation.Span.Start, "(?:"),
            PatternEdit.Insert(anchors.End?.Span.Start ?? alternation.Span.End, ")"),
        ];
        if (inspection.Edited(edits) is not { } grouped)
            yield break;
        var getsThrough = inspection.Matches(inspection.Pattern) & !inspection.Matches(grouped);
        if (inspection.Example(getsThrough & !inspection.Input.Contains("\n")) is not { } example)
            yield break;

        var message =
            $"{Binding(anchors, inspection)}, so {Wording.Example(example)} matches; put the alternatives in a group";
        yield return new PatternFault(Descriptor, alternation.Span, message)
        {
            Kind = FaultKind.UngroupedAlternatives,
            Example = example,
            Edits = edits,
            IsDoubtful = MayBeAffixesOfName(alternation, anchors, inspection.Tree),
        };
    }

    /// <summary>
    /// Replacing is how ends are trimmed. A group around anchors and all is most often there to capture either end.
    /// </summary>
    private static bool IsUsedOnEitherEnd(AlternationNode alternation, PatternInspection inspection) =>
        inspection.Use.HasAny(PatternUse.Edit) || (alternation != inspection.Tree.Root && inspection.Use != PatternUse.Test);

    private static string Binding(OuterAnchors anchors, PatternInspection inspection)
    {
        if (anchors.Start is null)
            return $"{inspection.Quote(anchors.End!.Span)} binds only to the last alternative";
        var ofStart = $"{inspection.Quote(anchors.Start.Span)} binds only to the first alternative";
        return anchors.End is null ? ofStart : $"{ofStart} and {inspection.Quote(anchors.End.Span)} only to the last";
    }

    /// <summary>
    /// Whether the alternatives read as things of one kind, to all of which the anchors should apply.
    /// </summary>
    private static bool SeemsOneList(AlternationNode alternation, OuterAnchors anchors, PatternTree tree)
    {
        var bodies = Array.ConvertAll(
            alternation.Children, one => Array.FindAll(one.Items(), item => !anchors.Include(item)));
        if (Array.Exists(bodies, body => body.Length == 0))
            return false;
        if (anchors.Start is null || anchors.End is null)
            return AreLikeWords(bodies, tree);
        return !SeemPrefixAndSuffix(bodies[0], bodies[bodies.Length - 1], tree);
    }

    /// <summary>
    /// With one anchor, only a list of words that are all dressed alike shows the intent: <c>\.jpg|\.png$</c>.
    /// </summary>
    private static bool AreLikeWords(Node[][] bodies, PatternTree tree)
    {
        if (bodies.SelectMany(body => body).Any(item => tree.LiteralOf(item) is null))
            return false;
        var words = Array.ConvertAll(bodies, body => string.Concat(body.Select(tree.LiteralOf)));
        var signs = words.Select(word => string.Concat(word.Where(character => !char.IsLetterOrDigit(character))));
        return words.All(word => word.Count(char.IsLetterOrDigit) >= 2)
            && words.Distinct().Count() == words.Length
            && signs.Distinct().Count() == 1;
    }

    /// <summary>
    /// Padding, as in <c>^\s|\s$</c>; the same thing at both ends; or affixes, as in <c>^tmp_|\.bak$</c>.
    /// </summary>
    private static bool SeemPrefixAndSuffix(Node[] first, Node[] last, PatternTree tree)
    {
        if (IsPadding(first) || IsPadding(last) || TextOf(first) == TextOf(last))
            return true;
        if (SeparatorOf(first[first.Length - 1], tree) is { } closing && closing != SeparatorOf(last[last.Length - 1], tree))
            return true;
        var lastIsSuffix = SeparatorOf(last[0], tree) is { } opening && opening != SeparatorOf(first[0], tree);
        return lastIsSuffix && !first.Any(item => item.HasCapture());

        string TextOf(Node[] items) => string.Concat(items.Select(item => tree.TextOf(item.Span)));
    }

    /// <summary>As in <c>^Base|Impl$</c> and <c>^test|tests$</c>, which read as well the way they are written.</summary>
    private static bool MayBeAffixesOfName(AlternationNode alternation, OuterAnchors anchors, PatternTree tree)
    {
        if (alternation.Children is not [var first, var last] || anchors is not { Start: { } start, End: { } end })
            return false;
        var prefix = tree.TextOf(new PatternSpan(start.Span.End, first.Span.End));
        var suffix = tree.TextOf(new PatternSpan(last.Span.Start, end.Span.Start));
        var isWordOfName = suffix is [>= 'A' and <= 'Z', >= 'a' and <= 'z', ..];
        return isWordOfName || suffix.IndexOf(prefix, StringComparison.OrdinalIgnoreCase) >= 0;
    }

    /// <summary>Whether it has no letter or digit in it, or is one negated class.</summary>
    private static bool IsPadding(Node[] items) =>
        items is [ClassNode { IsNegated: true }] || !Array.Exists(items, item => item.Has(IsPartOfWord));

    private static bool IsPartOfWord(Node node) =>
        node is CharacterNode one && !one.Set.Contains(' ') && one.MayBeLetterOrDigit();

    /// <summary>The character that an item is, if it is one that joins an affix to a name.</summary>
    private static char? SeparatorOf(Node item, PatternTree tree)
    {
        if (item is CharacterNode one && one.Set.Equals(CharClasses.Space))
            return ' ';
        return tree.LiteralOf(item) is { } sign && @"._-/\: @".Contains(sign) ? sign : null;
    }

    /// <summary>
    /// The anchor that starts the first alternative, and the one that ends the last. One of them may be missing.
    /// </summary>
    private sealed record OuterAnchors(Node? Start, Node? End)
    {
        /// <summary>
        /// Null if there is neither; or if there is any other, which shows that the author knows how they bind.
        /// </summary>
        public static OuterAnchors? Of(AlternationNode alternation)
        {
            var (first, last) = (alternation.Children[0], alternation.Children[alternation.Children.Length - 1]);
            var anchors = new OuterAnchors(
                first.Items() is [var head, _, ..] && head.IsStartAnchor() ? head : null,
                last.Items() is [.., _, var tail] && tail.IsEndAnchor() ? tail : null);
            if (anchors is { Start: null, End: null })
                return null;
            return alternation.Has(node => (node.IsStartAnchor() || node.IsEndAnchor()) && !anchors.Include(node))
                ? null
                : anchors;
        }

        public bool Include(Node node) => node == Start || node == End;
    }
}
