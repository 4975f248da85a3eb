using Qzy.Automata;

namespace Qzy.Sat;

/// <summary>Gives a solver the clauses of an and-inverter graph (Tseitin's encoding), each gate only when a query first needs it.</summary>
internal sealed class GraphEncoder
{
    private readonly AndInverterGraph graph;
    private readonly IntList pending = new();

    /// <summary>By node: its literal, or 0 while it has none. Literal 0 is the constant's.</summary>
    private readonly int[] literals;

    public GraphEncoder(AndInverterGraph graph, Budget budget)
    {
        budget.Spend(50 + (graph.Count / 16));
        this.graph = graph;
        literals = new int[graph.Count];
        Solver = new SatSolver(budget);
        Solver.AddClause(Solver.NewVariable() ^ 1);
    }

    public SatSolver Solver { get; }

    /// <summary>The signal's literal. Encoding a new one ends the last model.</summary>
    public int Literal(Signal signal)
    {
        if (!IsEncoded(signal))
            Encode(signal.Node);
        return literals[signal.Node] ^ (signal.Code & 1);
    }

    /// <summary>Whether the signal holds in the solver's model.</summary>
    public bool IsTrue(Signal signal) => IsEncoded(signal) && Solver.IsTrue(Literal(signal));

    private bool IsEncoded(Signal signal) => literals[signal.Node] != 0 || signal.IsConstant;

    private void Encode(int root)
    {
        for (pending.Add(root); pending.Count > 0;)
        {
            var node = pending.Last;
            if (!graph.IsGate(node))
                literals[pending.Pop()] = Solver.NewVariable();
            else if (!IsEncoded(graph.Left(node)))
                pending.Add(graph.Left(node).Node);
            else if (!IsEncoded(graph.Right(node)))
                pending.Add(graph.Right(node).Node);
            else
                EncodeGate(pending.Pop());
        }
    }

    private void EncodeGate(int gate)
    {
        int output = literals[gate] = Solver.NewVariable(), left = Literal(graph.Left(gate)), right = Literal(graph.Right(gate));
        Solver.AddClause(output ^ 1, left);
        Solver.AddClause(output ^ 1, right);
        Solver.AddClause(output, left ^ 1, right ^ 1);
    }
}
