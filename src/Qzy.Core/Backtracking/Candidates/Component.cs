using Qzy.Backtracking.Matching;

namespace Qzy.Backtracking.Candidates;

/// <summary>A strongly connected part of an automaton that has a cycle: a loop with all inside it, or the search.</summary>
internal sealed class Component
{
    private readonly Dictionary<MatcherState, Edge[]> edges;

    public Component(List<MatcherState> states, EdgeSelector follow)
    {
        states.Sort(static (one, other) => one.Index - other.Index);
        States = states;
        edges = states.ToDictionary(state => state, follow.Invoke);
        foreach (var state in states)
        {
            edges[state] = Array.FindAll(edges[state], edge => Contains(edge.Target));
            foreach (var edge in edges[state])
            {
                Symbols |= edge.On;
                IsUnbounded |= state.IsSearch || (edge.Loop is { } loop && LoopBounds.IsUnbounded(loop.Node));
            }
        }
    }

    /// <summary>Those nearest to the start come first.</summary>
    public IReadOnlyList<MatcherState> States { get; }

    public int EdgeCount => edges.Values.Sum(each => each.Length);

    /// <summary>The symbols on its cycles.</summary>
    public Symbols Symbols { get; }

    /// <summary>False if it has cycles only because counted loops were relaxed.</summary>
    public bool IsUnbounded { get; }

    /// <summary>The highest maximum of its loops.</summary>
    public int MostRounds => IsUnbounded ? int.MaxValue : edges.Values.SelectMany(each => each).Max(edge => edge.Loop?.Node.Max ?? 1);

    public bool Contains(MatcherState state) => edges.ContainsKey(state);

    /// <summary>The edges that stay inside, from one of its states.</summary>
    public Edge[] EdgesOf(MatcherState state) => edges[state];

    /// <summary>Those of them that stay in this many atomic groups.</summary>
    public Edge[] EdgesOf(MatcherState state, int atomicDepth) =>
        atomicDepth == 0 ? edges[state] : Array.FindAll(edges[state], edge => edge.Trail.AtomicDepth >= atomicDepth);
}
