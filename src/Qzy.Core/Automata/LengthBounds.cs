namespace Qzy.Automata;

/// <summary>For each function of an automaton, how few and how many characters can be left where it holds.</summary>
internal sealed class LengthBounds
{
    public const int Unbounded = int.MaxValue;

    // By signal code.
    private readonly int[] min;
    private readonly int[] max;

    public LengthBounds(Nfa nfa)
    {
        var graph = nfa.Graph;
        min = new int[2 * graph.Count];
        max = new int[2 * graph.Count];
        (min[Signal.False.Code], max[Signal.True.Code]) = (Unbounded, Unbounded);

        var loops = 0;
        for (var node = 1; node < graph.Count; node++)
        {
            var (holds, fails) = (2 * node, (2 * node) + 1);
            max[holds] = max[fails] = Unbounded;
            if (!graph.IsGate(node))
            {
                var state = nfa.StateAt(node);
                if (state.IsHistory)
                    continue;
                (min[holds], max[holds]) = (Add(min[state.Next.Code], 1), Add(max[state.Next.Code], 1));
                if (state.Set == Nfa.AnySet && state.Next == Signal.True)
                    max[fails] = 0;
            }
            else if (graph.Left(node) != Signal.True)
            {
                int left = graph.Left(node).Code, right = graph.Right(node).Code;
                (min[holds], max[holds]) = (Math.Max(min[left], min[right]), Math.Min(max[left], max[right]));
                (min[fails], max[fails]) = (Math.Min(min[left ^ 1], min[right ^ 1]), Math.Max(max[left ^ 1], max[right ^ 1]));
            }
            else if (loops < nfa.Loops.Count && nfa.Loops[loops].Entry.Node == node)
            {
                var loop = nfa.Loops[loops++];
                min[holds] = Add(min[loop.Exit.Code], loop.Distance);
            }
        }
    }

    /// <remarks>A function that was made after the automaton has no bounds.</remarks>
    public int Min(int signalCode) => signalCode < min.Length ? min[signalCode] : 0;

    public int Max(int signalCode) => signalCode < max.Length ? max[signalCode] : Unbounded;

    private static int Add(int length, int more) => (int)Math.Min((long)length + more, Unbounded);
}
