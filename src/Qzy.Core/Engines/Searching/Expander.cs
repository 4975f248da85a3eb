using Qzy.Automata;

namespace Qzy.Engines.Searching;

/// <summary>
/// Finds the successors of a configuration. It steps every function by one symbol of each kind that they tell apart, and splits
/// the result into conjunctions: a choice in an asserted automaton gives a successor for each way, while a negated one keeps all
/// its ways in one.
/// </summary>
internal sealed class Expander
{
    /// <summary>The symbol that is reported for the configurations where reading starts.</summary>
    public const int NoSymbol = -1;

    /// <summary>Choices multiply. Past this many ways for one symbol, a further choice is kept whole, as a subset of states.</summary>
    private const int MaxWays = 64;

    /// <summary>
    /// Choices under lookaheads cannot be kept whole. Past this many, this search gives up and leaves the turn to others.
    /// </summary>
    private const int MaxChoices = 100_000;

    /// <summary>Each open choice is a level of recursion.</summary>
    private const int MaxOpenChoices = 100;

    private readonly Reader reader;
    private readonly AndInverterGraph graph;
    private readonly Budget budget;
    private readonly Action<Configuration, int> found;
    private readonly int maxWays;
    private readonly Configuration successor;
    private readonly SymbolSet symbolsLeft;
    private readonly SymbolSet alike;

    // The successor being put together: what it must meet, and the disjunctions of which it must meet some part.
    private readonly StateSet required = new();
    private readonly IntList disjunctions = new();

    // Stacks, for the walks through a conjunction or a disjunction, and for the ways of each open choice.
    private readonly IntList pending = new();
    private readonly IntList ways = new();
    private readonly StateSet walked = new();

    private History history = History.Start;
    private int symbol;
    private int choices;
    private int openChoices;

    /// <param name="reader">The automaton.</param>
    /// <param name="keepsSubsets">Whether to keep every choice whole, which makes this the subset construction.</param>
    /// <param name="found">Takes each successor, and the symbol that leads to it.</param>
    /// <param name="budget">Pays for the work.</param>
    public Expander(Reader reader, bool keepsSubsets, Action<Configuration, int> found, Budget budget)
    {
        (this.reader, graph, this.found, this.budget) = (reader, reader.Nfa.Graph, found, budget);
        maxWays = keepsSubsets ? 1 : MaxWays;
        successor = new Configuration(reader);
        symbolsLeft = new SymbolSet(reader.Alphabet);
        alike = new SymbolSet(reader.Alphabet);
    }

    public void Start(Conjunction conjunction)
    {
        var functions = new IntList();
        conjunction.StartsIn(reader, functions);
        (history, symbol, choices) = (History.Start, NoSymbol, 0);
        Backtrack(0, 0);
        for (var i = 0; i < functions.Count; i++)
        {
            if (!Require(new Signal(functions[i])))
                return;
        }
        Choose(0, 1);
    }

    /// <summary>While a successor is reported: the symbols that lead to it alike, less those that were reported before.</summary>
    public SymbolSet SymbolsOfSuccessor()
    {
        var symbols = new SymbolSet(reader.Alphabet);
        symbols.Fill();
        symbols.Keep(alike.Words, 0);
        symbols.Keep(symbolsLeft.Words, 0);
        return symbols;
    }

    public bool AcceptsEnd(IntList functions, History before)
    {
        for (var i = 0; i < functions.Count; i++)
        {
            if (reader.Lengths.Min(functions[i]) > 0)
                return false;
        }
        for (var i = 0; i < functions.Count; i++)
        {
            if (!reader.Transitions.HoldsAtEnd(new Signal(functions[i]), before))
                return false;
        }
        return true;
    }

    public void Expand(IntList functions, History before)
    {
        choices = 0;
        for (symbolsLeft.Fill(); (symbol = symbolsLeft.First()) >= 0; symbolsLeft.Remove(alike.Words, 0))
        {
            alike.Fill();
            Backtrack(0, 0);
            var stepped = 0;
            while (stepped < functions.Count && Require(reader.Transitions.Step(new Signal(functions[stepped]), before, symbol, alike)))
                stepped++;
            budget.Spend(3 + (2 * stepped * alike.Words.Length));
            if (stepped < functions.Count)
                continue;

            int requiredCount = required.Members.Count, disjunctionCount = disjunctions.Count;
            foreach (var move in reader.Histories.Step(before, symbol, alike))
            {
                history = move.History;
                if (Require(move.Condition))
                    Choose(0, 1);
                Backtrack(requiredCount, disjunctionCount);
            }
        }
    }

