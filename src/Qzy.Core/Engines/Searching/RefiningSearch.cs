using Qzy.Automata;

namespace Qzy.Engines.Searching;

/// <summary>
/// Searches under only some of the terms: at first none, then one more for each example that a term refuses. A row that twenty
/// others come before is usually shadowed by one or two of them, and the rest only multiply the states.
/// </summary>
internal sealed class RefiningSearch(Conjunction goal, Budget budget) : IEngine
{
    private readonly List<int> included = [];
    private Conjunction? relaxed;
    private Portfolio? search;

    public Outcome? Advance()
    {
        relaxed ??= goal.With(included);
        search ??= relaxed.PlainSearches(budget);
        var outcome = search.Advance();
        if (outcome?.Witness is not { } witness)
            return outcome;

        var text = witness.Strings[relaxed.Track];
        if (goal.SmallestThatRefuses(text, budget) is not { } refusing)
            return Outcome.Accepting(goal.Track, text);
        included.Add(refusing);
        (relaxed, search) = (null, null);
        return null;
    }
}
