using Qzy.Automata;
using Qzy.Backtracking.Candidates;

namespace Qzy.Backtracking.Inputs;

/// <summary>Finds ends for an input on which the paths that are still open all fail, so that the matcher has to try each of them.</summary>
internal sealed class Endings(Speller speller, Symbols edge, Budget budget)
{
    /// <summary>An ending is nearly always one character or none.</summary>
    private const int MostSetsSearched = 24;

    public int Any => speller.Order[0];

    /// <summary>The states that a word leads to.</summary>
    public List<MatcherState> After(List<MatcherState> states, IEnumerable<int> word) => word.Aggregate(states, After);

    /// <summary>A shortest word on which no path from the states is likely to match, or null if none was found.</summary>
    public int[]? Shortest(List<MatcherState> states)
    {
        List<(List<MatcherState> States, int[] Word)> searched = [(states, [])];
        for (var next = 0; next < searched.Count; next++)
        {
            var (open, word) = searched[next];
            var promising = Promising(open);
            if (!promising.Overlaps(edge))
                return word;
            if (Dead(open) is { } dead)
                return [.. word, dead];

            foreach (var symbol in speller.Order.Where(symbol => !promising.Contains(symbol)))
            {
                var after = After(open, symbol);
                var isNew = !searched.Exists(known => known.States.SequenceEqual(after));
                if (isNew && searched.Count < MostSetsSearched)
                    searched.Add((after, [.. word, symbol]));
            }
        }
        return null;
    }

    /// <summary>A symbol that ends all paths from the states, if there is one.</summary>
    public int? Dead(List<MatcherState> states)
    {
        var alive = Alive(states);
        return Array.FindIndex(speller.Order, symbol => !alive.Contains(symbol)) is >= 0 and var found ? speller.Order[found] : null;
    }

    /// <summary>The symbols on which some path from the states goes on, or matches.</summary>
    public static Symbols Alive(IEnumerable<MatcherState> states) =>
        states.SelectMany(state => state.Edges).Aggregate(Promising(states), (all, edge) => all | edge.On);

    private static Symbols Promising(IEnumerable<MatcherState> states) =>
        states.Aggregate(Symbols.None, (all, state) => all | state.Promising);

    private List<MatcherState> After(List<MatcherState> states, int symbol)
    {
        var after = new HashSet<MatcherState>();
        foreach (var state in states)
        {
            budget.Spend(4 + state.Edges.Length);
            foreach (var edge in state.Edges)
            {
                if (edge.On.Contains(symbol))
                    after.Add(edge.Target);
            }
        }
        return [.. after.OrderBy(state => state.Index)];
    }
}
