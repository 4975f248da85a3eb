using Qzy.Automata;
using Qzy.Sat;
using Qzy.Tests.Support;

namespace Qzy.Tests.Sat;

public class SatSolverTests
{
    private const int Variables = 10;

    [Fact]
    public void Incremental_queries_agree_with_brute_force()
    {
        var unsatisfiable = 0;
        Check.ForEachSeed(150, seed =>
        {
            var random = new Random(seed);
            var solver = NewSolver(Variables, long.MaxValue);
            var models = Enumerable.Range(0, 1 << Variables).ToList();
            for (var round = 0; round < 45; round++)
            {
                var clause = Literals(random, random.Next(8) == 0 ? 2 : 3);
                solver.AddClause(Check.ListOf(clause));
                models.RemoveAll(model => !clause.Any(literal => Holds(literal, model)));

                var assumptions = Literals(random, random.Next(5));
                var isSatisfiable = solver.Solve(Check.ListOf(assumptions));
                unsatisfiable += isSatisfiable ? 0 : 1;
                if (isSatisfiable)
                    Assert.Contains(ModelOf(solver), models.Where(model => assumptions.All(literal => Holds(literal, model))));
                else
                    Assert.DoesNotContain(models, model => assumptions.Where(solver.IsInCore).All(literal => Holds(literal, model)));
            }
        });
        Assert.InRange(unsatisfiable, 1000 * Fuzz.Scale, 5000 * Fuzz.Scale);
    }

    [Fact]
    public void Released_clauses_are_gone_and_their_variables_are_used_again()
    {
        var random = new Random(1);
        var solver = NewSolver(Variables, long.MaxValue);
        var clauses = Enumerable.Range(0, 25).Select(_ => Literals(random, 3)).ToList();
        clauses.ForEach(clause => solver.AddClause(Check.ListOf(clause)));
        var models = Enumerable.Range(0, 1 << Variables).Where(model => clauses.All(clause => clause.Any(l => Holds(l, model)))).ToList();

        for (var round = 0; round < 5000 * Fuzz.Scale; round++)
        {
            var (activation, clause, assumptions) = (solver.NewVariable(), Literals(random, 2), Literals(random, 2));
            solver.AddClause(Check.ListOf([.. clause, activation ^ 1]));
            Assert.Equal(
                models.Any(model => clause.Any(l => Holds(l, model)) && assumptions.All(l => Holds(l, model))),
                solver.Solve(Check.ListOf([activation, .. assumptions])));
            solver.Release(activation);
        }
        Assert.InRange(solver.VariableCount, Variables, 1000);
    }

    [Theory]
    [InlineData(7, 7, true)]
    [InlineData(8, 7, false)]
    public void Pigeons_need_a_hole_each_which_takes_learning_and_restarts(int pigeons, int holes, bool fit) =>
        Assert.Equal(fit, Pigeonhole(pigeons, holes, long.MaxValue).Solve(new IntList()));

    [Fact]
    public void A_hard_query_stops_at_the_budget() =>
        Assert.Contains(
            "budget",
            Assert.Throws<LimitException>(() => Pigeonhole(13, 12, 100_000).Solve(new IntList())).Message,
            StringComparison.Ordinal);

    private static SatSolver Pigeonhole(int pigeons, int holes, long budget)
    {
        var solver = NewSolver(pigeons * holes, budget);
        for (var pigeon = 0; pigeon < pigeons; pigeon++)
        {
            solver.AddClause(Check.ListOf(Enumerable.Range(0, holes).Select(hole => Sits(pigeon, hole))));
            foreach (var (other, hole) in Enumerable.Range(0, pigeon).SelectMany(_ => Enumerable.Range(0, holes), ValueTuple.Create))
                solver.AddClause(Sits(pigeon, hole) ^ 1, Sits(other, hole) ^ 1);
        }
        return solver;

        int Sits(int pigeon, int hole) => 2 * ((pigeon * holes) + hole);
    }

    private static SatSolver NewSolver(int variables, long budget)
    {
        var solver = new SatSolver(new Budget(budget));
        while (solver.VariableCount < variables)
            solver.NewVariable();
        return solver;
    }

    private static int[] Literals(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(2 * Variables))];

    private static bool Holds(int literal, int model) => ((model >> (literal >> 1)) & 1) != (literal & 1);

    private static int ModelOf(SatSolver solver) =>
        Enumerable.Range(0, Variables).Sum(variable => solver.IsTrue(2 * variable) ? 1 << variable : 0);
}
