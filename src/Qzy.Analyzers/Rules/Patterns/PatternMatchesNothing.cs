using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>
/// A pattern that no string matches. The finding stands at the assertion without which some would, if there is one.
/// </summary>
internal sealed class PatternMatchesNothing() : PatternRule(Descriptor)
{
    /// <summary>Each suspect costs a question.</summary>
    private const int MaxSuspects = 8;

    private const string Headline = "This pattern matches nothing";

    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY0004",
        "Pattern matches nothing",
        "Reliability",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "No string matches this pattern.");

    /// <summary>
    /// The fault of a <c>$</c> or a <c>^</c> in the midst of a dead part, which would come alive if that were escaped.
    /// </summary>
    public static PatternFault? LiteralAnchor(
        PatternInspection inspection, Node dead, DiagnosticDescriptor descriptor, string headline)
    {
        foreach (var anchor in dead.DescendantsAndSelf().Where(MayBeMeantAsCharacter).Take(MaxSuspects))
        {
            var escape = PatternEdit.Insert(anchor.Span.Start, @"\");
            if (inspection.Edited(escape) is not { } escaped)
                continue;
            if (inspection.Example(escaped, butNotBy: inspection.Pattern) is not { } example)
                continue;

            var meaning = anchor.IsStartAnchor()
                ? @"'^' is an anchor for the start, not a caret; with '\^'"
                : @"'$' is an anchor for the end, not a dollar sign; with '\$'";
            var message = $"{headline}: {meaning} the pattern matches {Wording.Example(example)}";
            return new PatternFault(descriptor, anchor.Span, message)
            {
                Kind = FaultKind.LiteralAnchor,
                Example = example,
                Edits = [escape],
                IsDoubtful = MayBeMeantAsAnchor(anchor, inspection),
                Intended = inspection.Accepted(escaped),
            };
        }
        return null;
    }

    protected override IEnumerable<PatternFault> FindFaults(PatternInspection inspection)
    {
        var root = inspection.Tree.Root;
        if (!root.HasAssertion() || SampleMatcher.FindsMatchThrough(root, Anchoring.None))
            yield break;
        if (inspection.DependsOnSearchStart || inspection.Tree.FailsOnPurpose())
            yield break;
        if (!inspection.Refutes(inspection.Matches(inspection.Pattern)))
            yield break;

        yield return Slashes(inspection)
            ?? LiteralAnchor(inspection, root, Descriptor, Headline)
            ?? AssertionToBlame(inspection)
            ?? Conflict(root, "no string satisfies all its parts at once");
    }

    /// <summary>In <c>(^|\s)</c> and <c>(\s|$)</c> the anchor is meant as one, even where it cannot match.</summary>
    private static bool MayBeMeantAsCharacter(Node node)
    {
        if (node is not AnchorNode { Span.Length: 1 } || node.IsAnchorInPlace())
            return false;
        return node.Parent is not AlternationNode choice || !choice.Has(IsSeparator);

        static bool IsSeparator(Node part) =>
            part is CharacterNode one && (one.Set.Contains(' ') || one.Set.Contains('\n'));
    }

    /// <summary>Whether something other than a lost backslash explains the anchor as well.</summary>
    private static bool MayBeMeantAsAnchor(Node anchor, PatternInspection inspection)
    {
        // `$never`, `^$a` and `nothing^` may be meant to fail.
        var (tree, items) = (inspection.Tree, anchor.Parent!.Items());
        var isAtEdge = anchor.SiblingsBefore().All(part => part is AnchorNode) || anchor.SiblingsAfter().All(part => part is AnchorNode);
        if (isAtEdge && tree.Text.All(character => char.IsLetter(character) || "$^.*+ _-".Contains(character)))
            return true;

        // `^[a]` may be a slip for `[^a]`.
        var next = anchor.SiblingsAfter().FirstOrDefault();
        if (anchor.IsStartAnchor() && next is not null && tree.Text[next.Span.Start] == '[')
            return true;

        // A group that is anchored at both ends was a whole pattern once.
        if (anchor.Parent != tree.Root && items[0].IsStartAnchor() && items[items.Length - 1].IsEndAnchor())
            return true;

        if (anchor.Parent is SequenceNode && (anchor.IsStartAnchor() ? OpensItsPart(anchor, tree) : ClosesItsPart(anchor, tree)))
            return true;

        // An anchor beside a line break lacks RegexOptions.Multiline.
        return inspection.Edited(new PatternEdit(anchor.Span, $"(?m:{tree.TextOf(anchor.Span)})")) is not { } byLines
            || inspection.Example(byLines, butNotBy: inspection.Pattern) is not null;
    }

    /// <summary>As after a stray space, and in <c>(^&gt;)</c> for <c>[^&gt;]</c>.</summary>
    private static bool OpensItsPart(Node caret, PatternTree tree) => caret.SiblingsBefore().All(part => tree.LiteralOf(part) == ' ');

    /// <summary>As before a stray space, and as the partner of a <c>^</c> in <c>^yes$/i</c> and <c>^[A-Z]{2}$[0-9]+</c>.</summary>
    private static bool ClosesItsPart(Node dollar, PatternTree tree)
    {
        var rest = dollar.SiblingsAfter().ToList();
        if (rest.Count > 0 && rest.TrueForAll(part => tree.LiteralOf(part) == ' '))
            return true;
        var before = dollar.SiblingsBefore().ToList();
        if (rest.Count == 0 || !before.Exists(part => part.IsStartAnchor()))
            return false;
        var followsField = tree.LiteralOf(before[before.Count - 1]) is null && MayBeText(before[before.Count - 1]);
        return followsField || !MayBeText(rest[0]);

        static bool MayBeText(Node item) => item.Has(part => part.MayBeLetterOrDigit());
    }

    /// <summary>A pattern that is copied from JavaScript with its delimiters: <c>/^a$/</c>.</summary>
    private static PatternFault? Slashes(PatternInspection inspection)
    {
        var text = inspection.Tree.Text;
        var close = text.LastIndexOf('/');
        var flags = text.Substring(close + 1);
        if (text[0] != '/' || close == 0 || !flags.All("gimsu".Contains))
            return null;

        PatternEdit[] edits = [PatternEdit.Delete(0, 1), PatternEdit.Delete(close, text.Length)];
        if (inspection.Edited(edits) is not { } bare || inspection.Example(inspection.Matches(bare)) is not { } example)
            return null;
        var reason =
            $"its slashes are characters to match, not delimiters; without them it matches {Wording.Example(example)}";
        return new PatternFault(Descriptor, new PatternSpan(0, text.Length), $"{Headline}: {reason}")
        {
            Kind = FaultKind.Slashes,
            Example = example,

            // Flags would have to become options.
            Edits = flags.Length == 0 ? edits : [],
        };
    }

    private static PatternFault? AssertionToBlame(PatternInspection inspection)
    {
        var suspects = inspection.Tree.Root.DescendantsAndSelf()
            .Where(node => node.IsAssertion() && node is not ExpressionConditionalNode)
            .OrderBy(Innocence);
        foreach (var suspect in suspects.Take(MaxSuspects))
        {
            var relaxed = inspection.Edited(Repairs.Relax(inspection.Tree, suspect));
            if (relaxed is null || inspection.Example(inspection.Matches(relaxed)) is not { } example)
                continue;

            var reason = suspect switch
            {
                CharacterNode => "holds no character",
                AtomicNode => $"never gives back what the rest needs, so even {Wording.Example(example)} fails",
                _ => $"rules out every string that the rest matches, such as {Wording.Example(example)}",
            };
            return Conflict(suspect, $"{inspection.Quote(suspect.Span)} {reason}") with { Example = example };
        }
        return null;
    }

    /// <summary>
    /// A clash of <c>^</c> with a <c>\b</c> or a lookaround is seldom the anchor's fault, least of all in its usual
    /// place.
    /// </summary>
    private static int Innocence(Node assertion)
    {
        if (assertion.IsAnchorInPlace())
            return 2;
        return assertion.IsStartAnchor() || assertion.IsEndAnchor() ? 1 : 0;
    }

    private static PatternFault Conflict(Node part, string reason) =>
        new(Descriptor, part.Span, $"{Headline}: {reason}") { Kind = FaultKind.Conflict };
}
