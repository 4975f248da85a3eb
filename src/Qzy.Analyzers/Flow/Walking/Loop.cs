using Microsoft.CodeAnalysis.FlowAnalysis;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>The blocks that may run between two arrivals at a block that some branch goes back to.</summary>
/// <param name="Last">They run from that block up to this one.</param>
/// <param name="HasSideEntry">Whether a <c>goto</c> can get among them without passing the first.</param>
internal sealed record Loop(int Last, bool HasSideEntry)
{
    private const int NoBlock = -1;

    /// <summary>The loops of a graph, by the ordinal of their first block.</summary>
    public static Dictionary<int, Loop> AllIn(ControlFlowGraph graph)
    {
        var lastBeforeComingBack = graph.Blocks.Select(LastBlockBeforeComingBack).ToArray();
        var loops = new Dictionary<int, Loop>();
        for (var first = 0; first < graph.Blocks.Length; first++)
        {
            var last = lastBeforeComingBack[first];
            if (last == NoBlock)
                continue;

            // A loop that starts inside this one and ends after it makes this one longer.
            var hasSideEntry = false;
            for (var inner = first + 1; inner <= last; inner++)
            {
                last = Math.Max(last, lastBeforeComingBack[inner]);
                foreach (var branch in graph.Blocks[inner].Predecessors)
                    hasSideEntry |= branch.Source.Ordinal < first;
            }
            loops[first] = new Loop(last, hasSideEntry);
        }
        return loops;
    }

    private static int LastBlockBeforeComingBack(BasicBlock block)
    {
        var last = NoBlock;
        foreach (var branch in block.Predecessors)
        {
            if (branch.Source.Ordinal < block.Ordinal)
                continue;

            // The finally blocks that a branch passes stand after its source, and run before it arrives.
            last = Math.Max(last, branch.Source.Ordinal);
            foreach (var passed in branch.FinallyRegions)
                last = Math.Max(last, passed.LastBlockOrdinal);
        }
        return last;
    }
}
