using Qzy.Automata;
using Qzy.Circuits;

namespace Qzy.Z3.Tests;

public class InvariantCheckerTests
{
    private readonly TransitionSystem system = new();
    private readonly Signal input, left, right, accepted;

    /// <summary>Two latches take opposite values from one input, and the circuit accepts once both are set.</summary>
    public InvariantCheckerTests()
    {
        input = system.NewInput();
        var (first, second) = (system.NewLatch(), system.NewLatch());
        (left, right, accepted) = (first.Current, second.Current, system.Accepted.Current);
        (first.Next, second.Next, system.Accepted.Next) = (input, !input, system.Graph.And(left, right));
    }

    [Z3Fact]
    public void An_inductive_invariant_is_accepted() => Assert.True(Check([!accepted], [!left, !right]).Agrees);

    [Z3Fact]
    public void Clauses_that_are_false_at_the_start_are_refused() =>
        Assert.Equal(new Opinion(false, "the invariant does not hold at the start"), Check([!accepted], [!left, !right], [left, right]));

    [Z3Fact]
    public void Clauses_that_a_step_breaks_are_refused() =>
        Assert.Equal(new Opinion(false, "the invariant is not kept by a step"), Check([!accepted]));

    [Z3Fact]
    public void Clauses_that_allow_acceptance_are_refused() =>
        Assert.Equal(new Opinion(false, "the invariant does not exclude acceptance"), Check([!left, !right]));

    [Z3Fact]
    public void A_clause_about_an_input_is_refused() => Assert.False(Check([!accepted], [!left, !right], [input, !input]).Agrees);

    [Z3Fact]
    public void An_invariant_of_IC3_is_accepted_whole_and_refused_when_damaged()
    {
        var x = new StringVariable("x");
        var solution =
            Solver.Solve(x.Matches("^[01]*11[01]{4}$") & !x.Matches("^[01]*1[01]{5}$"), new SolverOptions { Engine = Engine.Ic3 });
        var invariant = Assert.Single(solution.Invariants);
        using var session = new Z3Session();

        Assert.True(InvariantChecker.Check(session, invariant).Agrees);
        Assert.False(InvariantChecker.Check(session, invariant with { Clauses = [.. invariant.Clauses.Where(c => c.Length == 1)] }).Agrees);
        Assert.False(InvariantChecker.Check(session, invariant with { Clauses = [.. invariant.Clauses.Select(c => c[..1])] }).Agrees);
    }

    private Opinion Check(params Signal[][] clauses)
    {
        using var session = new Z3Session();
        return InvariantChecker.Check(session, new Invariant(system, clauses));
    }
}
