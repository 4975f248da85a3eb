using Qzy.Automata;
using Qzy.Engines.Searching;

namespace Qzy.Engines.Splitting;

/// <summary>
/// One nondeterministic automaton, built as it is explored, in which each state says what the rest of a string must be: what a
/// configuration of the terms asks for, or a length in a range, or a way from one such state to another. That last is a pre-image.
/// </summary>
internal sealed class Residuals
{
    /// <summary>The state that asks for nothing.</summary>
    public const int Anything = 0;

    private readonly Reader reader;
    private readonly Budget budget;
    private readonly Expander expander;
    private readonly ConfigurationStore store = new();
    private readonly IntList functions = new();
    private readonly List<Residual> states = [new Count(LengthRange.Any)];
    private readonly Dictionary<Conjunction, int[]> starts = [];

    // The numbers of the states of each kind.
    private readonly PairTable configurations = new();
    private readonly PairTable counts = new();
    private readonly PairTable ways = new();

    /// <summary>What the expander has reported since it was last called.</summary>
    private List<Move> found = [];

    public Residuals(Reader reader, bool keepsSubsets, Budget budget)
    {
        (this.reader, this.budget) = (reader, budget);
        expander = new Expander(reader, keepsSubsets, AddMove, budget);
    }

    public Alphabet Alphabet => reader.Alphabet;

    public LengthRange LengthOf(int state) => states[state].Length;

    /// <summary>A guess at how many characters the state still needs.</summary>
    public int DistanceOf(int state) => states[state].Distance;

    /// <summary>The states of which a string must meet one, to pass the conjunction's terms.</summary>
    public int[] Starts(Conjunction conjunction)
    {
        if (starts.TryGetValue(conjunction, out var known))
            return known;
        found = [];
        expander.Start(conjunction);
        return starts[conjunction] = found.Count == 0 ? [] : [.. found[0].Targets];
    }

    public int Counting(LengthRange length) =>
        length == LengthRange.Any ? Anything : Intern(ref counts.Slot(length.Min, length.Max), new Count(length));

    /// <summary>The state that accepts the strings that lead from one state to another, or to one that asks for less.</summary>
    public int Between(int from, int to)
    {
        if (states[from] is not Count { Length: var before })
            return Intern(ref ways.Slot(from, to), new Way(from, to, Math.Max(0, DistanceOf(from) - DistanceOf(to))));

        // Where the count has no greatest length a longer string does as well, and where it has no least a shorter one.
        var after = LengthOf(to);
        var read = before.Max == Term.Unbounded ? before.Min - after.Min : before.Max - after.Max;
        return Counting(new LengthRange(Math.Min(read, before.Min), before.Max == Term.Unbounded ? Term.Unbounded : read));
    }

    /// <summary>What all the states ask for, as a sorted set with at most one count.</summary>
    public int[] All(List<int> some)
    {
        budget.Spend(20 + (5 * some.Count));
        var length = some.Where(state => states[state] is Count).Aggregate(LengthRange.Any, (both, count) => both & LengthOf(count));
        var all = new SortedSet<int>(some.Where(state => states[state] is not Count)) { Counting(length) };
        all.Remove(Anything);
        return [.. all];
    }

    public bool AcceptsEnd(int state) => states[state] switch
    {
        Terms terms => terms.AcceptsEnd ??= expander.AcceptsEnd(functions, Load(terms)),
        Way way => way.From == way.To,
        var count => count.Length.Min == 0,
    };

    /// <summary>The states that the symbol leads to. <paramref name="alike"/> is narrowed to symbols that lead to the same.</summary>
    public List<int> Step(int state, int symbol, SymbolSet alike)
    {
        var moves = MovesOf(state);
        budget.Spend(2 + (moves.Count / 2));
        foreach (var move in moves)
        {
            if (move.Symbols?.Contains(symbol) == false)
                continue;
            if (move.Symbols is not null)
                alike.Keep(move.Symbols.Words, 0);
            return move.Targets;
        }
        foreach (var move in moves)
            alike.Remove(move.Symbols!.Words, 0);
        return [];
    }

    private List<Move> MovesOf(int state) => states[state].Moves ??= states[state] switch
    {
        Terms terms => Expand(terms),
        Way way => MovesOf(way.From).ConvertAll(move => move with { Targets = Toward(way.To, move.Targets) }),
        { Length.Max: 0 } => [],
        var count => [new Move(null, [Counting(count.Length.AfterOneCharacter)])],
    };

    /// <remarks>There is no way out of <see cref="Anything"/>.</remarks>
    private List<int> Toward(int goal, List<int> targets) =>
        [.. targets.Where(target => target != Anything || goal == Anything).Select(target => Between(target, goal))];

    private List<Move> Expand(Terms terms)
    {
        found = [];
        expander.Expand(functions, Load(terms));
        return found;
    }

    private History Load(Terms terms) => reader.Histories[store.Load(terms.Stored, functions)];

    private void AddMove(Configuration next, int symbol)
    {
        if (found.Count == 0 || (symbol != Expander.NoSymbol && !found[^1].Symbols!.Contains(symbol)))
            found.Add(new Move(expander.SymbolsOfSuccessor(), []));
        found[^1].Targets.Add(next.Functions.Members.Count == 0 ? Anything : NumberOf(next));
    }

    private int NumberOf(Configuration next)
    {
        var collisions = 0;
        while (configurations[next.Hash, collisions] is not 0 and var other)
        {
            if (store.IsSame(((Terms)states[other]).Stored, next))
                return other;
            collisions++;
        }
        var terms = new Terms(store.Add(next), new LengthRange(next.MinLength, next.MaxLength), next.Distance);
        return Intern(ref configurations.Slot(next.Hash, collisions), terms);
    }

    private int Intern(ref int number, Residual state)
    {
        budget.Spend(number == 0 ? 20 : 4);
        if (number != 0)
            return number;
        Limits.CheckNodes(states.Count);
        states.Add(state);
        return number = states.Count - 1;
    }

    /// <summary>Where some symbols lead. Null stands for all symbols. No symbol is in two moves of one state.</summary>
    private sealed record Move(SymbolSet? Symbols, List<int> Targets);

    private abstract record Residual(LengthRange Length, int Distance)
    {
        public List<Move>? Moves { get; set; }
    }

    private sealed record Terms(int Stored, LengthRange Length, int Distance) : Residual(Length, Distance)
    {
        public bool? AcceptsEnd { get; set; }
    }

    private sealed record Count(LengthRange Length) : Residual(Length, Length.Min);

    private sealed record Way(int From, int To, int Distance) : Residual(LengthRange.Any, Distance);
}
