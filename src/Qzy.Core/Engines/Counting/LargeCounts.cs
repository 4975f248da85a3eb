using Qzy.Automata;

namespace Qzy.Engines.Counting;

/// <summary>
/// Tries to decide an automaton without writing out its counts. A proof comes from an automaton that accepts more. An example may come
/// from any guess, since it is checked against the terms themselves.
/// </summary>
internal sealed class LargeCounts(BooleanAutomaton automaton, Engine engine, Budget budget)
{
    /// <summary>Fewer states than this are written out in a few milliseconds.</summary>
    public const int ManyStates = 20_000;

    /// <summary>An attempt gets less than it would take to write the states out and go through them.</summary>
    private const int StepsPerState = 40;

    /// <summary>Enough to check a million rounds of a short alternation.</summary>
    private const int StepsPerCheck = 60_000_000;

    /// <summary>An attempt gets at most one in this many of the steps that are left.</summary>
    private const int Shares = 4;

    // The states that a repetition may keep: next to none, enough for the counts that people write, and all that is affordable.
    private const int LittleRoom = 4;
    private const int SomeRoom = 1024;
    private const int MuchRoom = CountCutter.MaxRoom;

    /// <summary>Null if the counts have to be written out after all.</summary>
    /// <remarks>Most proofs need no count at all. An example that is merely too long to match reads worst, so it is last.</remarks>
    public Outcome? TryDecide() =>
        !AreInTheWay() ? null
        : Attempt(steps => new Bounding(automaton, LittleRoom, steps) { IgnoresLengths = true }, canProve: true)
            ?? Attempt(steps => new ScaleModel(automaton, steps), canProve: false)
            ?? WithinGaps(LittleRoom)
            ?? WithinGaps(SomeRoom)
            ?? OutsideGaps(SomeRoom)
            ?? WithinGaps(MuchRoom)
            ?? OutsideGaps(MuchRoom)
            ?? OutsideGaps(LittleRoom);

    private Outcome? WithinGaps(int room) => Attempt(steps => new Bounding(automaton, room, steps), canProve: true);

    private Outcome? OutsideGaps(int room) =>
        Attempt(steps => new Bounding(automaton, room, steps) { AvoidsGaps = true }, canProve: false);

    /// <summary>Whether most states come from counts, and not from many or long patterns.</summary>
    private bool AreInTheWay()
    {
        var cutter = new CountCutter(LittleRoom, budget);
        var terms = automaton.UsedAtoms.OfType<StartAtom>().Select(start => start.Term).ToList();
        return terms.Sum(term => (long)term.Size) > 2 * terms.Sum(term => (long)cutter.Upper(term).Size);
    }

    private Outcome? Attempt(Func<Budget, Rewriting> rewrite, bool canProve)
    {
        var steps = budget.Part(Math.Min(StepsPerState * automaton.Atoms.Size, budget.Left / Shares));
        var checking = budget.Part(Math.Min(StepsPerCheck, budget.Left / Shares));
        var outcome = Decide(rewrite, steps, checking);
        steps.Settle();
        checking.Settle();
        return canProve || outcome?.Witness is not null ? outcome : null;
    }

    private Outcome? Decide(Func<Budget, Rewriting> rewrite, Budget steps, Budget checking)
    {
        try
        {
            var rewriting = rewrite(steps);
            var outcome = Emptiness.DecideWrittenOut(rewriting.Build(), engine, steps);
            if (outcome.Witness is null)
                return outcome;

            var witness = rewriting.Suggest(outcome.Witness);
            return Accepts(witness, checking) ? new Outcome(witness) { IsFromIc3 = outcome.IsFromIc3 } : null;
        }
        catch (LimitException)
        {
            return null;
        }
    }

    private bool Accepts(Witness witness, Budget steps)
    {
        var graph = automaton.Atoms.Graph;
        var trueAtoms = new HashSet<Atom>(witness.TrueAtoms);
        var matchers = new Dictionary<Track, TermMatcher>();
        var values = new bool[graph.Count];
        foreach (var node in graph.Cone(automaton.Initial))
            values[node] = graph.IsGate(node) ? IsTrue(graph.Left(node)) && IsTrue(graph.Right(node)) : Holds(automaton.Atoms[node]);
        return IsTrue(automaton.Initial);

        bool IsTrue(Signal signal) => values[signal.Node] != signal.IsNegated;

        bool Holds(Atom atom) => atom switch
        {
            StartAtom start => MatcherOf(start.Track!).Matches(start.Term),
            LengthAtom length => TextOf(length.Track!).Length >= length.Minimum,
            EquationAtom equation =>
                TextOf(equation.Whole).SequenceEqual(equation.Parts.SelectMany(part => part.Literal ?? TextOf(part.Track!))),
            _ => trueAtoms.Contains(atom),
        };

        TermMatcher MatcherOf(Track track) =>
            matchers.TryGetValue(track, out var known) ? known : matchers[track] = new TermMatcher(TextOf(track), steps);

        int[] TextOf(Track track) => witness.Strings.TryGetValue(track, out var text) ? text : [];
    }
}
