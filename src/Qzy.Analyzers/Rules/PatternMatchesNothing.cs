using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY0004. The finding stands at the one assertion without which the pattern would match, if there is one.</summary>
internal static class PatternMatchesNothing
{
    /// <summary>Each suspect costs a query.</summary>
    private const int MaxSuspects = 8;

    private const string Verdict = "This pattern matches nothing";

    /// <summary>Well-known ways to write a regex that never matches.</summary>
    private static readonly string[] Idioms = ["a^", ".^", "$.", @"^\b$"];

    /// <returns>Whether the pattern matches nothing, so that no other rule has anything to add.</returns>
    public static bool Check(Inspection inspection)
    {
        var root = inspection.Tree.Root;
        if (!root.HasAssertion() || Probe.FindsWayThrough(root, wholeValue: false) || DependsOnStartPosition(inspection)
            || !inspection.Refutes(inspection.Matches(inspection.Pattern)))
        {
            return false;
        }
        if (!FailsOnPurpose(root) && !Idioms.Contains(inspection.Tree.Text))
        {
            inspection.Faults.Add(
                Slashes(inspection)
                ?? LiteralAnchor(inspection, root, Descriptors.MatchesNothing, Verdict)
                ?? Culprit(inspection)
                ?? new(Descriptors.MatchesNothing, FaultKind.Conflict, root.Span, $"{Verdict}: no string satisfies all its parts at once"));
        }
        return true;
    }

    /// <summary>The solver takes <c>\G</c> for the start of the text, but a later match, or a <c>startat</c>, puts it anywhere.</summary>
    public static bool DependsOnStartPosition(Inspection inspection) =>
        !inspection.IsWholeValue && inspection.Tree.Root.Has(static node => node is AnchorNode { Kind: Anchor.SearchStart });

    /// <summary>Whether the node holds <c>(?!)</c>, which is how one says "fail".</summary>
    public static bool FailsOnPurpose(Node node) =>
        node.Has(static part => part is LookaroundNode { IsNegated: true, Body: SequenceNode { Children: [] } });

    /// <summary>The fault of a <c>$</c> or <c>^</c> in the midst of a dead part that would come alive if it were escaped.</summary>
    public static PatternFault? LiteralAnchor(Inspection inspection, Node dead, DiagnosticDescriptor rule, string verdict)
    {
        foreach (var anchor in dead.DescendantsAndSelf().Where(MayBeLiteral).Take(MaxSuspects))
        {
            var escape = PatternEdit.Insert(anchor.Span.Start, @"\");
            if (inspection.Edited(escape) is not { } escaped
                || inspection.Example(inspection.Matches(escaped) & !inspection.Matches(inspection.Pattern)) is not { } example)
            {
                continue;
            }
            var meaning = anchor.IsStartAnchor()
                ? @"'^' is an anchor for the start, not a caret; with '\^'"
                : @"'$' is an anchor for the end, not a dollar sign; with '\$'";
            return new(rule, FaultKind.LiteralAnchor, anchor.Span, $"{verdict}: {meaning} the pattern matches {Wording.Example(example)}")
            {
                Example = example,
                Edits = [escape],
            };
        }
        return null;

        // In (^|\s) and (\s|$) the anchor is meant as one, even where it cannot match.
        bool MayBeLiteral(Node node) =>
            node is AnchorNode { Span.Length: 1 } && !node.IsAtEdge(atStart: node.IsStartAnchor())
            && !(node.Parent is AlternationNode choice && Array.Exists(choice.Children, static other => other.Has(IsSeparator)));

        static bool IsSeparator(Node node) => node is CharacterNode one && (one.Set.Contains(' ') || one.Set.Contains('\n'));
    }

    /// <summary>A pattern copied from JavaScript with its delimiters: <c>/^a$/</c>.</summary>
    private static PatternFault? Slashes(Inspection inspection)
    {
        var text = inspection.Tree.Text;
        var close = text.LastIndexOf('/');
        if (text[0] != '/' || close == 0 || text.Substring(close + 1).Any(flag => !"gimsu".Contains(flag)))
            return null;
        PatternEdit[] edits = [new(new(0, 1), ""), new(new(close, text.Length), "")];
        if (inspection.Edited(edits) is not { } bare || inspection.Example(inspection.Matches(bare)) is not { } example)
            return null;
        var message = $"{Verdict}: its slashes are characters to match, not delimiters; without them it matches {Wording.Example(example)}";
        return new(Descriptors.MatchesNothing, FaultKind.Slashes, new(0, text.Length), message)
        {
            Example = example,
            Edits = close == text.Length - 1 ? edits : [],
        };
    }

    private static PatternFault? Culprit(Inspection inspection)
    {
        // Anchors come last: a clash of ^ with a \b or a lookaround is seldom the anchor's fault.
        var suspects = inspection.Tree.Root.DescendantsAndSelf()
            .Where(node => node is AnchorNode or LookaroundNode or AtomicNode or CharacterNode { Set.IsEmpty: true })
            .OrderBy(node => node.IsStartAnchor() || node.IsEndAnchor() ? (node.IsAtEdge(node.IsStartAnchor()) ? 2 : 1) : 0);
        foreach (var suspect in suspects.Take(MaxSuspects))
        {
            var relaxed = suspect is AtomicNode atomic ? $"(?:{inspection.Tree.TextOf(atomic.Body.Span)})" : "(?:)";
            if (inspection.Edited(new PatternEdit(suspect.Span, relaxed)) is not { } rest
                || inspection.Example(inspection.Matches(rest)) is not { } example)
            {
                continue;
            }
            var reason = suspect switch
            {
                CharacterNode => "holds no character",
                AtomicNode => $"never gives back what the rest needs, so even {Wording.Example(example)} fails",
                _ => $"rules out every string that the rest matches, such as {Wording.Example(example)}",
            };
            var message = $"{Verdict}: {inspection.Quote(suspect.Span)} {reason}";
            return new(Descriptors.MatchesNothing, FaultKind.Conflict, suspect.Span, message) { Example = example };
        }
        return null;
    }
}
