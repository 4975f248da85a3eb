namespace Qzy.Automata;

/// <summary>
/// The Boolean automaton's transition function, worked out on demand. As in the paper, reading a symbol puts in place of each
/// state of a function the function that follows it. A history state is simply true or false, by what was read before.
/// </summary>
internal sealed class Transitions
{
    /// <summary>The symbol after the last: the paper's end padding.</summary>
    private const int EndSymbol = -1;

    private const int StepsPerGate = 3;

    private readonly Nfa nfa;
    private readonly AndInverterGraph graph;
    private readonly Budget budget;

    // What is known of a gate under a history: a chain of moves, each a result, the next move, and the symbols that it is good for.
    private readonly PairTable firstMoves = new();
    private readonly IntList moves = new();
    private ulong[] moveMasks = new ulong[64];

    // One substitution in progress: the result for each node whose stamp is the current one.
    private readonly IntList pending = new();
    private readonly SymbolSet unchanged;
    private int[] results = [];
    private int[] stamps = [];
    private int stamp;

    public Transitions(Nfa nfa, Alphabet alphabet, Budget budget)
    {
        (this.nfa, graph, Alphabet, this.budget) = (nfa, nfa.Graph, alphabet, budget);
        unchanged = new SymbolSet(alphabet);
        moves.PadTo(2);
    }

    public readonly Alphabet Alphabet;

    /// <summary>What must hold after the symbol, for the function to hold before it.</summary>
    /// <param name="function">A function of the states.</param>
    /// <param name="history">What has been read so far.</param>
    /// <param name="symbol">The symbol to read.</param>
    /// <param name="alike">Narrowed to symbols that give the same result.</param>
    public Signal Step(Signal function, History history, int symbol, SymbolSet alike)
    {
        var node = function.Node;
        if (!graph.IsGate(node))
            return (node == 0 ? Signal.False : StepState(node, history, symbol, alike)) ^ function.IsNegated;

        var words = Alphabet.Words;
        var move = firstMoves[node, history.Number];
        while (move != 0 && (moveMasks[(move * words) + (symbol >> 6)] & (1UL << symbol)) == 0)
            move = moves[(2 * move) + 1];
        if (move == 0)
            move = AddMove(node, history, symbol);
        alike.Keep(moveMasks, move * words);
        return new Signal(moves[2 * move]) ^ function.IsNegated;
    }

    /// <summary>Whether the function holds if the string ends here: the paper's final assignment.</summary>
    public bool HoldsAtEnd(Signal function, History history) =>
        (Substitute(function.Node, history, EndSymbol) ^ function.IsNegated) == Signal.True;

    private Signal StepState(int leaf, History history, int symbol, SymbolSet alike)
    {
        var state = nfa.StateAt(leaf);
        if (state.IsHistory)
            return Signal.False ^ history.Holds(leaf);
        if (symbol == EndSymbol)
            return Signal.False;

        if (Alphabet.Contains(state.Set, symbol))
        {
            alike.Keep(Alphabet.Masks, state.Set * Alphabet.Words);
            return state.Next;
        }
        alike.Remove(Alphabet.Masks, state.Set * Alphabet.Words);
        return Signal.False;
    }

    private int AddMove(int gate, History history, int symbol)
    {
        unchanged.Fill();
        var result = Substitute(gate, history, symbol);
        var (move, words) = (moves.Count / 2, Alphabet.Words);
        if ((move + 1) * words > moveMasks.Length)
        {
            Limits.CheckNodes(move * words);
            Array.Resize(ref moveMasks, 2 * (move + 1) * words);
        }
        for (var i = 0; i < words; i++)
            moveMasks[(move * words) + i] = unchanged.Words[i];

        ref var first = ref firstMoves.Slot(gate, history.Number);
        moves.Add(result.Code);
        moves.Add(first);
        return first = move;
    }

    private Signal Substitute(int root, History history, int symbol)
    {
        if (stamps.Length < graph.Count)
        {
            results = new int[2 * graph.Count];
            stamps = new int[2 * graph.Count];
        }
        stamps[0] = ++stamp;

        pending.Clear();
        if (root != 0)
            pending.Add(root);
        while (pending.Count > 0)
        {
            budget.Spend(StepsPerGate);
            var node = pending.Last;
            Signal result;
            if (!graph.IsGate(node))
                result = StepState(node, history, symbol, unchanged);
            else if (!TryGetResult(graph.Left(node), out result))
                continue;
            else if (result != Signal.False)
            {
                if (!TryGetResult(graph.Right(node), out var right))
                    continue;
                result = graph.And(result, right);
            }

            results[node] = result.Code;
            stamps[node] = stamp;
            pending.Pop();
        }
        return new Signal(results[root]);
    }

    /// <summary>Gives the result for an input of a gate, or else puts the input on the stack.</summary>
    private bool TryGetResult(Signal input, out Signal result)
    {
        result = new Signal(results[input.Node]) ^ input.IsNegated;
        if (stamps[input.Node] == stamp)
            return true;
        pending.Add(input.Node);
        return false;
    }
}
