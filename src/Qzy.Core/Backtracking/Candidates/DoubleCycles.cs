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
        var forks = Fork.All(component, budget).Where(fork => fork.StaysInside);
        foreach (var alike in forks.GroupBy(fork => Key(First(fork), fork.AtomicDepth)))
        {
            if (Close(alike.First(), alike.ToLookup(fork => fork.At)) is { } candidate)
                yield return candidate;
        }
    }

    /// <summary>Follows two paths from a fork until they meet, and from there to the nearest state that has the same fork.</summary>
    private Candidate? Close(Fork first, ILookup<MatcherState, Fork> forks)
    {
        (Pair Meeting, List<Edge> Back)? best = null;
        foreach (var meeting in FindMeetings(First(first), first.AtomicDepth))
        {
            var back = Paths.Shortest(meeting.One.Target, forks.Contains, state => component.EdgesOf(state, first.AtomicDepth), budget);
            if (back is not null && (best is null || back.Count < best.Value.Back.Count))
                best = (meeting, back);
        }
        if (best is not var (nearest, path))
            return null;

        var end = path.Count == 0 ? nearest.One.Target : path[^1].Target;
        return Describe(forks[end].First(), nearest, path);
    }

    /// <summary>The nearest pairs in which the paths meet. Inside an atomic group all such pairs, as only some lead back.</summary>
    private List<Pair> FindMeetings(Pair first, int atomicDepth)
    {
        var meetings = new List<Pair>();
        pairs.Clear();
        Add(first, atomicDepth);
        for (var next = 0; next < pairs.Count; next++)
        {
            if (pairs[next].One.Target == pairs[next].Other.Target)
                meetings.Add(pairs[next]);
            else if (meetings.Count == 0 || atomicDepth > 0)
                Extend(pairs[next], atomicDepth);
        }
        if (meetings.Count > 0)
            seen.ExceptWith(pairs.Select(pair => Key(pair, atomicDepth)));
        return meetings;
    }

    private void Extend(Pair pair, int atomicDepth)
    {
        var others = component.EdgesOf(pair.Other.Target, atomicDepth);
        foreach (var one in component.EdgesOf(pair.One.Target, atomicDepth))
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

    private static Pair First(Fork fork) => new(fork.One, fork.Other, Before: null);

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
        apart.Add(First(fork));
        apart.Reverse();

        Symbols[] pump = [.. apart.Select(pair => pair.One.On & pair.Other.On), .. back.Word()];
        var cause = Blame.ForCycles([.. apart.Select(pair => pair.One)], [.. apart.Select(pair => pair.Other)], back);
        return new Candidate([Paths.Prefix(automaton, fork.At, budget), pump], Degree: 0, component, cause);
    }

    /// <summary>The last edges of two paths on one word.</summary>
    private sealed record Pair(Edge One, Edge Other, Pair? Before);
}
