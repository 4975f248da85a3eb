using Qzy.Automata;

namespace Qzy.Backtracking.Candidates;

/// <summary>
/// Finds two different cycles through one state that read the same word. On n repeats of that word there are then 2^n paths, and
/// without such cycles the number of paths is polynomial (Weber and Seidl).
/// </summary>
/// <remarks>
/// It searches the pairs of states in which two paths can be, from where they part to where they first meet again. Of two paths that
/// part inside an atomic group, only one ever leaves it. So those count only if their cycles stay inside.
/// </remarks>
internal sealed class DoubleCycles(PositionAutomaton automaton, Component component, Budget budget)
{
    private readonly List<Pair> pairs = [];

    /// <summary>The pairs in the present search, and those from which no search came to a meeting.</summary>
    private readonly HashSet<long> seen = [];

    /// <summary>For each way in which paths part and can meet again, the shortest such cycles.</summary>
    public IEnumerable<Candidate> Find()
    {
        // Many states have the same edges, such as the last of each alternative in a loop.
        foreach (var alike in component.States.SelectMany(ForksAt).GroupBy(fork => Key(fork.First, fork.AtomicDepth)))
        {
            var depth = alike.First().AtomicDepth;
            if (FindMeeting(alike.First().First, depth) is not { } meeting)
                continue;

            var forks = alike.ToLookup(fork => fork.At);
            if (Paths.Shortest(meeting.One.Target, forks.Contains, state => EdgesOf(state, depth), budget) is { } back)
                yield return Describe(forks[back.Count == 0 ? meeting.One.Target : back[^1].Target].First(), meeting, back);
        }
    }

    private IEnumerable<Fork> ForksAt(MatcherState state)
    {
        var edges = component.EdgesOf(state);
        for (var i = 0; i < edges.Length; i++)
        {
            budget.Spend(edges.Length);
            for (var j = i + 1; j < edges.Length; j++)
            {
                var (one, other) = (edges[i], edges[j]);
                if (!one.On.Overlaps(other.On))
                    continue;

                budget.Spend(20);
                var depth = one.Trail.AtomicDepthOfFork(other.Trail);
                if (one.Trail.AtomicDepth >= depth && other.Trail.AtomicDepth >= depth)
                    yield return new Fork(state, new Pair(one, other, Before: null), depth);
            }
        }
    }

    private Edge[] EdgesOf(MatcherState state, int atomicDepth) => atomicDepth == 0
        ? component.EdgesOf(state)
        : Array.FindAll(component.EdgesOf(state), edge => edge.Trail.AtomicDepth >= atomicDepth);

    private Pair? FindMeeting(Pair first, int atomicDepth)
    {
        pairs.Clear();
        Add(first, atomicDepth);
        for (var next = 0; next < pairs.Count; next++)
        {
            var pair = pairs[next];
            if (pair.One.Target == pair.Other.Target)
            {
                seen.ExceptWith(pairs.Select(each => Key(each, atomicDepth)));
                return pair;
            }
            Extend(pair, atomicDepth);
        }
        return null;
    }

    private void Extend(Pair pair, int atomicDepth)
    {
        var others = EdgesOf(pair.Other.Target, atomicDepth);
        foreach (var one in EdgesOf(pair.One.Target, atomicDepth))
        {
            budget.Spend(2 + others.Length);
            foreach (var other in others)
            {
                if (one.On.Overlaps(other.On))
                    Add(new Pair(one, other, pair), atomicDepth);
            }
        }
    }

    private void Add(Pair pair, int atomicDepth)
    {
        budget.Spend(6);
        Limits.CheckNodes(seen.Count);
        if (seen.Add(Key(pair, atomicDepth)))
            pairs.Add(pair);
    }

    private long Key(Pair pair, int atomicDepth)
    {
        long count = automaton.States.Count;
        int one = pair.One.Target.Index, other = pair.Other.Target.Index;
        return (((atomicDepth * count) + Math.Min(one, other)) * count) + Math.Max(one, other);
    }

    private Candidate Describe(Fork fork, Pair meeting, List<Edge> back)
    {
        var apart = new List<Pair>();
        for (var pair = meeting; pair.Before is not null; pair = pair.Before)
            apart.Add(pair);
        apart.Add(fork.First);
        apart.Reverse();

        Symbols[] pump = [.. apart.Select(pair => pair.One.On & pair.Other.On), .. back.Word()];
        var cause = Blame.ForCycles([.. apart.Select(pair => pair.One)], [.. apart.Select(pair => pair.Other)], back);
        return new Candidate([Paths.Prefix(automaton, fork.At, budget), pump], Degree: 0, component, cause);
    }

    /// <summary>The last edges of two paths on one word.</summary>
    private sealed record Pair(Edge One, Edge Other, Pair? Before);

    /// <summary>Two edges from one state that share a symbol, and in how many atomic groups they part.</summary>
    private sealed record Fork(MatcherState At, Pair First, int AtomicDepth);
}
