using System.Text.RegularExpressions;
using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>
/// Edits of a pattern's structure. Each method gives them in the order of the text, or none if it cannot.
/// </summary>
internal static class Repairs
{
    /// <summary>Makes the pattern span the whole string.</summary>
    public static PatternEdit[] AnchorBothEnds(PatternTree tree)
    {
        var items = tree.Root.Items();
        var start = items is [AnchorNode { Kind: Anchor.Start }, ..] ? Anchoring.None : Anchoring.Start;
        var end = items is [.., AnchorNode { Kind: Anchor.End }] ? Anchoring.None : Anchoring.End;
        return AnchorEnds(tree, start | end);
    }

    /// <summary>Adds an anchor at these ends. Alternatives need a group, and so an anchor at both.</summary>
    public static PatternEdit[] AnchorEnds(PatternTree tree, Anchoring ends)
    {
        var (open, close) = tree.Root is AlternationNode ? ("(?:", ")") : ("", "");
        var edits = new List<PatternEdit>();
        if (ends.HasFlag(Anchoring.Start))
            edits.Add(PatternEdit.Insert(tree.Root.Span.Start, @"\A" + open));
        if (ends.HasFlag(Anchoring.End))
            edits.Add(PatternEdit.Insert(tree.Root.Span.End, close + @"\z"));

        return [.. edits];
    }

    /// <summary>Takes away what an assertion demands. An atomic group keeps its body.</summary>
    public static PatternEdit Relax(PatternTree tree, Node assertion) =>
        new(assertion.Span, assertion is AtomicNode atomic ? $"(?:{tree.TextOf(atomic.Body.Span)})" : "(?:)");

    /// <summary>Takes away every assertion, besides the anchors at the two ends of the pattern.</summary>
    public static PatternEdit[] RelaxAll(PatternTree tree)
    {
        var edits = new List<PatternEdit>();
        foreach (var node in tree.Root.DescendantsAndSelf())
        {
            var isInsideLastEdit = edits is [.., var last] && last.Span.Contains(node.Span);
            if (node.IsAssertion() && !node.IsAnchorInPlace() && !isInsideLastEdit)
                edits.Add(Relax(tree, node));
        }
        return [.. edits];
    }

    /// <summary>Takes an alternative out, with the bar beside it. The groups after it may get other numbers.</summary>
    public static PatternEdit[] RemoveAlternative(PatternTree tree, Node alternative)
    {
        var gap = GapBeside(alternative);
        var whole = new PatternSpan(
            Math.Min(gap.Start, alternative.Span.Start), Math.Max(gap.End, alternative.Span.End));
        if (SetsOptions(tree.TextOf(whole)))
            return [];

        var between = tree.TextOf(gap);
        if (between.Trim() == "|")
            return [new PatternEdit(whole, "")];

        // Comments between the alternatives stay, and may have bars of their own.
        var bar = gap.Start + Regex.Match(between, @"\A(?:\s|\(\?#[^)]*\)|#.*)*").Length;
        PatternEdit[] edits = [PatternEdit.Delete(bar, bar + 1), new(alternative.Span, "")];
        return [.. edits.OrderBy(edit => edit.Span.Start)];
    }

    /// <summary>Puts an alternative before an earlier one. The groups between them may get other numbers.</summary>
    public static PatternEdit[] MoveAlternative(PatternTree tree, Node alternative, Node before)
    {
        var passed = tree.TextOf(new PatternSpan(before.Span.Start, alternative.Span.End));
        if (SetsOptions(passed) || RemoveAlternative(tree, alternative) is not [_, ..] removal)
            return [];
        return [PatternEdit.Insert(before.Span.Start, tree.TextOf(alternative.Span) + "|"), .. removal];
    }

    /// <summary>
    /// The text between an alternative and the one before it, or the one after it if it is the first.
    /// </summary>
    private static PatternSpan GapBeside(Node alternative) => alternative.SiblingsBefore().LastOrDefault() is { } previous
        ? new PatternSpan(previous.Span.End, alternative.Span.Start)
        : new PatternSpan(alternative.Span.End, alternative.SiblingsAfter().First().Span.Start);

    /// <summary>An option such as <c>(?i)</c> also holds for the alternatives after its own.</summary>
    private static bool SetsOptions(string text) => text.Split(["(?"], StringSplitOptions.None)
        .Skip(1)
        .Any(rest => rest is [var first, ..] && (char.IsLetter(first) || first is '-' or '+'));
}
