using Microsoft.CodeAnalysis.FlowAnalysis;

namespace Qzy.Analyzers.Flow;

/// <summary>The blocks that may run between two arrivals at a block that some branch goes back to.</summary>
/// <param name="Last">They run from that block up to this one.</param>
/// <param name="HasSideEntry">Whether a <c>goto</c> can get among them without passing the first.</param>
internal sealed record Loop(int Last, bool HasSideEntry)
{
    /// <summary>The loops of a graph, by the ordinal of their first block.</summary>
    public static Dictionary<int, Loop> AllIn(ControlFlowGraph graph)
    {
        var blocks = graph.Blocks;

        // For each block, the last one that runs before a branch back to it, and the first one that branches to it.
        var (furthest, earliest) = (new int[blocks.Length], new int[blocks.Length]);
        foreach (var block in blocks)
        {
            (furthest[block.Ordinal], earliest[block.Ordinal]) = (-1, block.Ordinal);
            foreach (var branch in block.Predecessors)
            {
                earliest[block.Ordinal] = Math.Min(earliest[block.Ordinal], branch.Source.Ordinal);
                if (branch.Source.Ordinal >= block.Ordinal)
                {
                    var last = branch.FinallyRegions.IsEmpty
                        ? branch.Source.Ordinal
                        : branch.FinallyRegions.Max(one => one.LastBlockOrdinal);
                    furthest[block.Ordinal] = Math.Max(furthest[block.Ordinal], last);
                }
            }
        }

        var loops = new Dictionary<int, Loop>();
        for (var first = 0; first < blocks.Length; first++)
        {
            var (last, hasSideEntry) = (furthest[first], false);
            for (var inner = first + 1; inner <= last; inner++)
                (last, hasSideEntry) = (Math.Max(last, furthest[inner]), hasSideEntry || earliest[inner] < first);
            if (last >= first)
                loops[first] = new Loop(last, hasSideEntry);
        }
        return loops;
    }
}
