using Qzy.Automata;

namespace Qzy.Backtracking.Candidates;

/// <summary>Tarjan's algorithm, with a stack of its own.</summary>
internal sealed class ComponentFinder
{
    private const int Finished = int.MaxValue;

    private readonly EdgeSelector follow;
    private readonly List<Component> found = [];
    private readonly Stack<MatcherState> open = new();
    private readonly int[] order;
    private readonly int[] lowest;
    private readonly int[] nextEdge;
    private int visited;

    private ComponentFinder(int states, EdgeSelector follow)
    {
        this.follow = follow;
        order = new int[states];
        lowest = new int[states];
        nextEdge = new int[states];
    }

    /// <summary>The components under the selected edges. Each comes before all that it leads to.</summary>
    public static List<Component> Find(PositionAutomaton automaton, EdgeSelector follow, Budget budget)
    {
        var finder = new ComponentFinder(automaton.States.Count, follow);
        foreach (var state in automaton.States)
        {
            budget.Spend(4 + state.Edges.Length);
            if (finder.order[state.Index] == 0)
                finder.Search(state);
        }
        finder.found.Reverse();
        return finder.found;
    }

    private void Search(MatcherState root)
    {
        var path = new Stack<MatcherState>();
        Enter(root, path);
        while (path.Count > 0)
        {
            var state = path.Peek();
            if (nextEdge[state.Index] == follow(state).Length)
            {
                Leave(path.Pop());
                continue;
            }

            // An edge to a new state is looked at again once that is left.
            var target = follow(state)[nextEdge[state.Index]].Target;
            if (order[target.Index] == 0)
            {
                Enter(target, path);
                continue;
            }
            lowest[state.Index] = Math.Min(lowest[state.Index], lowest[target.Index]);
            nextEdge[state.Index]++;
        }
    }

    private void Enter(MatcherState state, Stack<MatcherState> path)
    {
        order[state.Index] = lowest[state.Index] = ++visited;
        open.Push(state);
        path.Push(state);
    }

    private void Leave(MatcherState state)
    {
        if (lowest[state.Index] != order[state.Index])
            return;

        var members = new List<MatcherState>();
        while (lowest[state.Index] != Finished)
        {
            members.Add(open.Pop());
            lowest[members[^1].Index] = Finished;
        }
        if (members.Count > 1 || Array.Exists(follow(state), edge => edge.Target == state))
            found.Add(new Component(members, follow));
    }
}
