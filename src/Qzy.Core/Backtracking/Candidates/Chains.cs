using Qzy.Automata;
using Qzy.Backtracking.Matching;

namespace Qzy.Backtracking.Candidates;

/// <summary>
/// The polynomial candidates: links, one after another. Each link multiplies the paths by the length of the input, and the last loop
/// reads on along each, so a chain of k links has degree k + 1. Where no cycle is double, the longest chain bounds the degree.
/// </summary>
internal sealed class Chains
{
    private readonly PositionAutomaton automaton;
    private readonly Budget budget;
    private readonly Dictionary<Component, HashSet<MatcherState>> reachable = [];

    /// <summary>For each link, the longest chain that ends in it.</summary>
    private readonly List<Link[]> longest = [];

    /// <param name="automaton">The automaton.</param>
    /// <param name="loops">Components under its failing edges, in their order.</param>
    /// <param name="budget">Pays for the work.</param>
    public Chains(PositionAutomaton automaton, List<Component> loops, Budget budget)
    {
        this.automaton = automaton;
        this.budget = budget;
        if (loops.Count == 0)
            return;

        // A loop that is sure to match is gone through once, but may try a later loop in vain at each round, as (a.*b|a)* does.
        foreach (var winner in ComponentFinder.Find(automaton, MatcherState.AnyEdge, budget).Where(loop => loop.IsUnbounded))
        {
            if (WinningStates(winner) is [_, ..] starts)
                AddLinks([], winner, starts, loops, mayWin: true);
        }
        for (var i = 0; i < loops.Count; i++)
        {
            var from = loops[i];
            var later = loops.Skip(i + 1).Where(to => from.Symbols.Overlaps(to.Symbols) && Leads(from, to));
            AddLinks(LongestBefore(from), from, RoundStarts(from), later, mayWin: false);
        }
    }

    /// <summary>The degree of the longest chain, or 1 if there is none.</summary>
    public int Degree => longest.Count == 0 ? 1 : longest.Max(chain => chain.Length) + 1;

    /// <summary>The chains with several counted loops that have very many paths before those reach their bounds, the worst first.</summary>
    public IEnumerable<Candidate> WithLargeFactor() =>
        from chain in longest
        let loops = chain.Select(link => link.To).Prepend(chain[0].From).ToList()
        let paths = loops.Aggregate(1.0, (product, loop) => product * Math.Min(loop.MostRounds, LoopBounds.AsGoodAsUnbounded))
        where paths >= LoopBounds.ManyPaths && loops.Count(loop => !loop.IsUnbounded) > 1
        orderby paths descending
        select Describe(chain);

    /// <summary>Chains of exactly this degree. Those with the shortest pumps come first.</summary>
    public IEnumerable<Candidate> OfDegree(int degree) => longest
        .Where(chain => chain.Length >= degree - 1)
        .Select(chain => chain.Skip(chain.Length - (degree - 1)).ToArray())
        .OrderBy(chain => chain.Sum(link => link.Word.Length))
        .Select(Describe);

    private static List<MatcherState> WinningStates(Component loop) =>
        [.. loop.States.Where(state => Array.Exists(loop.EdgesOf(state), edge => edge.On.Overlaps(state.Winning)))];

    private static List<MatcherState> RoundStarts(Component loop) =>
    [
        .. loop.States
            .SelectMany(state => loop.EdgesOf(state))
            .Where(edge => edge.Loop is not null || edge.Target.IsSearch)
            .Select(edge => edge.Target)
            .Distinct(),
    ];

    private void AddLinks(Link[] earlier, Component from, List<MatcherState> starts, IEnumerable<Component> laterLoops, bool mayWin)
    {
        foreach (var to in laterLoops)
        {
            budget.Spend(4 + earlier.Length);
            if (new LinkFinder(automaton, from, to, mayWin, budget).Find(starts) is { } link)
                longest.Add([.. earlier, link]);
        }
    }

    private Link[] LongestBefore(Component loop)
    {
        budget.Spend(4 * longest.Count);
        Link[] best = [];
        foreach (var chain in longest)
        {
            if (chain.Length > best.Length && Leads(chain[^1].To, loop))
                best = chain;
        }
        return best;
    }

    private bool Leads(Component from, Component to)
    {
        if (!reachable.TryGetValue(from, out var states))
            reachable[from] = states = Paths.Reachable(from.States[0], MatcherState.FailingEdge, budget);
        return states.Contains(to.States[0]);
    }

    private Candidate Describe(Link[] chain)
    {
        var start = chain[0].Start;
        var needsPrefix = !start.IsSearch || automaton.LooksBehind;
        List<Symbols[]> words = [needsPrefix ? Paths.Prefix(automaton, start, budget) : [], chain[0].Word];
        for (var i = 1; i < chain.Length; i++)
        {
            var connector = Paths.Shortest(chain[i - 1].End, chain[i].Start.Equals, MatcherState.FailingEdge, budget)!.Word();
            if (CommonPump(words[^1], connector, chain[i].Word) is { } common)
                words[^1] = common;
            else
                words.AddRange([connector, chain[i].Word]);
        }
        return new Candidate(words, chain.Length + 1, chain[^1].To, Blame.ForChain(chain));
    }

    /// <summary>One pump that does for two and for what lies between them, if there is one.</summary>
    private static Symbols[]? CommonPump(Symbols[] first, Symbols[] connector, Symbols[] second)
    {
        if (first.Length != second.Length || connector.Length % first.Length != 0)
            return null;

        var common = first.Zip(second, (one, other) => one & other).ToArray();
        for (var i = 0; i < connector.Length; i++)
            common[i % common.Length] &= connector[i];
        return Array.Exists(common, symbols => symbols.IsEmpty) ? null : common;
    }
}
