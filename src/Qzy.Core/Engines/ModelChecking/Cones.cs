using Qzy.Automata;
using Qzy.Circuits;

namespace Qzy.Engines.ModelChecking;

/// <summary>Walks the circuit back from the next values of a cube's latches, which keeps IC3's work on a cube local to it.</summary>
internal sealed class Cones
{
    private readonly TransitionSystem system;
    private readonly AndInverterGraph graph;
    private readonly Budget budget;
    private readonly bool[] dependsOnLatch;

    /// <summary>The nodes of the walk in progress, which are those with the current stamp.</summary>
    private readonly IntList reached = new();
    private readonly int[] stamps;
    private int stamp;

    public Cones(TransitionSystem system, Budget budget)
    {
        (this.system, graph, this.budget) = (system, system.Graph, budget);
        stamps = new int[graph.Count];
        dependsOnLatch = new bool[graph.Count];
        for (var node = 1; node < graph.Count; node++)
        {
            dependsOnLatch[node] = graph.IsGate(node)
                ? dependsOnLatch[graph.Left(node).Node] || dependsOnLatch[graph.Right(node).Node]
                : system.LatchOf(node) is not null;
        }
    }

    /// <summary>All the nodes that decide whether a step ends in the cube. The list is good until the next walk.</summary>
    public IntList OfNext(Cube cube)
    {
        Start(cube);
        for (var i = 0; i < reached.Count; i++)
        {
            if (!graph.IsGate(reached[i]))
                continue;
            Reach(graph.Left(reached[i]));
            Reach(graph.Right(reached[i]));
        }
        budget.Spend(reached.Count);
        return reached;
    }

    /// <summary>
    /// Lifting: widens the one step that the solver found into all the states that take the same step with the same inputs.
    /// A true gate needs both its inputs and a false one only one, so the latches that are not reached do not matter.
    /// </summary>
    public Obligation Lift(FrameSolver step, Obligation successor)
    {
        IntList latches = new(), inputs = new();
        Start(successor.States);
        for (var i = 0; i < reached.Count; i++)
        {
            var node = reached[i];
            var isTrue = step.IsTrue(Signal.OfNode(node));
            if (graph.IsGate(node))
                Justify(graph.Left(node), graph.Right(node), isTrue, step);
            else if (dependsOnLatch[node])
                latches.Add((Signal.OfNode(node) ^ !isTrue).Code);
            else if (isTrue)
                inputs.Add(node);
        }
        budget.Spend(10 + (2 * reached.Count));
        latches.Sort();
        return new Obligation(new Cube(latches.ToArray()), inputs.ToArray(), successor);
    }

    private void Justify(Signal left, Signal right, bool isTrue, FrameSolver step)
    {
        if (isTrue)
        {
            Reach(left);
            Reach(right);
        }
        else
        {
            Reach(step.IsTrue(left) || (!step.IsTrue(right) && IsFree(right) && !IsFree(left)) ? right : left);
        }
    }

    /// <summary>Whether relying on the signal adds no latch to the cube.</summary>
    private bool IsFree(Signal signal) => !dependsOnLatch[signal.Node] || stamps[signal.Node] == stamp;

    private void Start(Cube cube)
    {
        stamps[0] = ++stamp;
        reached.Clear();
        foreach (var literal in cube.Literals)
            Reach(system.Next(new Signal(literal)));
    }

    private void Reach(Signal signal)
    {
        if (stamps[signal.Node] == stamp)
            return;
        stamps[signal.Node] = stamp;
        reached.Add(signal.Node);
    }
}
