using Qzy.Backtracking.Matching;

namespace Qzy.Backtracking.Candidates;

/// <summary>The matcher, just after one instruction has taken a character.</summary>
internal sealed class MatcherState(int index, Cursor next, Symbols previous, Instruction? taker)
{
    public static readonly EdgeSelector AnyEdge = state => state.Edges;
    public static readonly EdgeSelector FailingEdge = state => state.FailingEdges;

    public readonly int Index = index;
    public readonly Cursor Next = next;

    /// <summary>The character just taken, as exactly as anchors and lookbehinds need to know it.</summary>
    public readonly Symbols Previous = previous;

    /// <summary>The instruction that has taken it. Null for the start.</summary>
    public readonly Instruction? Taker = taker;

    /// <summary>In the matcher's order.</summary>
    public Edge[] Edges = [];

    /// <summary>
    /// The next symbols on which the pattern is sure to match. The matcher never comes back from such a step, so of all its paths
    /// at most one takes any.
    /// </summary>
    public Symbols Winning;

    /// <summary>The edges, without the winning symbols: those that many paths can take.</summary>
    public Edge[] FailingEdges = [];

    /// <summary>The next symbols that an input had better avoid, if it is not to match. They include the winning ones.</summary>
    public Symbols Promising;

    public bool IsSearch => Taker is { IsSearch: true };
}

/// <param name="Target">The state that it leads to.</param>
/// <param name="On">The symbols that it takes.</param>
/// <param name="Trail">What the matcher passes before it takes one.</param>
internal readonly record struct Edge(MatcherState Target, Symbols On, Trail Trail)
{
    public Instruction? Loop => Trail.Loop;
}

/// <summary>Which of a state's edges a search follows.</summary>
internal delegate Edge[] EdgeSelector(MatcherState state);
