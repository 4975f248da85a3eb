using Qzy.Automata;

namespace Qzy.Backtracking.Candidates;

/// <summary>Breadth-first searches of an automaton.</summary>
internal static class Paths
{
    /// <summary>The edges of a shortest path, which is empty from a state to itself. Null if there is none.</summary>
    /// <param name="from">The first state.</param>
    /// <param name="to">The last.</param>
    /// <param name="mayEnter">Which states the path may enter.</param>
    /// <param name="budget">Pays for the work.</param>
    public static List<Edge>? Shortest(MatcherState from, MatcherState to, Func<MatcherState, bool> mayEnter, Budget budget) =>
        from == to ? [] : ShortestNotEmpty(from, to, mayEnter, budget);

    /// <summary>The same with at least one edge, so that from a state to itself it is a cycle.</summary>
    public static List<Edge>? ShortestNotEmpty(MatcherState from, MatcherState to, Func<MatcherState, bool> mayEnter, Budget budget)
    {
        var arrivals = Arrivals(from, to, mayEnter, budget);
        if (!arrivals.ContainsKey(to))
            return null;

        var path = new List<Edge>();
        for (var state = to; path.Count == 0 || state != from; state = arrivals[state].From)
            path.Add(arrivals[state].Edge);
        path.Reverse();
        return path;
    }

    /// <summary>The states that one edge or more lead to.</summary>
    public static HashSet<MatcherState> Reachable(MatcherState from, Func<MatcherState, bool> mayEnter, Budget budget) =>
        [.. Arrivals(from, goal: null, mayEnter, budget).Keys];

    public static Symbols[] Word(this IEnumerable<Edge> path) => [.. path.Select(edge => edge.On)];

    private static Dictionary<MatcherState, (MatcherState From, Edge Edge)> Arrivals(MatcherState from, MatcherState? goal, Func<MatcherState, bool> mayEnter, Budget budget)
    {
        var arrivals = new Dictionary<MatcherState, (MatcherState From, Edge Edge)>();
        var pending = new Queue<MatcherState>([from]);
        while (pending.Count > 0 && (goal is null || !arrivals.ContainsKey(goal)))
        {
            var state = pending.Dequeue();
            budget.Spend(4 * state.Edges.Length);
            foreach (var edge in state.Edges)
            {
                if (arrivals.ContainsKey(edge.Target) || !mayEnter(edge.Target))
                    continue;
                arrivals[edge.Target] = (state, edge);
                pending.Enqueue(edge.Target);
            }
        }
        return arrivals;
    }
}
