using Qzy.Syntax;

namespace Qzy.Analyzers;

/// <summary>The solver as the analyzer uses it: under a budget, with answers that depend on no clock, host or culture.</summary>
/// <param name="budget">The steps that one query may take.</param>
/// <param name="token">Cancels a query.</param>
internal sealed class Prover(long budget, CancellationToken token)
{
    /// <summary>How many whole budgets one member may spend: room for a few hard queries, yet a bound on what any member costs.</summary>
    private const int BudgetsPerMember = 4;

    private long left = Math.Min(budget, long.MaxValue / BudgetsPerMember) * BudgetsPerMember;

    /// <param name="constraint">What must hold.</param>
    /// <param name="divisor">The query gets the budget divided by this.</param>
    public Solution Solve(Constraint constraint, int divisor = 1)
    {
        if (left <= 0)
            return new Solution(Status.Unknown, null, $"this member has spent its budget; raise {BudgetOption.Key} to go on");

        var options =
            new SolverOptions { Budget = Math.Min(Math.Max(budget / divisor, 1), left), Replays = false, Casing = Casing.NonTurkish };
        var solution = Solver.Solve(constraint, options, token);
        left -= solution.Steps;
        return solution;
    }

    /// <summary>True only with a proof that the constraint never holds.</summary>
    public bool Refutes(Constraint constraint) => Solve(constraint).Status == Status.Unsatisfiable;

    /// <summary>A value of the variable under which the constraint holds, if one is found.</summary>
    public string? Example(Constraint constraint, StringVariable variable) =>
        Solve(constraint) is { Status: Status.Satisfiable } solution ? solution[variable] : null;
}
