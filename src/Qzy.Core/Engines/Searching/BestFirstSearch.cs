using Qzy.Automata;

namespace Qzy.Engines.Searching;

/// <summary>
/// Walks the configurations, always on from the one that looks closest to a short, readable example. One that asks for more than
/// an earlier one is not visited, so that those visited form an antichain, or nearly.
/// </summary>
internal sealed class BestFirstSearch(Conjunction goal, Direction direction, Budget budget) : IEngine
{
    /// <summary>How many earlier configurations with the same asserted states a new one is compared with.</summary>
    private const int MaxRivals = 48;

    // The fields of a visit.
    private const int Parent = 0;
    private const int Symbol = 1;
    private const int Depth = 2;
    private const int Cost = 3;
    private const int NextRival = 4;
    private const int NextTwin = 5;
    private const int Fields = 6;

    private Walk? walk;

    /// <summary>Whether asserted automata too are run on subsets of states.</summary>
    public bool KeepsSubsets { get; init; }

    /// <summary>Whether to look for a proof that holds at every length, and give up at an example that is too short.</summary>
    public bool IgnoresMinLength { get; init; }

    public Outcome? Advance()
    {
        if (goal.MinLength > goal.MaxLength)
            return Outcome.Empty;
        walk ??= new Walk(goal, goal.Track.Reader(direction), IgnoresMinLength ? 0 : goal.MinLength, KeepsSubsets, budget);
        return walk.Advance();
    }

    private sealed class Walk
    {
        private readonly Conjunction goal;
        private readonly Reader reader;
        private readonly int minLength;
        private readonly Budget budget;
        private readonly Expander expander;
        private readonly ConfigurationStore store = new();
        private readonly MinHeap queue = new();
        private readonly IntList functions = new();

        /// <summary>For each stored configuration, how it was reached, and its links in the chains of rivals and of twins.</summary>
        private readonly IntList visits = new(32 * Fields);

        /// <summary>The first configuration with the same asserted states (rivals), and the last with the same hash (twins).</summary>
        private readonly PairTable firstRivals = new();
        private readonly PairTable lastTwins = new();

        private int current;

        public Walk(Conjunction goal, Reader reader, int minLength, bool keepsSubsets, Budget budget)
        {
            (this.goal, this.reader, this.minLength, this.budget) = (goal, reader, minLength, budget);
            budget.Spend(100);
            visits.PadTo(Fields);
            Field(0, Depth) = -1;
            expander = new Expander(reader, keepsSubsets, Consider, budget);
            expander.Start(goal);
        }

        public Outcome? Advance()
        {
            if (queue.IsEmpty)
                return Outcome.Empty;

            budget.Spend(10);
            current = (int)queue.RemoveMin();
            var history = reader.Histories[store.Load(current, functions)];
            if (Field(current, Depth) >= minLength && expander.AcceptsEnd(functions, history))
                return Accepting();
            expander.Expand(functions, history);
            return null;
        }

        private ref int Field(int visit, int field) => ref visits[(visit * Fields) + field];

        private void Consider(Configuration next, int symbol)
        {
            var depth = Field(current, Depth) + 1;
            if ((long)depth + next.MaxLength < minLength
                || (goal.MaxLength != LengthBounds.Unbounded && (long)depth + next.MinLength > goal.MaxLength))
                return;

            // Short of the least length, only configurations of the same depth can stand in for each other.
            var progress = Math.Min(depth, minLength);
            ref var rivals = ref firstRivals.Slot(next.AssertedHash, progress);
            var rivalCount = 0;
            int lastRival = 0, lastTwin = 0;
            for (var rival = rivals; rival != 0; rival = Field(lastRival = rival, NextRival), rivalCount++)
            {
                if (StandsInFor(rival, next, depth))
                    return;
            }
            if (rivalCount == MaxRivals)
            {
                for (var twin = lastTwin = lastTwins[next.Hash, progress]; twin != 0; twin = Field(twin, NextTwin))
                {
                    if (StandsInFor(twin, next, depth))
                        return;
                }
            }

            var visit = Enqueue(next, symbol, depth);
            if (rivalCount == 0)
                rivals = visit;
            else if (rivalCount < MaxRivals)
                Field(lastRival, NextRival) = visit;
            else
                Field(lastTwins.Slot(next.Hash, progress) = visit, NextTwin) = lastTwin;
        }

        private bool StandsInFor(int visit, Configuration next, int depth)
        {
            budget.Spend(1);
            return store.Subsumes(visit, next) && (goal.MaxLength == LengthBounds.Unbounded || Field(visit, Depth) <= depth);
        }

        private int Enqueue(Configuration next, int symbol, int depth)
        {
            budget.Spend(10);
            var visit = store.Add(next);
            var cost = Field(current, Cost) + (symbol == Expander.NoSymbol ? 0 : Readability.Cost(reader.Alphabet.Character(symbol)));
            visits.PadTo((visit + 1) * Fields);
            Field(visit, Parent) = current;
            Field(visit, Symbol) = symbol;
            Field(visit, Depth) = depth;
            Field(visit, Cost) = cost;

            // What is still to read weighs more than what was read, so the search dives while it gets closer.
            long distance = Math.Max(next.Distance, Math.Min(minLength - depth, Limits.ExampleLength));
            queue.Add(((cost + (Readability.MaxCost * distance)) << 32) | (uint)visit);
            return visit;
        }

        private Outcome Accepting()
        {
            if (Field(current, Depth) < goal.MinLength)
                throw new LimitException("no example of the required length was found");

            var symbols = new IntList();
            for (var visit = current; Field(visit, Depth) > 0; visit = Field(visit, Parent))
                symbols.Add(Field(visit, Symbol));
            return goal.Accepting(reader, symbols);
        }
    }
}
