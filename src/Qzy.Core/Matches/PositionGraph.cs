using Qzy.Automata;

namespace Qzy.Matches;

/// <summary>What is known at a position between two characters. It stands for such positions in many strings.</summary>
internal sealed record Position
{
    public bool CanBeLeftmost { get; init; } = true;
    public bool CanBeRightmost { get; init; } = true;
    public bool IsSearchStart { get; init; }

    /// <summary>For each instruction, how far a run gets from here. See <see cref="ProspectPass"/>.</summary>
    public byte[] Prospects { get; init; } = [];

    /// <summary>The instructions at which runs start here that no <see cref="RunPass"/> has followed yet.</summary>
    public int[] Waiting { get; init; } = [];

    public Mark[] Marks { get; init; } = [];
}

/// <summary>A deterministic automaton that reads a string, with what is known at its positions, and adds to that.</summary>
/// <remarks>Its states are arrays of numbers. Each call of <see cref="Read"/> is about the position that it last came to.</remarks>
internal interface IPass
{
    Direction Way { get; }

    int[] Initial { get; }

    /// <summary>What is known at a position once the pass has come to it in this state.</summary>
    Position Arrive(Position position, int[] state);

    /// <summary>Writes the state after the symbol, or gives false if the symbol does not matter and it was written before.</summary>
    bool Read(int symbol, IntList state);
}

/// <summary>
/// All strings at once. Each is spelled by one path from a leftmost position to a rightmost one, or by one for each start of its search,
/// and every position lies on such a path. So whatever some path shows is true of some string.
/// </summary>
internal sealed class PositionGraph
{
    /// <summary>Each takes 8 bytes.</summary>
    private const int MaxSteps = 1 << 22;

    private readonly Budget budget;

    /// <summary>For each position, its steps toward <see cref="way"/>: the next position and the symbol, in turn.</summary>
    private List<IntList> steps = [];

    private Direction way;

    private PositionGraph(Direction way, Budget budget) => (this.way, this.budget) = (way, budget);

    public List<Position> Positions { get; } = [];

    /// <summary>The graph in which nothing is known yet.</summary>
    public static PositionGraph OfAllStrings(Alphabet alphabet, Budget budget)
    {
        var graph = new PositionGraph(Direction.Forward, budget);
        var only = graph.Add(new Position());
        for (var symbol = 0; symbol < alphabet.Count; symbol++)
            AddStep(graph.steps[only], only, symbol);
        return graph;
    }

    /// <summary>The same for a few strings, each on a path of its own.</summary>
    public static PositionGraph Of(IEnumerable<string> texts, Alphabet alphabet, Budget budget)
    {
        var graph = new PositionGraph(Direction.Forward, budget);
        foreach (var text in texts)
        {
            for (var index = 0; index <= text.Length; index++)
            {
                var at = graph.Add(new Position { CanBeLeftmost = index == 0, CanBeRightmost = index == text.Length });
                if (index < text.Length)
                    AddStep(graph.steps[at], at + 1, alphabet.SymbolOf(text[index]));
            }
        }
        return graph;
    }

    /// <summary>For each position, the next position and the symbol of each of its steps, in turn.</summary>
    public List<IntList> Steps(Direction toward)
    {
        if (toward == way)
            return steps;

        var reversed = steps.ConvertAll(_ => new IntList(4));
        for (var from = 0; from < steps.Count; from++)
        {
            budget.Spend(4 + steps[from].Count);
            for (var i = 0; i < steps[from].Count; i += 2)
                AddStep(reversed[steps[from][i]], from, steps[from][i + 1]);
        }
        (steps, way) = (reversed, toward);
        return steps;
    }

    /// <summary>The graph that also knows what the pass finds out: its product with this one.</summary>
    public PositionGraph Refine(IPass pass) => new Refinement(this, pass).Build();

