using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>A valuation that speaks for only these unknown strings and free Booleans.</summary>
internal sealed record PartialValuation(Valuation Valuation, List<object> Unknowns);

/// <summary>
/// An example that gets to the test in hand. The path to the next test differs by a few facts, so only those are taken off and put
/// on, and a test deep in a long method costs no more than the first.
/// </summary>
/// <param name="tests">The tests that it will be asked about.</param>
/// <param name="solver">Its trials pay for the work.</param>
/// <param name="solve">Finds values for a fact on a path, where mending has not.</param>
internal sealed class RunningExample(List<Test> tests, BudgetedSolver solver, Func<PathCondition, Formula, PartialValuation?> solve)
{
    private readonly ExampleMender mender = new(FormulasOf(tests), solver);

    /// <summary>The steps of the path in hand, from its start. The example meets the facts of the first <see cref="met"/>.</summary>
    private readonly List<PathCondition> steps = [];

    /// <summary>The steps whose facts have been handed to the solver. That is done once.</summary>
    private readonly HashSet<PathCondition> solved = [];

    private int met;

    /// <summary>Whether mending has failed at the first step that is not met.</summary>
    private bool isStuck;

    /// <summary>True if some values get to this point and meet the goal. False says nothing.</summary>
    public bool CanMeet(PathCondition path, Formula goal)
    {
        MoveTo(path);
        while (met < steps.Count && !isStuck)
        {
            solver.Trials.Spend(5);
            if (mender.TryPush(steps[met].Fact))
                met++;
            else
                isStuck = !StartAgainFor(steps[met]);
        }
        return !isStuck && mender.CanMeet(goal);
    }

    private static IEnumerable<Formula> FormulasOf(List<Test> tests)
    {
        var seen = new HashSet<PathCondition>();
        foreach (var test in tests)
        {
            for (var step = test.Path; step is not null && seen.Add(step); step = step.Earlier)
                yield return step.Fact;
            yield return test.Meaning;
        }
    }

    private void MoveTo(PathCondition path)
    {
        var added = new Stack<PathCondition>();
        for (; path.Depth > 0 && !IsOnPath(path); path = path.Earlier!)
            added.Push(path);
        solver.Trials.Spend(added.Count);

        isStuck &= met < path.Depth;
        for (; met > path.Depth; met--)
            mender.Pop();
        steps.RemoveRange(path.Depth, steps.Count - path.Depth);
        steps.AddRange(added);
    }

    private bool IsOnPath(PathCondition step) => step.Depth <= steps.Count && steps[step.Depth - 1] == step;

    private bool StartAgainFor(PathCondition step)
    {
        if (!solved.Add(step) || solve(step.Earlier!, step.Fact) is not { } values)
            return false;
        mender.Reset(values.Valuation, values.Unknowns);
        met = 0;
        return true;
    }
}
