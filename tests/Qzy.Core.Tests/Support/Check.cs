using Qzy.Automata;
using Qzy.Circuits;
using Qzy.Sat;

namespace Qzy.Tests.Support;

/// <summary>Solves on every engine, and checks each answer's evidence.</summary>
internal static class Check
{
    public static readonly Engine[] Engines = Enum.GetValues<Engine>();

    /// <summary>
    /// Runs a property for each seed. Where Regex itself times out or crashes, those seeds are passed over.
    /// </summary>
    public static void ForEachSeed(int usual, Action<int> property)
    {
        var (seeds, faults) = (usual * Fuzz.Scale, 0);
        for (var seed = 0; seed < seeds; seed++)
        {
            try
            {
                property(seed);
            }
            catch (Exception error) when (error.TargetSite?.DeclaringType?.Assembly == typeof(Regex).Assembly)
            {
                faults++;
            }
        }
        Assert.InRange(faults, 0, seeds / 20);
    }

    public static Solution Solve(Constraint constraint, Engine engine)
    {
        var solution = Solver.Solve(constraint, new SolverOptions { Engine = engine });
        Assert.All(solution.Invariants, invariant => Assert.True(IsProof(invariant), "IC3's invariant is no proof"));
        return solution;
    }

    public static void Unsatisfiable(Constraint constraint) =>
        Assert.All(Engines, engine => Assert.Equal("Unsatisfiable", Solve(constraint, engine).ToString()));

    public static void Satisfiable(Constraint constraint, Func<Solution, bool> isRight) => Assert.All(Engines, engine =>
    {
        var solution = Solve(constraint, engine);
        Assert.Equal("Satisfiable", solution.ToString());
        Assert.True(isRight(solution), $"{engine} gave a wrong example");
    });

    /// <summary>Checks afresh that the invariant holds at the start, is kept by a step, and excludes acceptance.</summary>
    public static bool IsProof(Invariant invariant)
    {
        var system = invariant.System;
        var encoder = new GraphEncoder(system.Graph, new Budget(long.MaxValue));
        foreach (var clause in invariant.Clauses)
            encoder.Solver.AddClause(Literals(clause));

        return invariant.Clauses.All(clause => clause.Any(latch => latch.IsNegated))
            && invariant.Clauses.All(clause => !encoder.Solver.Solve(Literals(clause.Select(latch => !system.Next(latch)))))
            && !encoder.Solver.Solve(Literals([system.Accepted.Current]));

        IntList Literals(IEnumerable<Signal> signals) => ListOf(signals.Select(encoder.Literal));
    }

    public static IntList ListOf(IEnumerable<int> items)
    {
        var list = new IntList();
        foreach (var item in items)
            list.Add(item);
        return list;
    }
}
