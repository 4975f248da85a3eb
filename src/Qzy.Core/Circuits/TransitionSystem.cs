using Qzy.Automata;

namespace Qzy.Circuits;

/// <summary>One bit of state: a leaf for its value now, and the function that gives its value after the step.</summary>
internal sealed class Latch(Signal current)
{
    public Signal Current { get; } = current;
    public Signal Next { get; set; }
}

/// <summary>
/// A hardware model checking problem, as in AIGER: a circuit with free inputs, and latches that all start false.
/// The question is whether the latch <see cref="Accepted"/> can ever become true.
/// </summary>
internal sealed class TransitionSystem
{
    private readonly List<Signal> inputs = [];
    private readonly List<Latch> latches = [];

    public TransitionSystem() => Accepted = NewLatch();

    /// <summary>Each leaf is an input or a latch.</summary>
    public AndInverterGraph Graph { get; } = new();

    public IReadOnlyList<Signal> Inputs => inputs;
    public IReadOnlyList<Latch> Latches => latches;

    /// <summary>The negation of the paper's safety property.</summary>
    public Latch Accepted { get; }

    public Signal NewInput()
    {
        inputs.Add(Graph.NewLeaf(~inputs.Count));
        return inputs[^1];
    }

    public Latch NewLatch()
    {
        latches.Add(new Latch(Graph.NewLeaf(latches.Count)));
        return latches[^1];
    }

    /// <summary>What a latch, or its negation, will be after the step.</summary>
    public Signal Next(Signal latch) => latches[Graph.Tag(latch.Node)].Next ^ latch.IsNegated;

    /// <summary>The latch that this leaf stands for, or null for an input.</summary>
    public Latch? LatchOf(int leaf) => Graph.Tag(leaf) is >= 0 and var index ? latches[index] : null;
}
