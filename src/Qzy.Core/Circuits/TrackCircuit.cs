using Qzy.Automata;

namespace Qzy.Circuits;

/// <summary>
/// The part of a circuit that reads one string, a symbol at each step and then end padding for ever. Start padding is the reset
/// state, in which no state holds.
/// </summary>
/// <remarks>
/// This is the paper's double reversal. The automaton is the one that reads backward, so whether a state holds depends only on the
/// symbol and the states one step earlier: each is a latch, with a transition function. What that automaton calls history lies
/// ahead of the circuit, so it is guessed, and the guess is checked at the next step.
/// </remarks>
internal sealed class TrackCircuit
{
    /// <summary>Lengths up to this get a latch for each character, which suits IC3's clauses. Longer ones are counted in binary.</summary>
    private const int MaxUnaryLength = 512;

    private const int StepsPerNode = 10;

    private readonly TransitionSystem system;
    private readonly AndInverterGraph circuit;
    private readonly Reader reader;
    private readonly Budget budget;

    private readonly Signal endInput;
    private readonly Signal[] symbolInputs;
    private readonly Latch hasEnded;

    // By node of the automaton and by set: the signal, once it is made.
    private readonly Signal?[] values;
    private readonly Signal?[] readsSet;

    /// <summary>The states whose latches are yet to be wired. Wiring one may add more.</summary>
    private readonly Queue<Action> unwired = [];
    private readonly List<Signal> unaryLength = [];
    private Latch[]? binaryLength;
    private Signal wrongGuess;

    public TrackCircuit(TransitionSystem system, Track track, Budget budget)
    {
        (this.system, circuit, reader, this.budget) = (system, system.Graph, track.Reader(Direction.Backward), budget);
        values = new Signal?[reader.Nfa.Graph.Count];
        values[0] = Signal.False;
        readsSet = new Signal?[reader.Nfa.Sets.Count];

        endInput = system.NewInput();
        symbolInputs = new Signal[BitsFor(reader.Alphabet.Count - 1)];
        for (var bit = 0; bit < symbolInputs.Length; bit++)
            symbolInputs[bit] = system.NewInput();
        hasEnded = system.NewLatch();
        hasEnded.Next = circuit.Or(hasEnded.Current, endInput);
    }

    /// <summary>The symbol of this step is the first of the end padding.</summary>
    public Signal EndsNow => circuit.And(endInput, !hasEnded.Current);

    /// <summary>The symbol of this step is end padding.</summary>
    public Signal IsPadding => hasEnded.Next;

    /// <summary>Whether the atom holds, at the step when the string ends.</summary>
    public Signal ValueOf(Atom atom) =>
        atom is StartAtom start ? ValueOf(reader.Nfa.Starts[start.Index]) : HasRead(((LengthAtom)atom).Minimum);

    /// <summary>The paper's final state: it keeps through the padding the value that the signal had when the string ended.</summary>
    public Signal Keep(Signal value)
    {
        var kept = system.NewLatch();
        kept.Next = circuit.Or(kept.Current, circuit.And(EndsNow, value));
        return kept.Next;
    }

    /// <summary>Completes the circuit, after the last atom.</summary>
    /// <returns>That every guess has proved right. Like the paper's x ∈ Σ*, this must be conjoined outside every negation.</returns>
    public Signal Finish()
    {
        while (unwired.Count > 0)
            unwired.Dequeue()();
        if (wrongGuess == Signal.False)
            return Signal.True;

        var hasFailed = system.NewLatch();
        hasFailed.Next = circuit.Or(hasFailed.Current, circuit.And(wrongGuess, !hasEnded.Current));
        return !hasFailed.Next;
    }

    /// <summary>The string that a run reads. Each step is given as the nodes of its true inputs.</summary>
    public int[] Decode(List<int[]> run) =>
    [
        .. run.TakeWhile(step => !step.Contains(endInput.Node))
            .Select(step => symbolInputs.Select((input, bit) => step.Contains(input.Node) ? 1 << bit : 0).Sum())
            .Select(code => reader.Alphabet.Character(SymbolOf(code)))
    ];

    private static int BitsFor(int number) => number == 0 ? 0 : 1 + BitsFor(number >> 1);

