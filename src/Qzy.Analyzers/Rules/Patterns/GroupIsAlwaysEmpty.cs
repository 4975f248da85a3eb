using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>A group whose text is read, though the matcher's order never leaves it any, as in <c>(.*)(\d*)</c>.</summary>
internal sealed class GroupIsAlwaysEmpty() : PatternRule(LazyLoopTakesItsLeast.Descriptor)
{
    /// <summary>Each loop that is tried as the cause takes a question.</summary>
    private const int MaxSuspects = 3;

    protected override IEnumerable<PatternFault> FindFaults(PatternInspection inspection)
    {
        var tree = inspection.Tree;
        if (inspection.Subject.Site.Use is PatternUse.Test or PatternUse.WholeValue || tree.GroupNumbers.Length == 1 || tree.UsesGroups)
            yield break;

        var priorities = new Priorities(tree);
        var groups = tree.Root.DescendantsAndSelf().OfType<GroupNode>().Where(group => group.Capture is not null);
        var (examined, blamed) = (new HashSet<int?>(), new HashSet<RepeatNode>());
        foreach (var group in groups.Take(Priorities.MaxParts))
        {
            if (priorities.LoopsThatMayStarve(group) is not [_, ..] suspects || !examined.Add(group.Capture))
                continue;
            if (!IsReadAndAlwaysEmpty(group, inspection) || IsReportedOtherwise(group, suspects, inspection))
                continue;

            // One loop may starve several groups, and is one mistake.
            var cause = suspects.Take(MaxSuspects).Select(loop => CauseIn(loop, group, inspection)).FirstOrDefault(one => one is not null);
            if (blamed.Add(cause?.Loop ?? suspects[0]))
                yield return FaultAt(group, cause, inspection);
        }
    }

    private static bool IsReadAndAlwaysEmpty(GroupNode group, PatternInspection inspection)
    {
        var (tree, number) = (inspection.Tree, group.Capture!.Value);
        var onSamples = inspection.Context.Solver.TryMatches(budget => EmptyGroups.CompareEndsIn(Samples.In(group), tree, number, budget));
        if (onSamples.AreSame == false || !inspection.Subject.Reads.TextReads.Any(read => read.Group == number))
            return false;

        var ends = CompareEnds(tree, number, inspection.Subject.Reads.Use.ReadsLaterMatches, inspection);
        if (ends.Reason is { } reason)
            inspection.Context.Solver.LeaveOpen(reason);
        return ends.AreSame == true;
    }

    private static MatchComparison CompareEnds(PatternTree tree, int group, bool inLaterMatches, PatternInspection inspection) =>
        inspection.Context.Solver.TryMatches(budget => EmptyGroups.CompareEnds(tree, group, inLaterMatches, budget));

    private static bool IsReportedOtherwise(GroupNode group, List<RepeatNode> suspects, PatternInspection inspection) =>
        inspection.Yielding.IsNeverMatched(group, inspection.Subject)
        || suspects.Where(new Priorities(inspection.Tree).IsFinalLazyLoop).Any(loop => IsSettledAt(loop, group, inspection));

    /// <summary>Whether a final lazy loop is reported itself, or does no harm to what is made of the group.</summary>
    private static bool IsSettledAt(RepeatNode loop, GroupNode group, PatternInspection inspection) =>
        !LazyLoopTakesItsLeast.UsedGroups(loop, inspection).Contains(group.Capture!.Value)
        || LazyLoopTakesItsLeast.FaultOf(loop, inspection) is not null;

    /// <summary>Null unless the group would get some text if the loop were greedy in place of lazy, or the other way round.</summary>
    private static Cause? CauseIn(RepeatNode loop, GroupNode group, PatternInspection inspection)
    {
        if (!loop.IsLazy && loop.Span.Contains(group.Span))
            return new Cause(loop, Edit: null, Example: null);

        var edit = PatternEdit.SwitchGreed(loop);
        if (inspection.Edited(edit) is not { } other)
            return null;
        if (CompareEnds(other.Tree, group.Capture!.Value, inLaterMatches: false, inspection).Difference is not { } example)
            return null;

        // It is a repair only if it hands the group a part of the same match.
        var wholeMatch = new MatchUse { ReadsMatch = true, ReadsLaterMatches = true };
        return new Cause(loop, inspection.CompareMatches(other, wholeMatch).AreSame == true ? edit : null, example.Text);
    }

    private static PatternFault FaultAt(GroupNode group, Cause? cause, PatternInspection inspection)
    {
        var name = Wording.Group(inspection.Tree.GroupName(group.Capture!.Value)!);
        var why = cause is null ? "the rest of the pattern never leaves it anything" : Explain(cause, inspection);
        return new PatternFault(LazyLoopTakesItsLeast.Descriptor, group.Span, $"Group {name} is read, but is always empty: {why}")
        {
            Kind = cause?.Loop.IsLazy == true ? FaultKind.LoopIsLazy : FaultKind.LoopIsGreedy,
            Example = cause?.Example,
            Edits = cause?.Edit is { } edit ? [edit] : [],
        };
    }

    private static string Explain(Cause cause, PatternInspection inspection)
    {
        var loop = inspection.Quote(cause.Loop.Span);
        if (cause.Example is not { } example)
            return $"{loop} always ends with an empty round, and a group keeps only its last capture";
        return cause.Loop.IsLazy
            ? $"{loop} is lazy and never has to take anything, not even in {Wording.Example(example)}"
            : $"{loop} comes first and leaves it nothing, even in {Wording.Example(example)}";
    }

    /// <param name="Loop">The loop that keeps the group empty.</param>
    /// <param name="Edit">Its repair, if that keeps the match as a whole.</param>
    /// <param name="Example">A string in which the group would otherwise have text. Null for a loop around the group.</param>
    private sealed record Cause(RepeatNode Loop, PatternEdit? Edit, string? Example);
}
