namespace Qzy.Automata;

/// <summary>
/// Boolean functions as a shared graph of two-input AND gates with negatable edges. Node 0 is the constant false, a leaf means
/// whatever its owner says, and a gate's inputs have lower numbers than the gate, unless it was reserved. Equal gates are one node.
/// </summary>
internal sealed class AndInverterGraph
{
    private readonly PairTable gates = new();

    // For node n: its two inputs at 2n and 2n + 1; or, for a leaf, 0 and the leaf's tag.
    private int[] fields = new int[128];

    public int Count { get; private set; } = 1;

    public bool IsGate(int node) => fields[2 * node] != 0;

    public Signal Left(int gate) => new(fields[2 * gate]);

    public Signal Right(int gate) => new(fields[(2 * gate) + 1]);

    /// <summary>The number that the leaf's owner gave it.</summary>
    public int Tag(int leaf) => fields[(2 * leaf) + 1];

    public Signal NewLeaf(int tag) => Add(0, tag);

    public Signal And(Signal left, Signal right)
    {
        int low = Math.Min(left.Code, right.Code), high = Math.Max(left.Code, right.Code);
        if (low == 0 || low == (high ^ 1))
            return Signal.False;
        if (low == 1 || low == high)
            return new Signal(high);

        ref var gate = ref gates.Slot(low, high);
        if (gate == 0)
            gate = Add(low, high).Code;
        return new Signal(gate);
    }

    public Signal Or(Signal left, Signal right) => !And(!left, !right);

    public Signal IfThenElse(Signal test, Signal yes, Signal no) => yes == no ? yes : Or(And(test, yes), And(!test, no));

    /// <summary>The nodes that the signal depends on, inputs before their gates. None of them may have been reserved.</summary>
    public List<int> Cone(Signal signal)
    {
        var isNeeded = new bool[signal.Node + 1];
        isNeeded[signal.Node] = true;
        var nodes = new List<int>();
        for (var node = signal.Node; node > 0; node--)
        {
            if (!isNeeded[node])
                continue;
            nodes.Add(node);
            if (IsGate(node))
                isNeeded[Left(node).Node] = isNeeded[Right(node).Node] = true;
        }
        nodes.Reverse();
        return nodes;
    }

    /// <summary>A signal to use now and <see cref="Define"/> later, which is how an automaton gets its loops.</summary>
    public Signal Reserve() => Add(Signal.True.Code, Signal.False.Code);

    /// <summary>Gives a reserved signal its value, which must not depend on it except through a leaf.</summary>
    public void Define(Signal reserved, Signal value) => fields[(2 * reserved.Node) + 1] = value.Code;

    private Signal Add(int first, int second)
    {
        if (2 * Count == fields.Length)
        {
            Limits.CheckNodes(Count);
            Array.Resize(ref fields, 2 * fields.Length);
        }
        fields[2 * Count] = first;
        fields[(2 * Count) + 1] = second;
        return Signal.OfNode(Count++);
    }
}
