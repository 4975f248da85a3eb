using Qzy.Automata;

namespace Qzy.Engines.Splitting;

/// <summary>
/// The ways through an itinerary. Only free strings and literals are read, and each character steps the automata of all the uses
/// around it. Where a string will be used again, the states that it led from and to are noted, and every later use must be in those
/// pre-images. So the last use reads a value that can stand at all of them.
/// </summary>
/// <remarks>
/// Take <c>x = y·y</c> with x in <c>abab</c>, whose states are 0 to 4. The first y may lead from 0 to 1. The second must then lead
/// from 0 to 1 too, and from 1 to 4, which no string does. After a first y from 0 to 2, "ab" does both.
/// A node is an array: the number of its stage, then two residuals for each open use, for its terms and its length, and then the
/// pre-images of the string that is being read.
/// </remarks>
internal sealed class SplitGraph
{
    public const int NoSymbol = -1;

    private const int ResidualsPerUse = 2;

    private readonly PieceGoals goals;
    private readonly List<Stop> stops;
    private readonly Budget budget;
    private readonly Action<int[], int> found;
    private readonly SymbolSet symbolsLeft;
    private readonly SymbolSet alike;
    private readonly List<List<int>> targets = [];
    private readonly List<Stage> stages = [];
    private readonly Dictionary<int[], int> stageNumbers = new(IntArrayComparer.Instance);

    /// <param name="goals">The cluster.</param>
    /// <param name="itinerary">Its uses.</param>
    /// <param name="residuals">Its automaton.</param>
    /// <param name="found">Takes each successor, and the symbol that leads to it, or <see cref="NoSymbol"/>.</param>
    /// <param name="budget">Pays for the work.</param>
    public SplitGraph(PieceGoals goals, Itinerary itinerary, Residuals residuals, Action<int[], int> found, Budget budget)
    {
        (this.goals, stops, Residuals, this.found, this.budget) = (goals, itinerary.Stops, residuals, found, budget);
        (symbolsLeft, alike) = (new SymbolSet(residuals.Alphabet), new SymbolSet(residuals.Alphabet));
        Start = [StageOf(0, [.. Enumerable.Repeat<int[]>([], itinerary.SharedCount)], [])];
    }

    public Residuals Residuals { get; }

    public int[] Start { get; }

    /// <summary>The integers that the stages hold.</summary>
    public long Size { get; private set; }

    /// <summary>The stop that comes next. Null when all are passed.</summary>
    public Stop? NextStop(int[] node) => stages[node[0]].Stop is var next && next < stops.Count ? stops[next] : null;

    public int StopsLeft(int[] node) => stops.Count - stages[node[0]].Stop;

    public void Expand(int[] node)
    {
        var (use, isEnd) = NextStop(node)!;
        if (!isEnd)
        {
            Enter(use, node);
            return;
        }

        Leave(use, node);
        if (use.Piece.Parts is null)
            Read(node);
    }

    /// <summary>A guess at the characters that are left to read. Null if the lengths show that the node leads nowhere.</summary>
    public long? Distance(int[] node)
    {
        if (NextStop(node) is not var (use, isEnd))
            return 0;

        var length = !isEnd ? goals.LengthOf(use.Piece) : use.Piece.Parts is null ? LengthRange.Any : default;
        long distance = length.Min;
        var (index, own) = (node.Length, isEnd ? OwnResiduals(use, node) : 0);
        for (var around = use; around is not null; (around, own) = (around.Outer, ResidualsPerUse))
        {
            for (; own > 0; own--)
            {
                length &= Residuals.LengthOf(node[--index]);
                distance = Math.Max(distance, Residuals.DistanceOf(node[index]));
            }
            length += around.After;
            distance += around.After.Min;
        }
        return length.IsEmpty ? null : distance;
    }

    private int OwnResiduals(Use use, int[] node) => ResidualsPerUse + PreImages(use, node).Length;

    private int[] PreImages(Use use, int[] node) => use.Shared == Use.NotShared ? [] : stages[node[0]].PreImages[use.Shared];

