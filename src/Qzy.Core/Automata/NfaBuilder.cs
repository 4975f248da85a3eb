using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>
/// The paper's Re-to-NFA. Each term is compiled knowing what comes after it, so states with the same set and the same future,
/// in one term or in several, come out as one state.
/// </summary>
internal sealed class NfaBuilder
{
    private const int StepsPerTerm = 8;

    private readonly Nfa nfa;
    private readonly AndInverterGraph graph;
    private readonly Budget budget;
    private readonly Signal end;

    private readonly Numbering numbering;
    private readonly PairTable states = new();

    // Loops and lookarounds that were compiled before, by the body's number and what comes after it (inverted, for Skipping).
    private readonly PairTable loops = new();
    private readonly PairTable looks = new();
    private Dictionary<Term, Dfa>? determinized;

    private Direction reading;

    private NfaBuilder(CharSet characters, Direction direction, Budget budget)
    {
        nfa = new Nfa(characters, direction);
        graph = nfa.Graph;
        numbering = new Numbering(nfa.Sets);
        reading = direction;
        this.budget = budget;
        end = !Read(Nfa.AnySet, Signal.True);
    }

    private bool IsHistory => reading != nfa.Direction;

    public static Nfa Build(IReadOnlyList<Term> terms, CharSet characters, Direction direction, Budget budget)
    {
        var builder = new NfaBuilder(characters, direction, budget);
        var starts = new Signal[terms.Count];
        for (var i = 0; i < starts.Length; i++)
            starts[i] = builder.Whole(builder.Compile(terms[i], builder.end), builder.end);
        builder.nfa.Starts = starts;
        return builder.nfa;
    }

    /// <summary>Where the term matches and <paramref name="next"/> holds after it.</summary>
    private Signal Whole(Entry entry, Signal next) => graph.Or(entry.Reading, graph.And(entry.Skipping, next));

    private Entry Compile(Term term, Signal next)
    {
        budget.Spend(StepsPerTerm);
        if (term is CharacterTerm single)
            return new Entry(Read(numbering.Of(single.Set), next), Signal.False);

        Limits.CheckDepth(term.Depth);
        return term switch
        {
            SequenceTerm sequence => Sequence(sequence.Items, next),
            RepeatTerm repeat => Repeat(repeat, next),
            UnionTerm union => Union(union.Items, next),
            LookTerm look => new Entry(Signal.False, Look(look) ^ look.IsNegated),
            _ => Embed((BooleanTerm)term, next),
        };
    }

    private Entry Sequence(Term[] items, Signal next)
    {
        var rest = new Entry(Signal.False, Signal.True);
        for (var i = 0; i < items.Length; i++)
            rest = Prepend(items[reading == Direction.Forward ? items.Length - 1 - i : i], rest, next);
        return rest;
    }

    private Entry Prepend(Term item, Entry rest, Signal next)
    {
        var first = Compile(item, Whole(rest, next));
        return first.Skipping == Signal.False
            ? first
            : new Entry(graph.Or(first.Reading, graph.And(first.Skipping, rest.Reading)), graph.And(first.Skipping, rest.Skipping));
    }

    private Entry Union(Term[] items, Signal next)
    {
        var any = new Entry(Signal.False, Signal.False);
        foreach (var item in items)
        {
            var one = Compile(item, next);
            any = new Entry(graph.Or(any.Reading, one.Reading), graph.Or(any.Skipping, one.Skipping));
        }
        return any;
    }

