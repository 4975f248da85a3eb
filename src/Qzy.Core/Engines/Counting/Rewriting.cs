using Qzy.Automata;

namespace Qzy.Engines.Counting;

/// <summary>An automaton with the same initial function as another, over atoms of which some are replaced.</summary>
internal abstract class Rewriting(BooleanAutomaton original, Budget budget)
{
    private readonly Dictionary<Track, Track> tracks = [];

    protected AtomTable Atoms { get; } = new(budget);

    public virtual BooleanAutomaton Build()
    {
        var graph = original.Atoms.Graph;
        var values = new Signal[graph.Count];
        foreach (var node in graph.Cone(original.Initial))
        {
            budget.Spend(5);
            values[node] = graph.IsGate(node)
                ? Atoms.Graph.And(ValueOf(graph.Left(node)), ValueOf(graph.Right(node)))
                : Rewrite(original.Atoms[node]).Initial;
        }
        return new BooleanAutomaton(Atoms, ValueOf(original.Initial));

        Signal ValueOf(Signal signal) => values[signal.Node] ^ signal.IsNegated;
    }

    /// <summary>The original's witness that is suggested by one of the rewritten automaton. It may well be false.</summary>
    public Witness Suggest(Witness found)
    {
        var witness = new Witness();
        witness.TrueAtoms.AddRange(found.TrueAtoms);
        foreach (var track in tracks)
        {
            if (found.Strings.TryGetValue(track.Value, out var text))
                witness.Strings[track.Key] = Suggest(track.Value, text);
        }
        return witness;
    }

    protected virtual int[] Suggest(Track track, int[] text) => text;

    protected abstract BooleanAutomaton Matching(Track track, Term term);

    protected virtual BooleanAutomaton HasMinLength(Track track, int minimum) =>
        minimum == 0 ? Atoms.Everything : Atoms.Of(new LengthAtom(track, minimum));

    private BooleanAutomaton Rewrite(Atom atom) => atom switch
    {
        StartAtom start => Matching(TrackFor(start.Track!), start.Term),
        LengthAtom length => HasMinLength(TrackFor(length.Track!), length.Minimum),
        EquationAtom equation => Atoms.Of(new EquationAtom(TrackFor(equation.Whole), Array.ConvertAll(equation.Parts, PartFor))),
        _ => Atoms.Of(atom),
    };

    private EquationPart PartFor(EquationPart part) => part.Track is null ? part : part with { Track = TrackFor(part.Track) };

    private Track TrackFor(Track track) => tracks.TryGetValue(track, out var own) ? own : tracks[track] = Atoms.NewTrack(track.Characters);
}