    /// <summary>The codes that are left over all mean the last symbol.</summary>
    private int SymbolOf(int code) => Math.Min(code, reader.Alphabet.Count - 1);

    private Signal ValueOf(Signal function)
    {
        var graph = reader.Nfa.Graph;
        var pending = new IntList();
        for (pending.Add(function.Node); values[function.Node] is null;)
        {
            budget.Spend(StepsPerNode);
            var node = pending.Last;
            if (!graph.IsGate(node))
                values[pending.Pop()] =
                    reader.Nfa.StateAt(node) is { IsHistory: true } ahead ? Guess(ahead) : Remember(reader.Nfa.StateAt(node));
            else if (values[graph.Left(node).Node] is not { } left)
                pending.Add(graph.Left(node).Node);
            else if (values[graph.Right(node).Node] is not { } right)
                pending.Add(graph.Right(node).Node);
            else
                values[pending.Pop()] = circuit.And(left ^ graph.Left(node).IsNegated, right ^ graph.Right(node).IsNegated);
        }
        return values[function.Node]!.Value ^ function.IsNegated;
    }

    private Signal Remember(State state)
    {
        var latch = system.NewLatch();
        unwired.Enqueue(() => latch.Next = circuit.And(Reads(state.Set), ValueOf(state.Next)));
        return latch.Current;
    }

    private Signal Guess(State state)
    {
        // A test of the present symbol alone, as in \b, needs no guess.
        var reads = Reads(state.Set);
        if (state.Next == Signal.True)
            return reads;

        var guess = system.NewInput();
        Latch mustHold = system.NewLatch(), mustFail = system.NewLatch();
        (mustHold.Next, mustFail.Next) = (circuit.And(reads, guess), circuit.And(reads, !guess));
        unwired.Enqueue(
            () => wrongGuess = circuit.Or(wrongGuess, circuit.IfThenElse(ValueOf(state.Next), mustFail.Current, mustHold.Current)));
        return mustHold.Next;
    }

    private Signal Reads(int set) => readsSet[set] ??= circuit.And(!endInput, CodeIsIn(set, lowest: 0, symbolInputs.Length));

    /// <summary>
    /// Whether the symbol is in the set, given that its code differs from <paramref name="lowest"/> only in the low bits.
    /// </summary>
    private Signal CodeIsIn(int set, int lowest, int bits)
    {
        budget.Spend(1);
        return bits == 0 || lowest >= reader.Alphabet.Count - 1
            ? Signal.False ^ reader.Alphabet.Contains(set, SymbolOf(lowest))
            : circuit.IfThenElse(
                symbolInputs[bits - 1], CodeIsIn(set, lowest + (1 << (bits - 1)), bits - 1), CodeIsIn(set, lowest, bits - 1));
    }

    private Signal HasRead(int length)
    {
        if (length > MaxUnaryLength)
            return CountHasReached(length);
        while (unaryLength.Count < length)
        {
            var latch = system.NewLatch();
            latch.Next = unaryLength.Count == 0 ? Signal.True : unaryLength[^1];
            unaryLength.Add(latch.Current);
        }
        return unaryLength[length - 1];
    }

    /// <remarks>The counter wraps round, so a latch remembers that it once stood just below the length.</remarks>
    private Signal CountHasReached(int length)
    {
        binaryLength ??= Counter(BitsFor(int.MaxValue));
        var isLastStep = Signal.True;
        for (var bit = 0; bit < binaryLength.Length; bit++)
            isLastStep = (((length - 1) >> bit) & 1) == 1 ? circuit.And(isLastStep, binaryLength[bit].Current) : isLastStep;

        var reached = system.NewLatch();
        reached.Next = circuit.Or(reached.Current, isLastStep);
        return reached.Current;
    }

    private Latch[] Counter(int width)
    {
        var bits = new Latch[width];
        var carry = Signal.True;
        for (var i = 0; i < width; i++)
        {
            bits[i] = system.NewLatch();
            bits[i].Next = circuit.IfThenElse(carry, !bits[i].Current, bits[i].Current);
            carry = circuit.And(carry, bits[i].Current);
        }
        return bits;
    }
}