    /// <returns>False if the function contradicts what is required already.</returns>
    private bool Require(Signal function)
    {
        pending.Clear();
        while (true)
        {
            if (function == Signal.False || required.Contains(function.Code ^ 1))
                return false;

            if (IsWhole(function))
            {
                if (function != Signal.True && !required.Contains(function.Code))
                    required.Add(function.Code);
            }
            else if (function.IsNegated)
            {
                disjunctions.Add(function.Code);
            }
            else
            {
                budget.Spend(1);
                pending.Add(graph.Left(function.Node).Code);
                pending.Add(graph.Right(function.Node).Code);
            }

            if (pending.Count == 0)
                return true;
            function = new Signal(pending.Pop());
        }
    }

    /// <summary>Settles the disjunctions from this index on, in every way, and reports each result.</summary>
    private void Choose(int index, int waysSoFar)
    {
        for (var start = ways.Count; index < disjunctions.Count; index++)
        {
            if (++choices > MaxChoices)
                throw new LimitException($"lookarounds leave more than {MaxChoices} choices at one character");

            var count = ListWays(new Signal(disjunctions[index]), out var areAllWhole);
            if (count > 1 && (!areAllWhole || waysSoFar * count <= maxWays || (waysSoFar == 1 && maxWays > 1)))
            {
                Branch(index, start, Math.Min(waysSoFar * count, MaxWays));
                return;
            }

            var isMet = count < 0 || (count == 1 ? Require(new Signal(ways.Last)) : count > 1 && RequireSubset(start));
            ways.Count = start;
            if (!isMet)
                return;
        }

        budget.Spend(8 + (2 * required.Members.Count));
        if (successor.Set(required.Members, history))
            found(successor, symbol);
    }

    private void Branch(int index, int start, int waysSoFar)
    {
        if (++openChoices > MaxOpenChoices)
            throw new LimitException($"lookarounds leave more than {MaxOpenChoices} choices open at one character");

        int requiredCount = required.Members.Count, disjunctionCount = disjunctions.Count;
        while (ways.Count > start)
        {
            if (Require(new Signal(ways.Pop())))
                Choose(index + 1, waysSoFar);
            Backtrack(requiredCount, disjunctionCount);
        }
        openChoices--;
    }

    /// <summary>Pushes the parts of a disjunction that are still possible.</summary>
    /// <returns>How many there are, or -1 if one of them is required already.</returns>
    private int ListWays(Signal disjunction, out bool areAllWhole)
    {
        var start = ways.Count;
        areAllWhole = true;
        walked.ShrinkTo(0);
        pending.Clear();
        for (pending.Add(disjunction.Code); pending.Count > 0;)
        {
            budget.Spend(1);
            var way = new Signal(pending.Pop());
            if (required.Contains(way.Code))
                return -1;
            if (walked.Contains(way.Code) || required.Contains(way.Code ^ 1))
                continue;

            walked.Add(way.Code);
            if (way.IsNegated && !IsWhole(way))
            {
                pending.Add(graph.Left(way.Node).Code ^ 1);
                pending.Add(graph.Right(way.Node).Code ^ 1);
            }
            else
            {
                areAllWhole &= IsWhole(way);
                ways.Add(way.Code);
            }
        }
        return ways.Count - start;
    }

    /// <summary>Requires the disjunction of the ways, built in sorted order so that equal subsets are one function.</summary>
    private bool RequireSubset(int start)
    {
        budget.Spend(4 * (ways.Count - start));
        ways.Sort(start);
        var subset = Signal.False;
        for (var i = start; i < ways.Count; i++)
            subset = graph.Or(subset, new Signal(ways[i]));
        if (required.Contains(subset.Code ^ 1))
            return false;
        if (subset != Signal.True && !required.Contains(subset.Code))
            required.Add(subset.Code);
        return true;
    }

    /// <summary>Whether the function is kept as one member of a configuration. There are finitely many such, so a search ends.</summary>
    private bool IsWhole(Signal function) =>
        reader.IsTarget(function.Code) || reader.IsTarget(function.Code ^ 1) || !graph.IsGate(function.Node);

    private void Backtrack(int requiredCount, int disjunctionCount)
    {
        required.ShrinkTo(requiredCount);
        disjunctions.Count = disjunctionCount;
    }
}
