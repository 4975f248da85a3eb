using Qzy.Automata;
using Qzy.Sat;

namespace Qzy.Engines.Searching;

/// <summary>The ways in which an initial function can be true, found by the SAT solver. Each is a list of atoms' signal codes.</summary>
internal sealed class Cases
{
    private readonly BooleanAutomaton automaton;
    private readonly GraphEncoder encoder;
    private readonly Budget budget;

    public Cases(BooleanAutomaton automaton, Budget budget)
    {
        (this.automaton, this.budget) = (automaton, budget);
        encoder = new GraphEncoder(automaton.Atoms.Graph, budget);
        encoder.Solver.AddClause(encoder.Literal(automaton.Initial));
    }

    /// <summary>A case that is not ruled out, with no more atoms than it needs. Null if there is none.</summary>
    public IntList? Next()
    {
        if (!encoder.Solver.Solve(new IntList(0)))
            return null;

        var graph = automaton.Atoms.Graph;
        var needed = new StateSet();
        var literals = new IntList();
        needed.Add(automaton.Initial.Code);
        for (var i = 0; i < needed.Members.Count; i++)
        {
            budget.Spend(2);
            var signal = new Signal(needed.Members[i]);
            if (!graph.IsGate(signal.Node))
            {
                literals.Add(signal.Code);
                continue;
            }

            Signal left = graph.Left(signal.Node) ^ signal.IsNegated, right = graph.Right(signal.Node) ^ signal.IsNegated;
            var isLeftEnough = encoder.IsTrue(left) && !(encoder.IsTrue(right) && needed.Contains(right.Code));
            if ((!signal.IsNegated || isLeftEnough) && !needed.Contains(left.Code))
                needed.Add(left.Code);
            if ((!signal.IsNegated || !isLeftEnough) && !needed.Contains(right.Code))
                needed.Add(right.Code);
        }
        return literals;
    }

    /// <summary>Whether every case that is left agrees with the literal.</summary>
    public bool IsForced(int literal) => encoder.Solver.IsForced(encoder.Literal(new Signal(literal)));

    /// <summary>Rules out every case that has all these literals.</summary>
    public void RuleOut(List<int> conflict)
    {
        var clause = new IntList();
        foreach (var literal in conflict)
            clause.Add(encoder.Literal(!new Signal(literal)));
        encoder.Solver.AddClause(clause);
    }
}
