using Qzy.Syntax;

namespace Qzy.Backtracking.Repairing;

/// <summary>Proposes atomic rounds for a loop whose rounds must at times give something back. Each writes the loop's body twice.</summary>
internal static class RoundEdits
{
    /// <summary>A longer part is not written twice.</summary>
    private const int LongestCopy = 100;

    /// <summary>Only the last round may give back: <c>(?:\S+,?)*\)</c> becomes <c>(?>\S+,?)*(?:\S+,?)?\)</c>.</summary>
    public static IEnumerable<Proposal> SetLastRoundApart(Suspects suspects)
    {
        foreach (var (loop, round) in LoopsOverGroups(suspects).Where(pair => pair.Loop is { Min: <= 1, Max: RepeatNode.Unbounded }))
        {
            var laziness = loop.IsLazy ? "?" : "";
            var lastRound = CapturingCopy(round, suspects) + (loop.Min == 0 ? "?" + laziness : "");
            var quantifier = new PatternEdit(new PatternSpan(round.Span.End, loop.Span.End), "*" + laziness + lastRound);
            yield return new Proposal(RepairKind.AtomicGroup, [.. AtomicEdits.Around(round.Body, suspects).Edits, quantifier]);
        }
    }

    /// <summary>
    /// A round ends at the first place where another can follow, or what comes after the loop: <c>(?:,.+?)*;</c> becomes
    /// <c>(?>,.+?(?=,.+?|;))*;</c>.
    /// </summary>
    public static IEnumerable<Proposal> EndWhereNextFits(Suspects suspects)
    {
        foreach (var (loop, round) in LoopsOverGroups(suspects))
        {
            var rest = string.Concat(PartsAfter(loop).Select(part => PlainCopy(part, suspects)));
            if (rest.Length is 0 or > LongestCopy)
                continue;
            var (open, close) = round.Body is AlternationNode ? ("(?>(?:", ")") : ("(?>", "");
            yield return new Proposal(
                RepairKind.AtomicGroup,
                PatternEdit.Insert(round.Body.Span.Start, open),
                PatternEdit.Insert(round.Body.Span.End, $"{close}(?={PlainCopy(round.Body, suspects)}|{rest}))"));
        }
    }

    private static IEnumerable<(RepeatNode Loop, GroupNode Round)> LoopsOverGroups(Suspects suspects) =>
        from loop in suspects.Loops
        where loop is { Max: > 1, Span.Length: <= LongestCopy, Body: GroupNode }
        select (loop, (GroupNode)loop.Body);

    private static IEnumerable<Node> PartsAfter(RepeatNode loop) =>
        loop.Ancestors().OfType<SequenceNode>().SelectMany(sequence => sequence.Children.Where(item => item.Span.Start >= loop.Span.End));

    /// <summary>A group that has no name is given its number, so that the copy captures into the same one.</summary>
    private static string CapturingCopy(Node part, Suspects suspects) => Copy(
        part, suspects, (group, opening) => opening == "(" ? FormattableString.Invariant($"(?<{group.Capture}>") : opening);

    private static string PlainCopy(Node part, Suspects suspects) => Copy(part, suspects, (_, _) => "(?:");

    private static string Copy(Node part, Suspects suspects, Func<GroupNode, string, string> reopen)
    {
        var edits = new List<PatternEdit>();
        foreach (var group in part.DescendantsAndSelf().OfType<GroupNode>().Where(group => group.Capture is not null))
        {
            var opening = suspects.TextOf(new PatternSpan(group.Span.Start, group.Body.Span.Start)).TrimEnd();
            var start = group.Span.Start - part.Span.Start;
            edits.Add(new PatternEdit(new PatternSpan(start, start + opening.Length), reopen(group, opening)));
        }
        return PatternEdit.Apply(suspects.TextOf(part.Span), edits);
    }
}
