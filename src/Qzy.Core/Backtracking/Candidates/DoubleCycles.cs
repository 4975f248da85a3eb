using Qzy.Automata;

namespace Qzy.Backtracking.Candidates;

/// <summary>
/// Finds two different cycles through one state that read the same word. On n repeats of that word there are then 2^n paths, and
/// without such cycles the number of paths is polynomial (Weber and Seidl).
/// </summary>
/// <remarks>It searches the pairs of states in which two paths can be, from where they part to where they first meet again.</remarks>
internal sealed class DoubleCycles(PositionAutomaton automaton, Component component, Budget budget)
{
    private readonly List<Pair> pairs = [];

    /// <summary>The pairs in the present search, and those from which no search came to a meeting.</summary>
    private readonly HashSet<int> seen = [];

    /// <summary>For each two edges on which paths part and can meet again, the shortest such cycles.</summary>
    public IEnumerable<Candidate> Find()
    {
        foreach (var fork in component.States)
        {
            var edges = Array.FindAll(fork.Edges, edge => component.Contains(edge.Target));
            for (var one = 0; one < edges.Length; one++)
            {
                budget.Spend(edges.Length);
                for (var other = one + 1; other < edges.Length; other++)
                {
                    if (edges[one].On.Overlaps(edges[other].On) && FindMeeting(edges[one], edges[other]) is { } meeting)
                        yield return Describe(fork, meeting);
                }
            }
        }
    }

    private Pair? FindMeeting(Edge one, Edge other)
    {
        pairs.Clear();
        Add(new Pair(one, other, Before: null));
        for (var next = 0; next < pairs.Count; next++)
        {
            var pair = pairs[next];
            if (pair.One.Target == pair.Other.Target)
            {
                seen.ExceptWith(pairs.Select(Key));
                return pair;
            }
            Extend(pair);
        }
        return null;
    }

    private void Extend(Pair pair)
    {
        foreach (var one in pair.One.Target.Edges)
        {
            budget.Spend(2 + pair.Other.Target.Edges.Length);
            if (!component.Contains(one.Target))
                continue;
            foreach (var other in pair.Other.Target.Edges)
            {
                if (one.On.Overlaps(other.On) && component.Contains(other.Target))
                    Add(new Pair(one, other, pair));
            }
        }
    }

    private void Add(Pair pair)
    {
        budget.Spend(6);
        Limits.CheckNodes(seen.Count);
        if (seen.Add(Key(pair)))
            pairs.Add(pair);
    }

    private int Key(Pair pair)
    {
        int one = pair.One.Target.Index, other = pair.Other.Target.Index;
        return (Math.Min(one, other) * automaton.States.Count) + Math.Max(one, other);
    }

    private Candidate Describe(MatcherState fork, Pair meeting)
    {
        var apart = new List<Pair>();
        for (var pair = meeting; pair is not null; pair = pair.Before)
            apart.Add(pair);
        apart.Reverse();

        var back = Paths.Shortest(meeting.One.Target, fork, component.Contains, budget)!;
        var prefix = Paths.Shortest(automaton.Start, fork, static _ => true, budget)!;
        Symbols[] pump = [.. apart.Select(pair => pair.One.On & pair.Other.On), .. back.Word()];
        var cause = Blame.ForCycles([.. apart.Select(pair => pair.One)], [.. apart.Select(pair => pair.Other)], back);
        return new Candidate([prefix.Word(), pump], Degree: 0, component, cause);
    }

    /// <summary>The last edges of two paths on one word.</summary>
    private sealed record Pair(Edge One, Edge Other, Pair? Before);
}
