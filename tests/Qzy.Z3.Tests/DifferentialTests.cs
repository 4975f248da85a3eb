using Qzy.Syntax;
using Xunit.Abstractions;

namespace Qzy.Z3.Tests;

public class DifferentialTests(ITestOutputHelper output)
{
    /// <summary>Nearly all cases need far less. The few that need more would take most of the time.</summary>
    private const uint ResourceLimit = 300_000;

    [Z3Fact]
    public void Z3_never_contradicts_us_and_accepts_every_invariant()
    {
        var cases = 120 * Fuzz.Scale;
        int decided = 0, proofs = 0, invariants = 0;
        for (var seed = 0; seed < cases; seed++)
        {
            var problem = new RandomProblem(seed);
            using var session = new Z3Session(ResourceLimit);
            var theirs = StringTheory.Decide(session, problem.Constraint, Casing.NonTurkish).Status;
            var ours = Enum.GetValues<Engine>()
                .Select(engine => Solver.Solve(problem.Constraint, new SolverOptions { Engine = engine })).ToList();
            var answer = theirs == Status.Unknown ? ours[0].Status : theirs;
            foreach (var solution in ours)
            {
                Assert.True(answer != Status.Unknown && solution.Status == answer, $"{solution}, and Z3 says {theirs}, on {problem.Text}");
                foreach (var invariant in solution.Invariants)
                    Assert.True(InvariantChecker.Check(session, invariant).Agrees, $"An invariant is refused on {problem.Text}");
                if (answer == Status.Satisfiable)
                {
                    var replay = StringTheory.Decide(session, problem.Constraint, Casing.NonTurkish, solution).Status;
                    Assert.True(replay != Status.Unsatisfiable, $"The example is refused on {problem.Text}");
                }
            }
            decided += theirs == Status.Unknown ? 0 : 1;
            proofs += answer == Status.Unsatisfiable ? 1 : 0;
            invariants += ours.Sum(solution => solution.Invariants.Count);
        }

        output.WriteLine($"{cases} cases, {proofs} unsatisfiable; Z3 decided {decided}, and accepted {invariants} invariants.");
        Assert.InRange(decided, cases / 2, cases);
        Assert.InRange(proofs, cases / 8, cases - (cases / 8));
        Assert.True(invariants >= proofs / 2, $"Only {invariants} invariants were checked.");
    }

    [Z3Fact]
    public void Z3_never_contradicts_us_on_concatenations()
    {
        var (cases, decided) = (12 * Fuzz.Scale, 0);
        for (var seed = 0; seed < cases; seed++)
        {
            var problem = new StraightLineProblem(seed);
            var ours = Solver.Solve(problem.Constraint);
            using var session = new Z3Session(ResourceLimit / 10);
            var example = ours.Status == Status.Satisfiable ? ours : null;
            var theirs = StringTheory.Decide(session, problem.Constraint, Casing.NonTurkish, example).Status;
            Assert.True(theirs == ours.Status || theirs == Status.Unknown, $"{ours}, and Z3 says {theirs}, on {problem.Script}");
            decided += theirs == Status.Unknown ? 0 : 1;
        }
        Assert.InRange(decided, cases / 2, cases);
    }
}
