using Qzy.Syntax;

namespace Qzy.Backtracking.Repairing;

/// <summary>Proposes to take out a part that the others may cover.</summary>
internal static class Removals
{
    public static IEnumerable<Proposal> OfAlternative(Suspects suspects)
    {
        foreach (var branches in suspects.Alternations.Select(alternation => alternation.Children))
        {
            for (var i = branches.Length - 1; i > 0; i--)
                yield return Remove(branches[i - 1].Span.End, branches[i].Span.End);
            yield return Remove(branches[0].Span.Start, branches[1].Span.Start);
        }
    }

    /// <summary>An optional loop goes, such as the second <c>\s*</c> of <c>(\s*,\s*)*</c>.</summary>
    public static IEnumerable<Proposal> OfLoop(Suspects suspects) =>
        suspects.Loops.Where(loop => loop is { Min: 0, Parent: SequenceNode }).Select(loop => Remove(loop.Span.Start, loop.Span.End));

    private static Proposal Remove(int start, int end) => new(RepairKind.RemovePart, PatternEdit.Delete(start, end));
}
