using Qzy.Syntax;

namespace Qzy.Backtracking.Repairing;

/// <summary>One change that may mend a slow pattern. It is a guess: it may match other strings, or not even be valid.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Edits">In the order of the text.</param>
internal sealed record Proposal(RepairKind Kind, params PatternEdit[] Edits)
{
    /// <summary>All that are worth a try, with those first that leave the pattern easiest to read.</summary>
    public static IEnumerable<Proposal> For(Suspects suspects)
    {
        Func<Suspects, IEnumerable<Proposal>>[] families =
        [
            LoopEdits.DropQuantifier,
            LoopEdits.RequireSeparator,
            ClassEdits.DropItems,
            AtomicEdits.AroundOnePart,
            ClassEdits.Exclude,
            Removals.OfAlternative,
            Removals.OfLoop,
            AtomicEdits.UpToNextParts,
            LookaroundEdits.StartRunOnce,
            LookaroundEdits.KeepAlternativesApart,
            LoopEdits.AllowTwoRounds,
            RoundEdits.SetLastRoundApart,
            RoundEdits.EndWhereNextFits,
        ];
        return families.SelectMany(family => family(suspects));
    }

    /// <summary>Whether an edit takes out a <c>#</c> that stands for no character.</summary>
    public bool DeletesComment(PatternTree tree)
    {
        var signs = Edits.SelectMany(edit => Enumerable.Range(edit.Span.Start, edit.Span.Length)).Where(at => tree.Text[at] == '#');
        var characters = tree.Root.DescendantsAndSelf().OfType<CharacterNode>();
        return signs.Any(at => !characters.Any(node => node.Span.Start <= at && at < node.Span.End));
    }
}