    private void Enter(Use use, int[] node)
    {
        var stage = stages[node[0]];
        var next = StageOf(stage.Stop + 1, stage.PreImages, use.IsUsedAgain ? node : []);
        var goal = goals.Of(use.Piece);
        var count = goal is null ? Residuals.Anything : Residuals.Counting(new LengthRange(goal.MinLength, goal.MaxLength));
        foreach (var start in goal is null ? [Residuals.Anything] : Residuals.Starts(goal))
        {
            int[] entered = [.. node, start, count, .. PreImages(use, node)];
            entered[0] = next;
            found(entered, NoSymbol);
        }
    }

    private void Leave(Use use, int[] node)
    {
        var outer = node.Length - OwnResiduals(use, node);
        for (var i = outer; i < node.Length; i++)
        {
            if (!Residuals.AcceptsEnd(node[i]))
                return;
        }

        var stage = stages[node[0]];
        var preImages = stage.PreImages;
        if (use.Shared != Use.NotShared)
        {
            preImages = [.. preImages];
            preImages[use.Shared] = use.IsUsedAgain ? WithNewPreImages(use, stage.Entry, node) : [];
        }
        var left = new int[outer];
        Array.Copy(node, left, outer);
        left[0] = StageOf(stage.Stop + 1, preImages, []);
        found(left, NoSymbol);
    }

    /// <remarks>An automaton that ends with this use only has to accept, in whichever state.</remarks>
    private int[] WithNewPreImages(Use use, int[] entry, int[] node)
    {
        var all = new List<int>(PreImages(use, node));
        var goingOn = entry.Length - (ResidualsPerUse * use.EndsWith);
        for (var i = 1; i < entry.Length; i++)
            all.Add(i < goingOn ? Residuals.Between(entry[i], node[i]) : entry[i]);
        return Residuals.All(all);
    }

    private void Read(int[] node)
    {
        for (symbolsLeft.Fill(); symbolsLeft.First() is >= 0 and var symbol; symbolsLeft.Remove(alike.Words, 0))
        {
            alike.Fill();
            targets.Clear();

            // The innermost residuals refuse the most symbols.
            while (targets.Count < node.Length - 1 && Residuals.Step(node[^(targets.Count + 1)], symbol, alike) is { Count: > 0 } some)
                targets.Add(some);
            if (targets.Count == node.Length - 1)
                Combine(node[0], symbol);
        }
    }

    /// <summary>Reports each choice of one target for every residual, counting through them like an odometer.</summary>
    private void Combine(int stage, int symbol)
    {
        var choices = new int[targets.Count];
        for (var turned = 0; turned < choices.Length;)
        {
            var next = new int[choices.Length + 1];
            next[0] = stage;
            for (var i = 0; i < choices.Length; i++)
                next[^(i + 1)] = targets[i][choices[i]];
            found(next, symbol);

            for (turned = 0; turned < choices.Length && ++choices[turned] == targets[turned].Count; turned++)
                choices[turned] = 0;
        }
    }

    private int StageOf(int stop, int[][] preImages, int[] entry)
    {
        var key = new IntList();
        key.Add(stop);
        for (var i = 1; i < entry.Length; i++)
            key.Add(entry[i]);
        foreach (var states in preImages)
        {
            key.Add(~states.Length);
            Array.ForEach(states, key.Add);
        }

        budget.Spend(10 + key.Count);
        var packed = key.ToArray();
        if (stageNumbers.TryGetValue(packed, out var number))
            return number;
        Size += 32 + (3 * packed.Length);
        stages.Add(new Stage(stop, preImages, entry));
        return stageNumbers[packed] = stages.Count - 1;
    }

    /// <summary>What does not change while one string is read.</summary>
    /// <param name="Stop">The index of the stop that comes next.</param>
    /// <param name="PreImages">For each shared string, the residuals that its earlier uses ask of it.</param>
    /// <param name="Entry">The node at which the present use started, if it will be used again.</param>
    private sealed record Stage(int Stop, int[][] PreImages, int[] Entry);
}
