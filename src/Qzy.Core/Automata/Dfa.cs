using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>
/// The subset construction of one complement or intersection. It is needed only where SMT-LIB puts one under a concatenation or a
/// star, which a Boolean automaton cannot express. No .NET pattern comes here.
/// </summary>
internal sealed class Dfa
{
    private const int MaxStates = 50_000;

    private readonly BooleanTerm term;
    private readonly AndInverterGraph graph;
    private readonly Transitions transitions;
    private readonly Budget budget;
    private readonly Dictionary<int[], int> numbers = new(IntArrayComparer.Instance);

    public Dfa(BooleanTerm term, CharSet characters, Direction direction, Budget budget)
    {
        if (term.Operands.Any(operand => operand.LooksAround))
            throw new LimitException("a lookaround stands inside a complement or intersection");

        var nfa = NfaBuilder.Build(term.Operands, characters, direction, budget);
        (this.term, graph, this.budget, Direction) = (term, nfa.Graph, budget, direction);
        transitions = new Transitions(nfa, new Alphabet(nfa.Sets, budget), budget);

        NumberOf(nfa.Starts);
        for (var i = 0; i < States.Count; i++)
            AddMoves(States[i]);
        MeasureDistances();
    }

    public Direction Direction { get; }

    /// <summary>The first is the start.</summary>
    public List<DfaState> States { get; } = [];

    private void AddMoves(DfaState state)
    {
        var alphabet = transitions.Alphabet;
        var targets = new int[alphabet.Count];
        SymbolSet left = new(alphabet), alike = new(alphabet);
        for (left.Fill(); left.First() is >= 0 and var symbol; left.Remove(alike.Words, 0))
        {
            alike.Fill();
            var target = NumberOf(Array.ConvertAll(state.Operands, operand => transitions.Step(operand, History.Start, symbol, alike)));
            for (var other = symbol; other < targets.Length; other++)
                targets[other] = alike.Contains(other) ? target : targets[other];
        }

        foreach (var target in targets.Distinct())
        {
            budget.Spend(40 + (2 * targets.Length));
            state.Moves.Add((alphabet.CharactersOf(symbol => targets[symbol] == target), target));
        }
    }

    private int NumberOf(Signal[] operands)
    {
        var key = Array.ConvertAll(operands, operand => Canonical(operand).Code);
        if (Array.IndexOf(key, Signal.False.Code) >= 0)
            Array.Clear(key, 0, key.Length);
        if (numbers.TryGetValue(key, out var number))
            return number;
        if (States.Count == MaxStates)
            throw new LimitException($"a complement or intersection under a concatenation or star needs more than {MaxStates} states");

        var state = new DfaState(Array.ConvertAll(key, code => new Signal(code)));
        var allMatch = state.Operands.All(operand => transitions.HoldsAtEnd(operand, History.Start));
        state.Distance = allMatch == term is IntersectionTerm ? 0 : int.MaxValue;
        States.Add(state);
        return numbers[key] = States.Count - 1;
    }

    /// <summary>The same disjunction in sorted order, so that equal subsets are equal signals.</summary>
    private Signal Canonical(Signal disjunction)
    {
        var members = new SortedSet<int>();
        var seen = new HashSet<Signal>();
        var pending = new Stack<Signal>([disjunction]);
        while (pending.Count > 0)
        {
            budget.Spend(10);
            var signal = pending.Pop();
            if (!seen.Add(signal))
                continue;
            if (signal.IsNegated && graph.IsGate(signal.Node))
            {
                pending.Push(!graph.Left(signal.Node));
                pending.Push(!graph.Right(signal.Node));
            }
            else
            {
                members.Add(signal.Code);
            }
        }
        return members.Aggregate(Signal.False, (any, code) => graph.Or(any, new Signal(code)));
    }

    /// <summary>Finds how far each state is from acceptance, and drops the moves to those that never get there.</summary>
    private void MeasureDistances()
    {
        var sources = States.SelectMany(state => state.Moves, (state, move) => (state, move.Target)).ToLookup(edge => States[edge.Target]);
        var reached = new Queue<DfaState>(States.Where(state => state.Distance == 0));
        while (reached.Count > 0)
        {
            var target = reached.Dequeue();
            foreach (var (source, _) in sources[target])
            {
                budget.Spend(10);
                if (source.Distance != int.MaxValue)
                    continue;
                source.Distance = target.Distance + 1;
                reached.Enqueue(source);
            }
        }

        foreach (var state in States)
            state.Moves.RemoveAll(move => States[move.Target].Distance == int.MaxValue);
    }
}

/// <param name="operands">The subset that each operand's automaton is in.</param>
internal sealed class DfaState(Signal[] operands)
{
    public Signal[] Operands { get; } = operands;
    public List<(CharSet Set, int Target)> Moves { get; } = [];

    /// <summary>The fewest characters that lead to acceptance.</summary>
    public int Distance { get; set; }
}
