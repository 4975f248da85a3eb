using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>
/// A loop that tries each row's regex or text on one and the same input, and has no use for a row that does not match.
/// </summary>
/// <param name="Loop">The loop.</param>
/// <param name="Test">The code that tries a row.</param>
/// <param name="Tests">What that asks in each row. Null where it is not known.</param>
/// <param name="Settles">For each row, whether a match of it is sure to settle the result of the loop.</param>
/// <param name="IsAnyOf">Whether that result is the same whichever row matches. If not, the first match wins.</param>
/// <param name="CountsRows">
/// Whether it may matter how many rows come before a match, so that none can be moved or removed.
/// </param>
internal sealed record TableSearch(TableLoop Loop, LoopTest Test, RowTest?[] Tests, bool[] Settles, bool IsAnyOf, bool CountsRows)
{
    /// <summary>Null if the loop is no such search.</summary>
    public static TableSearch? Of(TableLoop loop, Resolver resolver)
    {
        if (ConditionalCode.IsIn(loop.Scope))
            return null;
        var firstMiss = LoopIteration.Run(loop, rowMatches: false, new Changes(), resolver);
        if (firstMiss is not { Test: { } test, MayLeave: false, DependsOnRow: false })
            return null;

        // A later iteration sees what earlier ones have changed.
        var changes = firstMiss.Changes;
        if (LoopIteration.Run(loop, rowMatches: true, new Changes(), resolver) is { MayGoOn: true } firstHit)
            changes.Add(firstHit.Changes);
        var hit = LoopIteration.Run(loop, rowMatches: true, changes, resolver);
        var miss = LoopIteration.Run(loop, rowMatches: false, changes, resolver);

        if (!TakesRowsInTurn(loop, hit, miss) || miss.Test?.Code.Operation != test.Code.Operation)
            return null;
        if (loop.MayTryEveryRow && !(OnlyComputes(hit) && OnlyComputes(miss)))
            return null;

        // Where a hit goes by groups, it depends on the row whether the loop stops there.
        var isAnyOf = IsAnyMatchAsGood(hit, miss);
        var mayStopAtFirst = loop.Table.IsOrdered && (!hit.MayGoOn || hit.AsksForGroups);
        if (!miss.HasFixedInput || !(isAnyOf || mayStopAtFirst))
            return null;

        var tests = new RowTestReader(loop, test, resolver).Read();
        var settles = Array.ConvertAll(tests, row => row is not null && (isAnyOf || StopsAtMatchOf(row)));
        var goesOnAfterMatch = hit.MayGoOn && settles.Contains(false);
        var countsRows = loop.UsesPosition || EachMissCounts(miss, goesOnAfterMatch) || FirstMissCounts(hit, miss);
        return new TableSearch(loop, test, tests, settles, isAnyOf, countsRows);

        bool StopsAtMatchOf(RowTest row) =>
            !hit.MayGoOn || !LoopIteration.Run(loop, rowMatches: true, changes, resolver, row.Regex?.Pattern).MayGoOn;
    }

    /// <summary>A counter that is read after the loop must stand at the row that has matched.</summary>
    private static bool TakesRowsInTurn(TableLoop loop, IterationOutcome hit, IterationOutcome miss) =>
        !hit.LosesItsPlace && !miss.LosesItsPlace && !miss.MayLeave && !(hit.HasStepped && loop.Control is { IsReadAfter: true });

    private static bool OnlyComputes(IterationOutcome outcome) => outcome is { Effects: Effects.None, MayThrow: false };

    /// <summary>
    /// A miss that only sets constants does no more than the one before it, unless something else has changed since.
    /// </summary>
    private static bool EachMissCounts(IterationOutcome miss, bool goesOnAfterMatch)
    {
        if (miss.Effects == Effects.None)
            return false;
        return miss.CountsIterations || miss.ReadsEarlierChanges || goesOnAfterMatch;
    }

    /// <summary>As with <c>isExact = false</c>: a match of the first row differs unless it overwrites what a miss sets.</summary>
    private static bool FirstMissCounts(IterationOutcome hit, IterationOutcome miss) =>
        miss.Effects != Effects.None && (hit.ReadsEarlierChanges || !miss.Changes.Variables.IsSubsetOf(hit.Changes.Variables));

    private static bool IsAnyMatchAsGood(IterationOutcome hit, IterationOutcome miss)
    {
        if (hit.DependsOnRow || hit.HasOpenBranch)
            return false;

        // A flag that any match raises, where nothing else is done.
        if (hit.MayGoOn)
            return hit.Effects == Effects.Repeatable && miss.Effects == Effects.None;

        // A match that leaves the loop must overwrite all that the misses before it have set, without reading it first.
        if (miss.Effects == Effects.None)
            return true;
        return miss.Effects <= Effects.Repeatable && !miss.ReadsEarlierChanges && !FirstMissCounts(hit, miss);
    }
}
