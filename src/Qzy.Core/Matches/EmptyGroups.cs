using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Matches;

/// <summary>Decides whether the <c>Value</c> of a group is empty after every match, because it took no part or captured nothing.</summary>
internal static class EmptyGroups
{
    /// <summary>Compares where the group starts and where it ends. They are the same if it is always empty.</summary>
    /// <param name="tree">The pattern.</param>
    /// <param name="group">The number of the group.</param>
    /// <param name="inLaterMatches">Whether searches that start inside the string count too.</param>
    /// <param name="budget">Pays for the work.</param>
    public static MatchComparison CompareEnds(PatternTree tree, int group, bool inLaterMatches, Budget budget)
    {
        Mark start = new(0, group, MarkKind.Start), end = new(0, group, MarkKind.End);
        var use = new MatchUse { Groups = [group], ReadsLaterMatches = inLaterMatches };
        return new RunQuestion([tree], use, search => search.FindDifference(start, end, Standing.LastDiffer)).Ask(budget);
    }
}
