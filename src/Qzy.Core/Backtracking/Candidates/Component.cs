using Qzy.Backtracking.Matching;

namespace Qzy.Backtracking.Candidates;

/// <summary>A strongly connected part of an automaton, with a cycle. It is a loop of the pattern with all inside it, or the search.</summary>
internal sealed class Component
{
    private readonly HashSet<MatcherState> members;

    public Component(List<MatcherState> states)
    {
        states.Sort(static (one, other) => one.Index - other.Index);
        States = states;
        members = [.. states];
        foreach (var state in states)
        {
            foreach (var edge in state.Edges.Where(edge => members.Contains(edge.Target)))
            {
                Symbols |= edge.On;
                IsUnbounded |= state.IsSearch || (edge.Loop is { } loop && LoopBounds.IsUnbounded(loop.Node));
            }
        }
    }

    /// <summary>Those nearest to the start come first.</summary>
    public IReadOnlyList<MatcherState> States { get; }

    /// <summary>The symbols on its cycles.</summary>
    public Symbols Symbols { get; }

    /// <summary>False if it has cycles only because counted loops were relaxed.</summary>
    public bool IsUnbounded { get; }

    public bool Contains(MatcherState state) => members.Contains(state);
}
