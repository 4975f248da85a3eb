using Qzy.Automata;

namespace Qzy.Backtracking.Candidates;

/// <summary>Two edges from one state that share a symbol.</summary>
/// <param name="At">The state.</param>
/// <param name="One">The edge that the matcher tries first.</param>
/// <param name="Other">The other.</param>
/// <param name="AtomicDepth">In how many atomic groups they part.</param>
internal sealed record Fork(MatcherState At, Edge One, Edge Other, int AtomicDepth)
{
    /// <summary>Whether neither edge leaves those groups.</summary>
    public bool StaysInside => One.Trail.AtomicDepth >= AtomicDepth && Other.Trail.AtomicDepth >= AtomicDepth;

    /// <summary>The forks whose edges stay in a component.</summary>
    public static IEnumerable<Fork> All(Component component, Budget budget)
    {
        foreach (var state in component.States)
        {
            var edges = component.EdgesOf(state);
            for (var i = 0; i < edges.Length; i++)
            {
                budget.Spend(edges.Length);
                for (var j = i + 1; j < edges.Length; j++)
                {
                    if (!edges[i].On.Overlaps(edges[j].On))
                        continue;
                    budget.Spend(20);
                    yield return new Fork(state, edges[i], edges[j], edges[i].Trail.AtomicDepthOfFork(edges[j].Trail));
                }
            }
        }
    }
}
