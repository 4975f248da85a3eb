using Qzy.Automata;

namespace Qzy.Backtracking.Candidates;

/// <summary>Breadth-first searches of an automaton.</summary>
internal static class Paths
{
    /// <summary>The word of a shortest way from the start to a state.</summary>
    public static Symbols[] Prefix(PositionAutomaton automaton, MatcherState to, Budget budget)
    {
        var path = Shortest(automaton.Start, to.Equals, MatcherState.FailingEdge, budget);
        return (path ?? Shortest(automaton.Start, to.Equals, MatcherState.AnyEdge, budget))!.Word();
    }

    /// <summary>The edges of a shortest path to a goal, which may be none at all. Null if there is no path.</summary>
    public static List<Edge>? Shortest(MatcherState from, Predicate<MatcherState> isGoal, EdgeSelector follow, Budget budget) =>
        isGoal(from) ? [] : ShortestNotEmpty(from, isGoal, follow, budget);

    /// <summary>The same with at least one edge, so that from a state to itself it is a cycle.</summary>
    public static List<Edge>? ShortestNotEmpty(MatcherState from, Predicate<MatcherState> isGoal, EdgeSelector follow, Budget budget)
    {
        var arrivals = new Dictionary<MatcherState, Arrival>();
        if (Search(from, follow, arrivals, budget).FirstOrDefault(isGoal.Invoke) is not { } goal)
            return null;

        var path = new List<Edge>();
        for (var state = goal; path.Count == 0 || state != from; state = arrivals[state].From)
            path.Add(arrivals[state].Edge);
        path.Reverse();
        return path;
    }

    /// <summary>The states that one edge or more lead to.</summary>
    public static HashSet<MatcherState> Reachable(MatcherState from, EdgeSelector follow, Budget budget) =>
        [.. Search(from, follow, [], budget)];

    public static Symbols[] Word(this IEnumerable<Edge> path) => [.. path.Select(edge => edge.On)];

    private static IEnumerable<MatcherState> Search(
        MatcherState from, EdgeSelector follow, Dictionary<MatcherState, Arrival> arrivals, Budget budget)
    {
        var pending = new Queue<MatcherState>([from]);
        while (pending.Count > 0)
        {
            var state = pending.Dequeue();
            foreach (var edge in follow(state))
            {
                budget.Spend(4);
                if (arrivals.ContainsKey(edge.Target))
                    continue;
                arrivals[edge.Target] = new Arrival(state, edge);
                pending.Enqueue(edge.Target);
                yield return edge.Target;
            }
        }
    }

    private sealed record Arrival(MatcherState From, Edge Edge);
}
