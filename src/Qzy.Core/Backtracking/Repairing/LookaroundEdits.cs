using Qzy.Syntax;

namespace Qzy.Backtracking.Repairing;

/// <summary>Proposes a lookaround that refuses a way to match which was tried already.</summary>
internal static class LookaroundEdits
{
    /// <summary>A longer alternative is not written twice.</summary>
    private const int LongestCopy = 20;

    /// <summary>A loop over a class starts only where its run does: <c>\s+</c> becomes <c>(?&lt;!\s)\s+</c>.</summary>
    public static IEnumerable<Proposal> StartRunOnce(Suspects suspects) =>
        from loop in suspects.Loops
        where loop is { Max: RepeatNode.Unbounded, Body: CharacterNode }
        select new Proposal(RepairKind.Lookaround, PatternEdit.Insert(loop.Span.Start, $"(?<!{suspects.TextOf(loop.Body.Span)})"));

    /// <summary>An alternative is tried only where an earlier one does not match: <c>ab|\w+</c> becomes <c>ab|(?!ab)\w+</c>.</summary>
    public static IEnumerable<Proposal> KeepAlternativesApart(Suspects suspects) =>
        from alternation in suspects.Alternations
        from earlier in alternation.Children
        where earlier.Span.Length is > 0 and <= LongestCopy
        from later in alternation.Children.SkipWhile(branch => branch != earlier).Skip(1)
        select new Proposal(RepairKind.Lookaround, PatternEdit.Insert(later.Span.Start, $"(?!{suspects.TextOf(earlier.Span)})"));
}
