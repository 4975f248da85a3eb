using Qzy.Syntax;

namespace Qzy.Z3;

/// <summary>Has Z3 check one of our answers, in the best way that is open to it.</summary>
internal static class SecondOpinion
{
    /// <param name="constraint">The question.</param>
    /// <param name="solution">Our answer, which is not Unknown.</param>
    /// <param name="casing">The casing of I under which an example is meant to hold.</param>
    /// <param name="token">Stops Z3.</param>
    /// <exception cref="DllNotFoundException">There is no libz3.</exception>
    public static Opinion On(Constraint constraint, Solution solution, Casing casing, CancellationToken token = default)
    {
        using var session = new Z3Session(token: token);
        var example = solution.Status == Status.Satisfiable ? solution : null;
        return (StringTheory.Decide(session, constraint, casing, example), example) switch
        {
            ((Status.Satisfiable, _), not null) => new Opinion(true, "the example holds"),
            ((Status.Unsatisfiable, _), not null) => new Opinion(false, "the example does not hold"),
            ((Status.Unsatisfiable, _), null) => new Opinion(true, "its string theory finds no example either"),
            ((Status.Satisfiable, _), null) => new Opinion(false, "its string theory finds an example"),
            ((_, var reason), not null) => new Opinion(null, reason!),
            ((_, var reason), null) =>
                OnInvariants(session, constraint, token) ?? new Opinion(null, $"{reason}, and IC3 gave no invariant"),
        };
    }

    /// <summary>An invariant vouches only for the circuit, and not for the way there. But it exists for every kind of pattern.</summary>
    private static Opinion? OnInvariants(Z3Session session, Constraint constraint, CancellationToken token)
    {
        var proof = Solver.Solve(constraint, new SolverOptions { Engine = Engine.Ic3 }, token);
        if (proof.Status != Status.Unsatisfiable)
            return null;

        var opinions = proof.Invariants.Select(invariant => InvariantChecker.Check(session, invariant)).ToList();
        return opinions.Find(opinion => opinion.Agrees == false) ?? opinions.Find(opinion => opinion.Agrees is null)
            ?? opinions.FirstOrDefault();
    }
}
