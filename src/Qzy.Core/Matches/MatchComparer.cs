using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Matches;

/// <summary>Decides whether two patterns give the same match and the same groups on every string. <see cref="Runs"/> tells how.</summary>
internal static class MatchComparer
{
    /// <summary>
    /// Do the patterns agree on all that the use looks at? A proof holds under every casing, and an example under that of the first
    /// tree. If later matches are read, the example may show the difference only in a search that starts inside it.
    /// </summary>
    /// <exception cref="OperationCanceledException">The budget's token was cancelled. A spent budget leaves the answer open.</exception>
    public static Answer Compare(PatternTree first, PatternTree second, MatchUse use, Budget budget)
    {
        var comparison = Explain(first, second, use, budget);
        return new Answer(comparison.AreSame, comparison.Difference?.Text, comparison.Reason);
    }

    /// <summary>The same, with what each pattern gives on the example.</summary>
    public static MatchComparison Explain(PatternTree first, PatternTree second, MatchUse use, Budget budget)
    {
        if (first.Text == second.Text && first.Options == second.Options)
            return MatchComparison.Same;

        // A quarter is kept back for the languages, which often show a difference where the runs are out of reach.
        var forRuns = budget.Part(budget.Left - (budget.Left / 4));
        var byRuns = Guarded(() => CompareRuns(first, second, use, forRuns));
        if (byRuns.AreSame is not null)
            return Guarded(() => Settled(forRuns, byRuns));

        var byLanguages = Guarded(() => Settled(forRuns, CompareLanguages(first, second, budget)));
        return byLanguages.AreSame == false || (byLanguages.AreSame == true && ReadsOnlyVerdict(use)) ? byLanguages : byRuns;
    }

    private static bool ReadsOnlyVerdict(MatchUse use) => !use.ReadsSpans && !use.ReadsLaterMatches;

    private static MatchComparison Settled(Budget part, MatchComparison comparison)
    {
        part.Settle();
        return comparison;
    }

    private static MatchComparison Guarded(Func<MatchComparison> compare)
    {
        try
        {
            return compare();
        }
        catch (LimitException limit)
        {
            return MatchComparison.Unknown(limit.Message);
        }
        catch (InsufficientExecutionStackException)
        {
            return MatchComparison.Unknown(Limits.StackReason);
        }
    }

    private static MatchComparison CompareRuns(PatternTree first, PatternTree second, MatchUse use, Budget budget)
    {
        var casing = first.Casing;
        if (FindDifference(first, second.Under(casing, budget.Cancellation), use, budget) is { } difference)
            return MatchComparison.Differ(difference);
        if (!first.DependsOnCulture && !second.DependsOnCulture)
            return MatchComparison.Same;

        foreach (var other in Casings.All.Where(other => other != casing))
        {
            if (FindDifference(first.Under(other, budget.Cancellation), second.Under(other, budget.Cancellation), use, budget) is not null)
                return MatchComparison.Unknown(Casings.Reason);
        }
        return MatchComparison.Same;
    }

    private static MatchExample? FindDifference(PatternTree first, PatternTree second, MatchUse use, Budget budget)
    {
        MatchFaults.RuleOut(first, use, budget);
        MatchFaults.RuleOut(second, use, budget);
        if (TreeShape.AreAlike(first, second))
            return null;

        var difference = FindDifference(first, second, use, SearchStart.Edge, budget);
        if (difference is not null || !use.ReadsLaterMatches || !LaterSearchesMayDiffer(first, second))
            return difference;

        difference = FindDifference(first, second, use, SearchStart.Anywhere, budget);
        if (difference is null && (HasSearchStart(first) || HasSearchStart(second))
            && FindDifference(first, second, use, SearchStart.AfterEmptyMatch, budget) is not null)
        {
            throw new LimitException(@"with \G, the matches may differ after an empty one");
        }
        return difference;
    }

