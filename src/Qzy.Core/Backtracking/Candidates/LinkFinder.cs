using Qzy.Automata;

namespace Qzy.Backtracking.Candidates;

/// <summary>Finds a <see cref="Link"/> between two loops, by a search over the triples of states that its three paths can be in.</summary>
/// <param name="automaton">The automaton.</param>
/// <param name="from">The earlier loop.</param>
/// <param name="to">The later loop.</param>
/// <param name="mayWin">Whether the earlier loop has steps on which the pattern is sure to match.</param>
/// <param name="budget">Pays for the work.</param>
internal sealed class LinkFinder(PositionAutomaton automaton, Component from, Component to, bool mayWin, Budget budget)
{
    private readonly List<Triple> triples = [];
    private readonly HashSet<long> seen = [];

    /// <param name="starts">States of the earlier loop, of which each of its cycles has one.</param>
    public Link? Find(IEnumerable<MatcherState> starts)
    {
        foreach (var start in starts)
        {
            foreach (var end in to.States)
            {
                if (start != end && start.Previous.Overlaps(end.Previous) && Search(start, end) is { } last)
                    return Describe(last);
            }
        }
        return null;
    }

    private Triple? Search(MatcherState start, MatcherState end)
    {
        budget.Spend(2);
        if (!automaton.Symbols.Of(start.Taker!).Overlaps(automaton.Symbols.Of(end.Taker!)))
            return null;

        triples.Clear();
        seen.Clear();
        Extend(start, start, end, before: null);
        for (var next = 0; next < triples.Count; next++)
        {
            var triple = triples[next];
            if (triple.Staying.Target == start && triple.Crossing == end && triple.Later.Target == end)
                return triple;
            Extend(triple.Staying.Target, triple.Crossing, triple.Later.Target, triple);
        }
        return null;
    }

    private void Extend(MatcherState staying, MatcherState crossing, MatcherState later, Triple? before)
    {
        // Once it has parted from the first, a path that is sure to match ends the search, so it is not taken again and again.
        var crossings = crossing == staying && mayWin ? crossing.Edges : crossing.FailingEdges;
        var laters = to.EdgesOf(later);
        foreach (var first in from.EdgesOf(staying))
        {
            budget.Spend(2 + laters.Length);
            foreach (var third in laters)
            {
                if (first.On.Overlaps(third.On))
                    Cross(first, crossings, third, before);
            }
        }
    }

    private void Cross(Edge staying, Edge[] crossings, Edge later, Triple? before)
    {
        budget.Spend(crossings.Length);
        long count = automaton.States.Count;
        foreach (var edge in crossings)
        {
            var on = staying.On & edge.On & later.On;
            if (on.IsEmpty)
                continue;

            budget.Spend(6);
            Limits.CheckNodes(seen.Count);
            if (seen.Add((((staying.Target.Index * count) + edge.Target.Index) * count) + later.Target.Index))
                triples.Add(new Triple(staying, edge.Target, later, on, before));
        }
    }

    private Link Describe(Triple last)
    {
        var steps = new List<Triple>();
        for (var triple = last; triple is not null; triple = triple.Before)
            steps.Add(triple);
        steps.Reverse();
        return new Link(
            from, to, [.. steps.Select(step => step.On)], [.. steps.Select(step => step.Staying)], [.. steps.Select(step => step.Later)]);
    }

    /// <summary>One step of the three paths: one stays in the earlier loop, one crosses, and one is in the later loop.</summary>
    private sealed record Triple(Edge Staying, MatcherState Crossing, Edge Later, Symbols On, Triple? Before);
}
