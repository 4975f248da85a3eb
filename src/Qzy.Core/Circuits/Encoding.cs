using Qzy.Automata;

namespace Qzy.Circuits;

/// <summary>
/// The paper's BFA-to-TS with its MV-Rewrite: a transition system that can reach acceptance exactly if the automaton accepts
/// something, and the way back from such a run to strings.
/// </summary>
internal sealed class Encoding
{
    private readonly Dictionary<Track, TrackCircuit> tracks = [];
    private readonly Dictionary<Atom, Signal> freeInputs = [];

    public Encoding(BooleanAutomaton automaton, Budget budget)
    {
        var (graph, circuit) = (automaton.Atoms.Graph, System.Graph);
        var nodes = graph.Cone(automaton.Initial);
        var atoms = nodes.Where(node => !graph.IsGate(node)).Select(node => automaton.Atoms[node]);
        foreach (var track in atoms.Select(atom => atom.Track).OfType<Track>().Distinct())
            tracks[track] = new TrackCircuit(System, track, budget);

        var values = new Signal[graph.Count];
        Signal ValueOf(Signal signal) => values[signal.Node] ^ signal.IsNegated;
        foreach (var node in nodes)
        {
            budget.Spend(5);
            values[node] = graph.IsGate(node)
                ? circuit.And(ValueOf(graph.Left(node)), ValueOf(graph.Right(node)))
                : Encode(automaton.Atoms[node]);
        }

        var accepts = ValueOf(automaton.Initial);
        foreach (var track in tracks.Values)
            accepts = circuit.And(accepts, circuit.And(track.Finish(), tracks.Count == 1 ? track.EndsNow : track.IsPadding));
        System.Accepted.Next = accepts;
    }

    public TransitionSystem System { get; } = new();

    /// <param name="run">For each step up to acceptance, the nodes of the inputs that are true.</param>
    public Witness Decode(List<int[]> run)
    {
        var witness = new Witness();
        foreach (var track in tracks)
            witness.Strings[track.Key] = track.Value.Decode(run);
        witness.TrueAtoms.AddRange(freeInputs.Where(free => run[^1].Contains(free.Value.Node)).Select(free => free.Key));
        return witness;
    }

    private Signal Encode(Atom atom)
    {
        if (atom.Track is null)
            return freeInputs[atom] = System.NewInput();

        // A lone string has no other to wait for.
        var track = tracks[atom.Track];
        return tracks.Count == 1 ? track.ValueOf(atom) : track.Keep(track.ValueOf(atom));
    }
}