    private static MatchExample? FindDifference(PatternTree first, PatternTree second, MatchUse use, SearchStart start, Budget budget)
    {
        var search = new MarkSearch(Runs.Of([first, second], use.Reads, start, budget), budget);
        if (Differ(0, MarkKind.Success, OnlyOneIsLeft) is { } verdicts)
            return verdicts;

        foreach (var group in first.GroupNumbers.Union(second.GroupNumbers).Where(use.Reads))
        {
            var telling = use.ReadsCaptures ? Standing.LastDiffer | Standing.SomeDiffer : Standing.LastDiffer;
            var example = Differ(group, MarkKind.Start, standing => (standing & telling) != 0)
                ?? Differ(group, MarkKind.End, standing => (standing & telling) != 0);
            if (example is not null)
                return example;
        }

        // A group that only one pattern has, or that goes by another name there, shows in every match.
        var renamed = first.GroupNumbers.Union(second.GroupNumbers)
            .Where(group => use.Reads(group) && first.GroupName(group) != second.GroupName(group)).ToList();
        return renamed.Count == 0
            ? null
            : search.Find(new Mark(0, renamed[0], MarkKind.Start)) ?? search.Find(new Mark(0, 0, MarkKind.Success));

        MatchExample? Differ(int group, MarkKind kind, Func<Standing, bool> isWanted) =>
            search.FindDifference(new Mark(0, group, kind), new Mark(1, group, kind), isWanted);

        static bool OnlyOneIsLeft(Standing standing) => (standing & Standing.HasFirst) == 0 != ((standing & Standing.HasSecond) == 0);
    }

    /// <summary>A later search is the first search of the rest of the string, unless a pattern looks back at what it has passed.</summary>
    private static bool LaterSearchesMayDiffer(PatternTree first, PatternTree second)
    {
        if (Directions.Of(first) == Direction.Backward || Directions.Of(second) == Direction.Backward)
            return true;
        if (RuntimeFaults.OpensWithStart(first.Root) && RuntimeFaults.OpensWithStart(second.Root))
            return false;
        return first.Root.DescendantsAndSelf().Concat(second.Root.DescendantsAndSelf()).Any(LooksBack);
    }

    private static bool LooksBack(Node node) =>
        node is LookaroundNode { IsBehind: true } or AnchorNode { Kind: not (Anchor.End or Anchor.EndOrFinalNewline or Anchor.LineEnd) };

    private static bool HasSearchStart(PatternTree tree) =>
        tree.Root.DescendantsAndSelf().Any(node => node is AnchorNode { Kind: Anchor.SearchStart });

    /// <summary>Compares the verdicts. The solver knows some backreferences, large counts, and bounds for the runtime's faults.</summary>
    private static MatchComparison CompareLanguages(PatternTree first, PatternTree second, Budget budget)
    {
        var x = new StringVariable("x");
        Constraint one = Matches(first), other = Matches(second);
        var onlyFirst = FindOnlyMatchedBy(one & !other, isFirst: true);
        if (onlyFirst.AreSame == false)
            return onlyFirst;
        var onlySecond = FindOnlyMatchedBy(!one & other, isFirst: false);
        return onlySecond.AreSame == true ? onlyFirst : onlySecond;

        Constraint Matches(PatternTree tree) => x.IsIn(new Pattern(tree.Under(Casing.NonTurkish, budget.Cancellation)).Search);

        MatchComparison FindOnlyMatchedBy(Constraint goal, bool isFirst)
        {
            var options = new SolverOptions { Budget = Math.Max(budget.Left, 1), Casing = first.Casing, Replays = false };
            var solution = Solver.Solve(goal, options, budget.Cancellation);
            budget.Spend((int)Math.Min(solution.Steps, int.MaxValue));
            return solution.Status == Status.Satisfiable
                ? MatchComparison.Differ(MatchExample.MatchedByOne(solution[x], isFirst))
                : new MatchComparison(null, solution.Reason);
        }
    }
}
