using Qzy.Automata;
using Qzy.Circuits;
using Qzy.Sat;

namespace Qzy.Engines.ModelChecking;

/// <summary>Answers IC3's one question about one frame: can a state of the frame step into this cube?</summary>
internal sealed class FrameSolver(TransitionSystem system, Cones cones, bool isInitial, Budget budget)
{
    private readonly GraphEncoder encoder = new(system.Graph, budget);
    private readonly IntList assumptions = new();
    private readonly IntList domain = new();
    private readonly IntList clause = new();

    /// <summary>
    /// A query decides only the cone of its cube, and takes the other latches as false. That could break a clause with two or more
    /// positive literals, so these, the latches of such clauses, are always decided.
    /// </summary>
    private readonly IntList alwaysDecided = new();
    private readonly HashSet<int> isAlwaysDecided = [];

    private int activation;

    public int Size => encoder.Solver.VariableCount + (system.Graph.Count / 16);

    public void Exclude(Cube cube)
    {
        SetClause(cube);
        if (Array.FindAll(cube.Literals, literal => (literal & 1) == 1) is { Length: > 1 } falseLatches)
        {
            foreach (var literal in falseLatches)
            {
                if (isAlwaysDecided.Add(literal))
                    alwaysDecided.Add(encoder.Literal(new Signal(literal)));
            }
        }
        encoder.Solver.AddClause(clause);
    }

    /// <param name="cube">Where to step.</param>
    /// <param name="fromOutside">Whether the step must start outside the cube, which makes this a test of relative induction.</param>
    /// <param name="order">The cube's literals, those first that should be in the core if they can.</param>
    public bool CanStepInto(Cube cube, bool fromOutside, int[] order)
    {
        var solver = encoder.Solver;
        if (activation != 0)
            solver.Release(activation);
        activation = 0;

        assumptions.Clear();
        domain.Clear();
        if (fromOutside && !isInitial)
        {
            SetClause(cube);
            for (var i = 0; i < clause.Count; i++)
                domain.Add(clause[i]);
            activation = solver.NewVariable();
            clause.Add(activation ^ 1);
            solver.AddClause(clause);
            assumptions.Add(activation);
        }
        foreach (var literal in order)
            assumptions.Add(encoder.Literal(system.Next(new Signal(literal))));

        AddCone(cube);
        for (var i = 0; i < alwaysDecided.Count; i++)
            domain.Add(alwaysDecided[i]);
        return solver.Solve(assumptions, domain);
    }

    /// <summary>After a step was found: whether the signal holds in it.</summary>
    public bool IsTrue(Signal signal) => encoder.IsTrue(signal);

    /// <summary>After none was found: the cube's literals that were needed for that, and enough to keep the initial state out.</summary>
    public Cube Core(Cube cube)
    {
        var core = cube.Where(IsNeeded);
        if (!core.HoldsInitialState)
            return core;
        var trueLatch = Array.Find(cube.Literals, literal => (literal & 1) == 0);
        return cube.Where(literal => literal == trueLatch || IsNeeded(literal));

        bool IsNeeded(int literal) => encoder.Solver.IsInCore(encoder.Literal(system.Next(new Signal(literal))));
    }

    private void AddCone(Cube cube)
    {
        var cone = cones.OfNext(cube);
        for (var i = 0; i < cone.Count; i++)
        {
            var literal = encoder.Literal(Signal.OfNode(cone[i]));
            if (isInitial && !system.Graph.IsGate(cone[i]) && system.LatchOf(cone[i]) is not null)
                encoder.Solver.AddClause(literal ^ 1);
            domain.Add(literal);
        }
    }

    private void SetClause(Cube cube)
    {
        clause.Clear();
        foreach (var literal in cube.Literals)
            clause.Add(encoder.Literal(!new Signal(literal)));
    }
}
