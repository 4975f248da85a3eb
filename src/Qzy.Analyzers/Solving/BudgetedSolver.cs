using Qzy.Automata;
using Qzy.Backtracking;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Analyzers.Solving;

/// <summary>
/// The solver as one callback of the analyzer uses it: under a budget, and with answers that depend on no clock, host
/// or culture. It remembers when a question stayed open, so that silence is never taken for a decided answer.
/// </summary>
/// <param name="budget">The steps that one question may take.</param>
/// <param name="token">Cancels a question.</param>
internal sealed class BudgetedSolver(long budget, CancellationToken token)
{
    /// <summary>Room for a few hard questions, and still a bound on what any piece of code costs.</summary>
    private const int BudgetsPerCallback = 4;

    private const string SpentReason = $"this code has spent its budget; raise {BudgetOption.Key} to go on";

    private long stepsLeft = ForCallback(budget);
    private string? whyOpen;

    /// <summary>
    /// Whether examples may be tried on the real <c>Regex</c>. That takes a clock, so the analyzer never does.
    /// </summary>
    public bool Replays { get; init; }

    /// <summary>
    /// Pays for trying strings on rows and facts, inside <see cref="Trying"/>. That spares the solver most questions, so a
    /// low budget for those does not cut it.
    /// </summary>
    public Budget Trials => field ??= new Budget(TrialSteps, cancellation: token);

    public CancellationToken CancellationToken => token;

    /// <summary>The limit of <see cref="Trials"/>.</summary>
    public long TrialSteps => ForCallback(Math.Max(budget, BudgetOption.Default));

    /// <summary>The steps of all questions and trials so far.</summary>
    public long Spent => ForCallback(budget) - stepsLeft + Trials.Spent;

    /// <summary>Does work that spends from <see cref="Trials"/>. Once that is used up, the question stays open.</summary>
    public T Trying<T>(Func<T> work, T whenSpent)
    {
        try
        {
            if (!Trials.IsExhausted)
                return work();
        }
        catch (LimitException) when (Trials.IsExhausted)
        {
            // What the work leaves half done is never read, since no more work is started.
        }
        LeaveOpen(SpentReason);
        return whenSpent;
    }

    public Solution Solve(Constraint constraint)
    {
        var solution = Try(constraint);
        if (solution.Reason is { } reason)
            LeaveOpen(reason);
        return solution;
    }

    /// <summary>True only with a proof that the constraint never holds.</summary>
    public bool Refutes(Constraint constraint) => Solve(constraint).Status == Status.Unsatisfiable;

    /// <summary>A value of the variable under which the constraint holds, if one is found.</summary>
    public string? Example(Constraint constraint, StringVariable variable) =>
        Solve(constraint) is { Status: Status.Satisfiable } solution ? solution[variable] : null;

    /// <summary>As <see cref="Solve"/>, for a caller that has more to try, and says itself when it gives up.</summary>
    /// <param name="constraint">What must hold.</param>
    /// <param name="budgetDivisor">The question gets the budget divided by this.</param>
    public Solution Try(Constraint constraint, int budgetDivisor = 1)
    {
        if (stepsLeft <= 0)
            return new Solution(Status.Unknown, null, SpentReason);

        var options = new SolverOptions
        {
            Budget = Math.Min(Math.Max(budget / budgetDivisor, 1), stepsLeft),
            Replays = Replays,
            Casing = Casing.NonTurkish,
        };
        var solution = Solver.Solve(constraint, options, token);
        stepsLeft -= solution.Steps;
        return solution;
    }

    /// <summary>The slowest input that is found. To find none is the usual answer, and is open only if the budget ran out.</summary>
    /// <param name="question">The pattern, and what counts as slow.</param>
    /// <param name="filter">Keeps inputs out.</param>
    public Blowup? SlowInput(BacktrackingQuestion question, IInputFilter? filter = null)
    {
        if (stepsLeft <= 0)
        {
            LeaveOpen(SpentReason);
            return null;
        }

        var answer = question.Ask(budget, filter, token);
        stepsLeft -= answer.Steps;
        if (answer is { IsCutShort: true, Blowup: null })
            LeaveOpen($"the search for a slow input has spent its budget; raise {BudgetOption.Key} to go on");
        return answer.Blowup;
    }

    /// <summary>Asks a question about matches, for a caller that says itself when it gives up.</summary>
    public MatchComparison TryMatches(Func<Budget, MatchComparison> ask)
    {
        if (stepsLeft <= 0)
            return MatchComparison.Unknown(SpentReason);

        var steps = new Budget(Math.Min(budget, stepsLeft), cancellation: token);
        var comparison = ask(steps);
        stepsLeft -= steps.Spent;
        return comparison;
    }

    /// <summary>Notes that a question was not decided.</summary>
    public void LeaveOpen(string reason) => whyOpen ??= reason;

    /// <summary>Why the first question since the last call stayed open. Null if all were decided.</summary>
    public string? TakeOpenReason()
    {
        var reason = whyOpen;
        whyOpen = null;
        return reason;
    }

    /// <summary>The steps of a whole callback, given those of one question.</summary>
    public static long ForCallback(long steps) => Math.Min(steps, long.MaxValue / BudgetsPerCallback) * BudgetsPerCallback;
}
