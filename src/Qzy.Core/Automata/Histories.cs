namespace Qzy.Automata;

/// <summary>A history that a symbol leads to, provided that the rest of the string meets the condition.</summary>
internal sealed record HistoryMove(History History, Signal Condition);

/// <summary>
/// How one history follows another. Usually the symbol alone settles it. When a lookbehind holds a lookahead, the history depends
/// on what is still to come, and there is a move for each way in which that can turn out.
/// </summary>
internal sealed class Histories
{
    /// <summary>Each lookahead that is open inside a lookbehind doubles the moves.</summary>
    private const int MaxOpenLookaheads = 10;

    private readonly Nfa nfa;
    private readonly Transitions transitions;
    private readonly Budget budget;
    private readonly IntList leaves = new();
    private readonly List<History> all = [History.Start];
    private readonly Dictionary<int[], History> byLeaves = new(IntArrayComparer.Instance) { [[]] = History.Start };
    private readonly List<List<Known>> known = [[]];

    public Histories(Nfa nfa, Transitions transitions, Budget budget)
    {
        (this.nfa, this.transitions, this.budget) = (nfa, transitions, budget);
        for (var node = 1; node < nfa.Graph.Count; node++)
        {
            if (!nfa.Graph.IsGate(node) && nfa.StateAt(node).IsHistory)
                leaves.Add(node);
        }
    }

    public History this[int number] => all[number];

    /// <summary>
    /// The ways in which the history goes on after the symbol. <paramref name="alike"/> is narrowed to symbols with the same.
    /// </summary>
    public HistoryMove[] Step(History history, int symbol, SymbolSet alike)
    {
        var steps = known[history.Number];
        var at = 0;
        while (at < steps.Count && !steps[at].Symbols.Contains(symbol))
            at++;
        if (at == steps.Count)
            steps.Add(WorkOut(history, symbol));
        alike.Keep(steps[at].Symbols.Words, 0);
        return steps[at].Moves;
    }

    private Known WorkOut(History history, int symbol)
    {
        var alphabet = transitions.Alphabet;
        var symbols = new SymbolSet(alphabet);
        symbols.Fill();

        var values = new Signal[leaves.Count];
        var open = new IntList(0);
        for (var i = 0; i < values.Length; i++)
        {
            budget.Spend(4);
            var state = nfa.StateAt(leaves[i]);
            if (!alphabet.Contains(state.Set, symbol))
            {
                symbols.Remove(alphabet.Masks, state.Set * alphabet.Words);
                continue;
            }
            symbols.Keep(alphabet.Masks, state.Set * alphabet.Words);
            values[i] = transitions.Step(state.Next, history, symbol, symbols);
            if (!values[i].IsConstant && IndexOf(open, values[i]) < 0)
                open.Add(values[i].Node);
            if (open.Count > MaxOpenLookaheads)
                throw new LimitException($"more than {MaxOpenLookaheads} lookaheads are open at once inside lookbehinds");
        }

        var moves = new HistoryMove[1 << open.Count];
        for (var outcome = 0; outcome < moves.Length; outcome++)
            moves[outcome] = Move(values, open, outcome);
        return new Known(symbols, moves);
    }

    /// <summary>The move for one outcome, which has a bit for each open node.</summary>
    private HistoryMove Move(Signal[] values, IntList open, int outcome)
    {
        budget.Spend(30 + values.Length);
        var condition = Signal.True;
        for (var i = 0; i < open.Count; i++)
            condition = nfa.Graph.And(condition, Signal.OfNode(open[i]) ^ (((outcome >> i) & 1) == 0));

        var holding = new IntList(0);
        for (var i = 0; i < values.Length; i++)
        {
            var nodeHolds = !values[i].IsConstant && ((outcome >> IndexOf(open, values[i])) & 1) == 1;
            if (nodeHolds != values[i].IsNegated)
                holding.Add(leaves[i]);
        }
        return new HistoryMove(Intern(holding.ToArray()), condition);
    }

    private History Intern(int[] holding)
    {
        if (!byLeaves.TryGetValue(holding, out var history))
        {
            // A history and its moves weigh about as much as this many nodes.
            Limits.CheckNodes(all.Count * (16 + (leaves.Count / 16)));
            all.Add(byLeaves[holding] = history = new History(all.Count, holding));
            known.Add([]);
        }
        return history;
    }

    private static int IndexOf(IntList nodes, Signal signal) => Array.IndexOf(nodes.Items, signal.Node, 0, nodes.Count);

    private sealed record Known(SymbolSet Symbols, HistoryMove[] Moves);
}
