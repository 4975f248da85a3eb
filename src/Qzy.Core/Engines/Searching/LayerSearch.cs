using Qzy.Automata;

namespace Qzy.Engines.Searching;

/// <summary>
/// Decides a length bound without walking up to it. Layer n is the set of configurations that n symbols lead to. Each layer follows
/// from the one before, so once a layer repeats they cycle, and arithmetic tells which one any length falls on.
/// </summary>
internal sealed class LayerSearch(Conjunction goal, Direction direction, Budget budget) : IEngine
{
    /// <summary>Entries of all layers together: some 30 MB.</summary>
    private const int MaxEntries = 2_000_000;

    private Walk? walk;

    public Outcome? Advance() => (walk ??= new Walk(goal, goal.Track.Reader(direction), budget)).Advance();

    /// <summary>The configurations in rising order, and for each, the index in the layer before and the symbol that lead to it.</summary>
    private sealed record Layer(int[] Members, int[] Parents, int[] Symbols);

    /// <summary>A configuration's successors, each followed by its symbol.</summary>
    private sealed record Expansion(int[] Edges, bool Accepts);

    private sealed class Walk
    {
        private readonly Conjunction goal;
        private readonly Reader reader;
        private readonly Budget budget;
        private readonly Expander expander;
        private readonly ConfigurationStore store = new();
        private readonly PairTable numbers = new();
        private readonly IntList functions = new();
        private readonly IntList edges = new();

        /// <summary>By configuration. Number 0 stands before the start.</summary>
        private readonly List<Expansion> expansions = [];
        private readonly List<Layer> layers = [];
        private readonly Dictionary<int[], int> depths = new(IntArrayComparer.Instance);
        private int entries;

        public Walk(Conjunction goal, Reader reader, Budget budget)
        {
            (this.goal, this.reader, this.budget) = (goal, reader, budget);
            expander = new Expander(reader, keepsSubsets: false, AddEdge, budget);
            expander.Start(goal);
            expansions.Add(new Expansion(edges.ToArray(), Accepts: false));
            layers.Add(After([0]));
        }

        public Outcome? Advance()
        {
            var (depth, members) = (layers.Count - 1, layers[^1].Members);
            if (members.Length == 0 || depth > goal.MaxLength)
                return Outcome.Empty;

            // Configurations are numbered as they are met, so this expands those that are new in the layer, one for each call.
            if (expansions.Count <= members[^1])
            {
                ExpandNext();
                return null;
            }

            if (depth >= goal.MinLength && Accepting(depth, cycleStart: 0) is { } outcome)
                return outcome;
            if (depths.TryGetValue(members, out var earlier))
                return AcceptingInCycle(earlier);

            depths[members] = depth;
            layers.Add(After(members));
            return null;
        }

        private void ExpandNext()
        {
            var history = reader.Histories[store.Load(expansions.Count, functions)];
            edges.Clear();
            expander.Expand(functions, history);
            expansions.Add(new Expansion(edges.ToArray(), expander.AcceptsEnd(functions, history)));
        }

        private void AddEdge(Configuration next, int symbol)
        {
            budget.Spend(10);
            var collisions = 0;
            while (numbers[next.Hash, collisions] is not 0 and var other && !store.IsSame(other, next))
                collisions++;
            ref var number = ref numbers.Slot(next.Hash, collisions);
            edges.Add(number != 0 ? number : number = store.Add(next));
            edges.Add(symbol);
        }

        private Layer After(int[] members)
        {
            var ways = new SortedDictionary<int, (int Parent, int Symbol)>();
            for (var parent = 0; parent < members.Length; parent++)
            {
                var moves = expansions[members[parent]].Edges;
                budget.Spend(20 + (5 * moves.Length));
                for (var i = 0; i < moves.Length; i += 2)
                {
                    if (!ways.TryGetValue(moves[i], out var way) || moves[i + 1] < way.Symbol)
                        ways[moves[i]] = (parent, moves[i + 1]);
                }
            }

            if ((entries += 16 + ways.Count) > MaxEntries)
                throw new LimitException("the lengths that the automaton accepts do not repeat soon enough");
            return new Layer([.. ways.Keys], [.. ways.Values.Select(way => way.Parent)], [.. ways.Values.Select(way => way.Symbol)]);
        }

        private Outcome AcceptingInCycle(int cycleStart)
        {
            var (first, period) = (Math.Max(goal.MinLength, layers.Count), layers.Count - 1 - cycleStart);
            for (long length = first; length < (long)first + period && length <= goal.MaxLength; length++)
            {
                if (Accepting((int)length, cycleStart) is { } outcome)
                    return outcome;
            }
            return Outcome.Empty;
        }

        /// <summary>An example of exactly this length, if there is one.</summary>
        private Outcome? Accepting(int length, int cycleStart)
        {
            var index = Array.FindIndex(LayerAt(length).Members, member => expansions[member].Accepts);
            if (index < 0)
                return null;

            Limits.CheckExampleLength(length);
            var symbols = new IntList(length);
            for (var depth = length; depth > 0; index = LayerAt(depth--).Parents[index])
            {
                budget.Spend(1);
                symbols.Add(LayerAt(depth).Symbols[index]);
            }
            return goal.Accepting(reader, symbols);

            // The last layer has the members of the one where the cycle starts, and parents inside the cycle.
            Layer LayerAt(int depth) =>
                layers[depth < layers.Count ? depth : cycleStart + 1 + ((depth - cycleStart - 1) % (layers.Count - 1 - cycleStart))];
        }
    }
}
