namespace Qzy.Engines.ModelChecking;

/// <summary>States that lead to acceptance, and so must be shown unreachable.</summary>
/// <param name="states">The states.</param>
/// <param name="inputs">The nodes of the true inputs with which each of the states steps into the successor.</param>
/// <param name="successor">Null for the accepting states themselves.</param>
internal sealed class Obligation(Cube states, int[] inputs, Obligation? successor)
{
    public Cube States { get; } = states;
    public Obligation? Successor { get; } = successor;

    /// <summary>Whether the states are known to be unreachable in any number of steps.</summary>
    public bool IsDischarged { get; set; }

    private int[] Inputs { get; } = inputs;

    /// <summary>The inputs of each step from here to acceptance.</summary>
    public List<int[]> Run()
    {
        var run = new List<int[]>();
        for (var step = this; step.Successor is not null; step = step.Successor)
            run.Add(step.Inputs);
        return run;
    }
}

/// <summary>The open obligations, by the frame from which each must be excluded. The lowest frame's latest comes first.</summary>
internal sealed class Obligations
{
    private readonly List<Stack<Obligation>> byLevel = [];
    private int lowest;

    public void Add(Obligation obligation, int level)
    {
        while (byLevel.Count <= level)
            byLevel.Add([]);
        byLevel[level].Push(obligation);
        lowest = Math.Min(lowest, level);
    }

    public Obligation? TakeFirst(out int level)
    {
        while (lowest < byLevel.Count && byLevel[lowest].Count == 0)
            lowest++;
        level = lowest;
        return lowest < byLevel.Count ? byLevel[lowest].Pop() : null;
    }
}
