using Qzy.Automata;
using Qzy.Engines.Searching;

namespace Qzy.Matches;

/// <summary>How two marks stand to each other, after some or all of a string.</summary>
[Flags]
internal enum Standing
{
    None = 0,
    HasFirst = 1,
    HasSecond = 2,

    /// <summary>The last of each are at different positions, or only one of them was left.</summary>
    LastDiffer = 4,

    /// <summary>At some position, one was left more often than the other.</summary>
    SomeDiffer = 8,

    /// <summary>One was left, and the other was not.</summary>
    OnlyOne = 16,
}

/// <summary>Looks for a short, readable string on which two marks stand in a certain way.</summary>
internal sealed class MarkSearch
{
    /// <summary>At this size it takes some 100 MB.</summary>
    private const int MaxVisits = 1 << 20;

    private readonly Runs runs;
    private readonly Budget budget;
    private readonly List<Position> positions;

    /// <summary>The positions at which each mark is left, once for each time.</summary>
    private readonly Dictionary<Mark, IntList> places = [];

    public MarkSearch(Runs runs, Budget budget)
    {
        (this.runs, this.budget, positions) = (runs, budget, runs.Graph.Positions);
        for (var at = 0; at < positions.Count; at++)
        {
            budget.Spend(1 + (3 * positions[at].Marks.Length));
            foreach (var mark in positions[at].Marks)
                (places.TryGetValue(mark, out var list) ? list : places[mark] = new IntList()).Add(at);
        }
    }

    /// <summary>A string on which the marks differ in one of the ways that are wanted, or null if there is none.</summary>
    public MatchExample? FindDifference(Mark first, Mark second, Standing wanted)
    {
        var goTogether = runs.Program.WayOf(first) == runs.Program.WayOf(second)
            && IntArrayComparer.Instance.Equals(PlacesOf(first), PlacesOf(second));
        return goTogether ? null : Find(first, second, wanted);
    }

    /// <summary>A string on which the mark is left, or null if there is none.</summary>
    public MatchExample? Find(Mark mark) => places.ContainsKey(mark) ? Find(mark, mark, Standing.HasFirst) : null;

    /// <summary>Dijkstra's search, over pairs of a position and the standing after it.</summary>
    private MatchExample? Find(Mark first, Mark second, Standing wanted)
    {
        var tally = new Tally(Counts(first), Counts(second), runs.Program.WayOf(first), runs.Program.WayOf(second));
        var steps = runs.Graph.Steps(Direction.Forward);
        var visits = new List<Visit>();
        var queue = new MinHeap();
        var leastCosts = new PairTable();

        for (var at = 0; at < positions.Count; at++)
        {
            if (positions[at].CanBeLeftmost)
                Offer(new Visit(at, tally.After(Standing.None, at), Cost: 1, Previous: -1, Symbol: 0));
        }
        while (!queue.IsEmpty)
        {
            var index = (int)queue.RemoveMin();
            var visit = visits[index];
            if (visit.Cost > leastCosts[visit.Position, (int)visit.Standing])
                continue;
            if (positions[visit.Position].CanBeRightmost && (visit.Standing & wanted) != 0)
                return Spell(visits, index);

            var next = steps[visit.Position];
            for (var i = 0; i < next.Count; i += 2)
                Offer(new Visit(next[i], tally.After(visit.Standing, next[i]), visit.Cost + CostOf(next[i + 1]), index, next[i + 1]));
        }
        return null;

        void Offer(Visit visit)
        {
            budget.Spend(3);
            ref var least = ref leastCosts.Slot(visit.Position, (int)visit.Standing);
            if (least != 0 && least <= visit.Cost)
                return;

            least = visit.Cost;
            queue.Add(((long)visit.Cost << 32) | (uint)visits.Count);
            visits.Add(visit);
            if (visits.Count > MaxVisits)
                throw new LimitException($"the search for an example needs more than {MaxVisits} states");
        }
    }

    /// <summary>Among characters that are as readable, lower symbols come first.</summary>
    private int CostOf(int symbol) => (32 * Readability.Cost(runs.Program.Alphabet.Character(symbol))) + Math.Min(symbol, 15);

    private int[] PlacesOf(Mark mark) => places.TryGetValue(mark, out var list) ? list.ToArray() : [];

    private int[] Counts(Mark mark)
    {
        budget.Spend(positions.Count / 4);
        var counts = new int[positions.Count];
        foreach (var at in PlacesOf(mark))
            counts[at]++;
        return counts;
    }

    private MatchExample Spell(List<Visit> visits, int last)
    {
        var path = new List<Visit>();
        for (var at = last; at >= 0; at = visits[at].Previous)
            path.Add(visits[at]);
        path.Reverse();

        var text = new string([.. path.Skip(1).Select(visit => (char)runs.Program.Alphabet.Character(visit.Symbol))]);
        return MatchExample.Along(text, path.ConvertAll(visit => positions[visit.Position]), runs.Program);
    }

    private readonly record struct Visit(int Position, Standing Standing, int Cost, int Previous, int Symbol);

    /// <summary>Keeps the standing from left to right, given how often each mark is left at each position.</summary>
    private sealed record Tally(int[] First, int[] Second, Direction FirstWay, Direction SecondWay)
    {
        public Standing After(Standing standing, int position)
        {
            // The last mark of a run that reads backward is the leftmost.
            var firstMoves = First[position] > 0 && (FirstWay == Direction.Forward || (standing & Standing.HasFirst) == 0);
            var secondMoves = Second[position] > 0 && (SecondWay == Direction.Forward || (standing & Standing.HasSecond) == 0);
            if (firstMoves)
                standing |= Standing.HasFirst;
            if (secondMoves)
                standing |= Standing.HasSecond;
            if (firstMoves || secondMoves)
                standing = With(standing, Standing.LastDiffer, firstMoves != secondMoves);
            if (First[position] != Second[position])
                standing |= Standing.SomeDiffer;

            var left = standing & (Standing.HasFirst | Standing.HasSecond);
            return With(standing, Standing.OnlyOne, left is Standing.HasFirst or Standing.HasSecond);
        }

        private static Standing With(Standing standing, Standing flag, bool isSet) => isSet ? standing | flag : standing & ~flag;
    }
}
