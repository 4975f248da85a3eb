using Qzy.Syntax;

namespace Qzy.Backtracking.Repairing;

/// <summary>Proposes atomic groups.</summary>
internal static class AtomicEdits
{
    /// <summary>How many of the parts after a loop may join it in a group.</summary>
    private const int MaxFollowers = 6;

    /// <summary>Around an inner loop, an alternation, a loop's body or the whole loop.</summary>
    public static IEnumerable<Proposal> AroundOnePart(Suspects suspects)
    {
        var greedy = suspects.Loops.Where(loop => !loop.IsLazy).ToList();
        var bodies = suspects.Loops.Select(loop => loop.Body is GroupNode group ? group.Body : loop.Body).OfType<SequenceNode>();
        IEnumerable<Node> parts = [.. greedy.Where(loop => loop.Body is CharacterNode), .. suspects.Alternations, .. bodies, .. greedy];
        return parts.Distinct().Select(part => Around(part, suspects));
    }

    /// <summary>
    /// Around a loop and what ends it, so that the first such end is the only one tried: <c>a.*?b.*?c</c> becomes
    /// <c>a(?>.*?b).*?c</c>. A greedy loop is also tried as a lazy one.
    /// </summary>
    public static IEnumerable<Proposal> UpToNextParts(Suspects suspects)
    {
        foreach (var loop in suspects.Loops)
        {
            foreach (var span in SpansFrom(loop))
            {
                var (open, close) = (PatternEdit.Insert(span.Start, "(?>"), PatternEdit.Insert(span.End, ")"));
                yield return new Proposal(RepairKind.AtomicGroup, open, close);
                if (!loop.IsLazy)
                    yield return new Proposal(RepairKind.AtomicGroup, open, PatternEdit.Insert(loop.Span.End, "?"), close);
            }
        }
    }

    public static Proposal Around(Node part, Suspects suspects)
    {
        var (start, end) = part.Span;
        if (part.Parent is GroupNode group && suspects.TextOf(new PatternSpan(group.Span.Start, start)).TrimEnd() == "(?:")
            return new Proposal(RepairKind.AtomicGroup, new PatternEdit(new PatternSpan(group.Span.Start + 2, group.Span.Start + 3), ">"));
        return new Proposal(RepairKind.AtomicGroup, PatternEdit.Insert(start, "(?>"), PatternEdit.Insert(end, ")"));
    }

    /// <summary>The stretches from a loop, or a group around it, to the end of each of the next parts. A word is not cut.</summary>
    private static IEnumerable<PatternSpan> SpansFrom(RepeatNode loop)
    {
        foreach (var first in loop.Ancestors().TakeWhile(outer => outer is not RepeatNode { Max: > 1 }).Prepend(loop))
        {
            if (first.Parent is not SequenceNode sequence)
                continue;
            var followers = sequence.Children.SkipWhile(item => item != first).Skip(1).ToList();
            var ends = followers.Where((item, i) => !IsLiteral(item) || i + 1 == followers.Count || !IsLiteral(followers[i + 1]));
            foreach (var last in ends.Take(MaxFollowers))
                yield return new PatternSpan(first.Span.Start, last.Span.End);
        }
    }

    /// <summary>IgnoreCase gives a letter up to three forms.</summary>
    private static bool IsLiteral(Node node) => node is CharacterNode { Set.Count: <= 3 } and not ClassNode;
}