    /// <summary>The graph with a path for each position of a string at which the searches with these entries may start.</summary>
    public PositionGraph WithSearchStart(int[] entries)
    {
        // Three copies of the graph: before the start, at it, and after it.
        var (graph, count) = (new PositionGraph(Direction.Forward, budget), Positions.Count);
        Positions.ForEach(position => graph.Add(position with { CanBeRightmost = false }));
        Positions.ForEach(position => graph.Add(position with { IsSearchStart = true, Waiting = entries }));
        Positions.ForEach(position => graph.Add(position with { CanBeLeftmost = false }));

        var forward = Steps(Direction.Forward);
        for (var from = 0; from < count; from++)
        {
            budget.Spend(16 + (2 * forward[from].Count));
            for (var i = 0; i < forward[from].Count; i += 2)
            {
                var (to, symbol) = (forward[from][i], forward[from][i + 1]);
                AddStep(graph.steps[from], to, symbol);
                AddStep(graph.steps[from], count + to, symbol);
                AddStep(graph.steps[count + from], (2 * count) + to, symbol);
                AddStep(graph.steps[(2 * count) + from], (2 * count) + to, symbol);
            }
        }
        return graph;
    }

    /// <summary>Of the steps between two positions, keeps the one with the most readable symbol. No later pass may need symbols.</summary>
    public void DropParallelSteps()
    {
        var keptAt = new int[Positions.Count];
        foreach (var list in steps)
        {
            budget.Spend(1 + (list.Count / 2));
            var kept = 0;
            for (var i = 0; i < list.Count; i += 2)
            {
                var (to, symbol) = (list[i], list[i + 1]);
                if (keptAt[to] < kept && list[keptAt[to]] == to)
                {
                    list[keptAt[to] + 1] = Math.Min(list[keptAt[to] + 1], symbol);
                    continue;
                }
                (keptAt[to], list[kept], list[kept + 1]) = (kept, to, symbol);
                kept += 2;
            }
            list.Count = kept;
        }
    }

    private static void AddStep(IntList list, int to, int symbol)
    {
        list.Add(to);
        list.Add(symbol);
    }

    private int Add(Position position)
    {
        Limits.CheckNodes(Positions.Count);
        Positions.Add(position);
        steps.Add(new IntList(4));
        return Positions.Count - 1;
    }

    private sealed class Refinement(PositionGraph basis, IPass pass)
    {
        private readonly PositionGraph graph = new(pass.Way, basis.budget);
        private readonly StateTable states = new(basis.budget);
        private readonly IntList written = new();

        // The pairs of an old position and a state, in the order of the new positions, and one more than the number of each.
        private readonly List<(int Position, int State)> pairs = [];
        private readonly PairTable numbers = new();

        public PositionGraph Build()
        {
            var isForward = pass.Way == Direction.Forward;
            var initial = states.Number(new IntList(0) { Items = pass.Initial, Count = pass.Initial.Length });
            for (var old = 0; old < basis.Positions.Count; old++)
            {
                if (isForward ? basis.Positions[old].CanBeLeftmost : basis.Positions[old].CanBeRightmost)
                    NumberOf(old, initial);
            }

            var (openings, oldSteps, stepCount) = (pairs.Count, basis.Steps(pass.Way), 0);
            for (var at = 0; at < pairs.Count; at++)
            {
                var (old, state) = pairs[at];
                var position = pass.Arrive(basis.Positions[old], states[state]);
                var opens = at < openings;
                graph.Add(isForward ? position with { CanBeLeftmost = opens } : position with { CanBeRightmost = opens });
                Follow(oldSteps[old], graph.steps[at]);
                if ((stepCount += oldSteps[old].Count / 2) > MaxSteps)
                    throw new LimitException($"the order of the matches needs an automaton of more than {MaxSteps} transitions");
            }
            return graph;
        }

        private void Follow(IntList oldSteps, IntList newSteps)
        {
            basis.budget.Spend(20 + oldSteps.Count);
            var state = 0;
            for (var i = 0; i < oldSteps.Count; i += 2)
            {
                var symbol = oldSteps[i + 1];
                if (pass.Read(symbol, written))
                    state = states.Number(written);
                AddStep(newSteps, NumberOf(oldSteps[i], state), symbol);
            }
        }

        private int NumberOf(int position, int state)
        {
            ref var number = ref numbers.Slot(position, state);
            if (number == 0)
            {
                pairs.Add((position, state));
                number = pairs.Count;
            }
            return number - 1;
        }
    }
}
