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
    public static MatchComparison Explain(PatternTree first, PatternTree second, MatchUse use, Budget budget) =>
        first.Text == second.Text && first.Options == second.Options
            ? MatchComparison.Same
            : MatchComparison.WithinLimits(() => ByRunsOrLanguages(first, second, use, budget));

    private static MatchComparison ByRunsOrLanguages(PatternTree first, PatternTree second, MatchUse use, Budget budget)
    {
        // A quarter is kept back for the languages, which often show a difference where the runs are out of reach.
        var forRuns = budget.Part(budget.Left - (budget.Left / 4));
        var byRuns = new RunQuestion([first, second], use, search => FindDifference(first, second, use, search)).Ask(forRuns);
        forRuns.Settle();
        if (byRuns.AreSame is not null)
            return byRuns;

        var byLanguages = MatchComparison.WithinLimits(() => CompareLanguages(first, second, budget));
        var readsOnlyVerdict = !use.ReadsSpans && !use.ReadsLaterMatches;
        return byLanguages.AreSame == false || (byLanguages.AreSame == true && readsOnlyVerdict) ? byLanguages : byRuns;
    }

    private static MatchExample? FindDifference(PatternTree first, PatternTree second, MatchUse use, MarkSearch search)
    {
        if (Differ(0, MarkKind.Success, Standing.OnlyOne) is { } verdicts)
            return verdicts;

        var groups = first.GroupNumbers.Union(second.GroupNumbers).Where(use.Reads).ToList();
        var telling = use.ReadsCaptures ? Standing.LastDiffer | Standing.SomeDiffer : Standing.LastDiffer;
        foreach (var group in groups)
        {
            if ((Differ(group, MarkKind.Start, telling) ?? Differ(group, MarkKind.End, telling)) is { } example)
                return example;
        }

        // A group that only one pattern has, or that goes by another name there, shows in every match.
        return groups.FindAll(group => first.GroupName(group) != second.GroupName(group)) is [var renamed, ..]
            ? search.Find(new Mark(0, renamed, MarkKind.Start)) ?? search.Find(new Mark(0, 0, MarkKind.Success))
            : null;

        MatchExample? Differ(int group, MarkKind kind, Standing wanted) =>
            search.FindDifference(new Mark(0, group, kind), new Mark(1, group, kind), wanted);
    }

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