    /// <remarks>
    /// An optional round that reads nothing changes nothing, so only mandatory rounds may skip. That leaves no epsilon cycle.
    /// </remarks>
    private Entry Repeat(RepeatTerm repeat, Signal next)
    {
        // When nothing more is asked after it, no round is needed beyond the first that reads.
        var (body, min) = (repeat.Body, repeat.Min);
        var max = next.IsConstant && body.MinLength > 0 ? Math.Max(min, 1) : repeat.Max;

        // The counted rounds come first in the text whichever way it is read: the circuit then counts them without guessing.
        if (max == Term.Unbounded && min > 1)
            return Sequence([Term.Repeat(body, min - 1, min - 1), Term.Repeat(body, 1, max)], next);
        if (max == Term.Unbounded)
            return min == 1 ? Loop(body, next) : new Entry(Loop(body, next).Reading, Signal.True);

        var rest = new Entry(Signal.False, Signal.True);
        for (var i = min; i < max; i++)
            rest = new Entry(Compile(body, Whole(rest, next)).Reading, Signal.True);
        for (var i = 0; i < min; i++)
            rest = Prepend(body, rest, next);
        return rest;
    }

    /// <summary>One or more rounds of the body.</summary>
    private Entry Loop(Term body, Signal next)
    {
        if (next == end && !IsHistory && body is CharacterTerm single && numbering.Of(single.Set) == Nfa.AnySet)
            return new Entry(!end, Signal.False);

        var key = WithDirection(numbering.Of(body));
        if (loops[key, next.Code] is not 0 and var known)
            return new Entry(new Signal(known), new Signal(loops[key, ~next.Code]));

        var again = Reserve(next, distance: 0);
        var round = Compile(body, again);
        graph.Define(again, graph.Or(round.Reading, next));
        loops.Slot(key, next.Code) = round.Reading.Code;
        if (round.Skipping != Signal.False)
            loops.Slot(key, ~next.Code) = round.Skipping.Code;
        return round;
    }

    private Signal Look(LookTerm look)
    {
        var (number, direction) = (numbering.Of(look.Body), (int)look.Direction);
        if (looks[number, direction] is not 0 and var known)
            return new Signal(known);

        var outer = reading;
        reading = look.Direction;
        var holds = Whole(Compile(look.Body, Signal.True), Signal.True);
        reading = outer;
        looks.Slot(number, direction) = holds.Code;
        return holds;
    }

    private Entry Embed(BooleanTerm term, Signal next)
    {
        determinized ??= [];
        if (!determinized.TryGetValue(term, out var dfa) || dfa.Direction != reading)
            determinized[term] = dfa = new Dfa(term, nfa.Sets[Nfa.AnySet], reading, budget);

        var entries = dfa.States.Select(state => Reserve(next, state.Distance)).ToArray();
        var start = Signal.False;
        for (var i = entries.Length - 1; i >= 0; i--)
        {
            budget.Spend(StepsPerTerm * dfa.States[i].Moves.Count);
            start = dfa.States[i].Moves.Aggregate(
                Signal.False, (any, move) => graph.Or(any, Read(numbering.Of(move.Set), entries[move.Target])));
            graph.Define(entries[i], dfa.States[i].Distance == 0 ? graph.Or(start, next) : start);
        }
        return new Entry(start, Signal.False ^ (dfa.States[0].Distance == 0));
    }

    private Signal Reserve(Signal exit, int distance)
    {
        var entry = graph.Reserve();
        if (!IsHistory)
            nfa.Loops.Add(new Loop(entry, exit, distance));
        return entry;
    }

    private Signal Read(int set, Signal next)
    {
        if (next == Signal.False)
            return next;

        ref var state = ref states.Slot(WithDirection(set), next.Code);
        if (state == 0)
        {
            state = graph.NewLeaf(nfa.States.Count).Code;
            nfa.States.Add(new State(set, next, IsHistory));
        }
        return new Signal(state);
    }

    private int WithDirection(int key) => (2 * key) + (int)reading;

    /// <summary>The two ways into a compiled term.</summary>
    private readonly struct Entry(Signal reading, Signal skipping)
    {
        /// <summary>Where it matches at least one character, and what comes next holds after it.</summary>
        public readonly Signal Reading = reading;

        /// <summary>Where it matches no character: true, false, or a lookaround's condition.</summary>
        public readonly Signal Skipping = skipping;
    }
}
