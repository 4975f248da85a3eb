using Qzy.Automata;
using Qzy.Backtracking.Matching;

namespace Qzy.Backtracking.Candidates;

/// <summary>
/// An automaton with one path for each way in which the matcher may go over a text, and maybe more. So it keeps the ambiguity that
/// <see cref="Nfa"/> erases: two ways from one character to the next are two parallel edges.
/// </summary>
internal sealed class PositionAutomaton
{
    /// <summary>Pairs of states must fit an integer. Real patterns have some hundreds.</summary>
    private const int MaxStates = 30_000;

    private readonly List<MatcherState> states = [];
    private readonly PairTable numbers = new();
    private readonly MatcherProgram program;
    private readonly Budget budget;

    /// <summary>The classes of characters that differ as the character before an anchor or a lookbehind.</summary>
    private List<Symbols> kinds;

    /// <param name="program">The pattern.</param>
    /// <param name="symbols">Its symbols.</param>
    /// <param name="lookbehind">A lookaround that reads the other way, whose body is wanted. Null for the search.</param>
    /// <param name="budget">Pays for the work.</param>
    public PositionAutomaton(MatcherProgram program, SymbolTable symbols, Instruction? lookbehind, Budget budget)
    {
        this.program = program;
        this.budget = budget;
        Symbols = symbols;
        kinds = [symbols.Characters];
        IsBackward = lookbehind?.Node.IsBackward ?? program.IsBackward;
        var explorer = new Explorer(program, symbols, IsBackward, budget);
        foreach (var instruction in program.Instructions)
        {
            if (instruction.Operation is Operation.Anchor or Operation.LookStart)
                TellApart(explorer.AskedOfPrevious(instruction));
        }

        var previous = lookbehind is null ? symbols.Edge : symbols.All;
        states.Add(new MatcherState(0, new Cursor(lookbehind?.Body ?? program.Search), previous, taker: null));
        for (var next = 0; next < states.Count; next++)
            Expand(states[next], explorer);
    }

    public SymbolTable Symbols { get; }

    /// <summary>Whether it reads from right to left.</summary>
    public bool IsBackward { get; }

    /// <summary>All can be reached from <see cref="Start"/>.</summary>
    public IReadOnlyList<MatcherState> States => states;

    public MatcherState Start => states[0];

    /// <summary>Whether an attempt can depend on what comes before it.</summary>
    public bool LooksBehind { get; private set; }

    private void TellApart(IEnumerable<Symbols> sets)
    {
        foreach (var set in sets)
        {
            budget.Spend(4 * kinds.Count);
            LooksBehind = true;
            kinds = [.. kinds.Select(kind => kind & set).Concat(kinds.Select(kind => kind - set)).Where(kind => !kind.IsEmpty)];
        }
    }

    private void Expand(MatcherState state, Explorer explorer)
    {
        explorer.Explore(state.Next, state.Previous);
        state.Winning = explorer.Certainty.Matches(state.Next) ? Symbols.All : explorer.Winning;
        state.Promising = state.Winning | explorer.Promising;

        var edges = new List<Edge>(explorer.Moves.Count);
        foreach (var move in explorer.Moves)
        {
            budget.Spend(4 * kinds.Count);
            for (var kind = 0; kind < kinds.Count; kind++)
            {
                if ((move.On & kinds[kind]) is { IsEmpty: false } on)
                    edges.Add(new Edge(StateAfter(move.From, kind), on, move.Trail));
            }
        }
        state.Edges = [.. edges];
        state.FailingEdges = state.Winning.Overlaps(Symbols.Characters)
            ? [.. edges.Select(edge => edge with { On = edge.On - state.Winning }).Where(edge => !edge.On.IsEmpty)]
            : state.Edges;
    }

    private MatcherState StateAfter(Cursor taker, int kind)
    {
        ref var number = ref numbers.Slot(taker.At.Index + (kind * program.Instructions.Count), taker.Counts);
        if (number != 0)
            return states[number];
        if (states.Count == MaxStates)
            throw new LimitException($"the matcher has more than {MaxStates} states");

        number = states.Count;
        states.Add(new MatcherState(number, taker.AfterTaking(), kinds[kind], taker.At));
        return states[number];
    }
}
