using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Matches;

/// <summary>
/// Decides whether the <c>Value</c> of a group is empty after every match, because it took no part or captured nothing. It compares where
/// the group starts and where it ends, which are then the same.
/// </summary>
internal static class EmptyGroups
{
    /// <param name="tree">The pattern.</param>
    /// <param name="group">The number of the group.</param>
    /// <param name="inLaterMatches">Whether searches that start inside the string count too.</param>
    /// <param name="budget">Pays for the work.</param>
    public static MatchComparison CompareEnds(PatternTree tree, int group, bool inLaterMatches, Budget budget)
    {
        var use = new MatchUse { Groups = [group], ReadsLaterMatches = inLaterMatches };
        return new RunQuestion([tree], use, search => FindText(group, search)).Ask(budget);
    }

    /// <summary>A far cheaper look, at a few strings and without the runtime's faults. It only tells where no proof is to be had.</summary>
    public static MatchComparison CompareEndsIn(IEnumerable<string> samples, PatternTree tree, int group, Budget budget) =>
        MatchComparison.WithinLimits(() =>
        {
            var search = new MarkSearch(Runs.On(samples, tree, number => number == group, budget), budget);
            return FindText(group, search) is { } example ? MatchComparison.Differ(example) : MatchComparison.Unknown("no sample shows it");
        });

    private static MatchExample? FindText(int group, MarkSearch search) =>
        search.FindDifference(new Mark(0, group, MarkKind.Start), new Mark(0, group, MarkKind.End), Standing.LastDiffer);
}
