using Qzy.Automata;

namespace Qzy.Engines;

/// <summary>Decides apart those conjuncts of an automaton that share no variable. They take turns, as any one may prove it empty.</summary>
internal sealed class IndependentParts(List<IEngine> engines, Budget budget) : IEngine
{
    private readonly Queue<IEngine> waiting = new(engines);
    private readonly Witness witness = new();
    private LimitException? undecided;
    private bool usedIc3;

    /// <summary>The automata whose intersection this is, with no track or atom in more than one.</summary>
    public static List<BooleanAutomaton> Split(BooleanAutomaton automaton)
    {
        var graph = automaton.Atoms.Graph;
        if (automaton.Conjuncts() is not { } conjuncts)
            return [automaton];

        // A union-find over the nodes, which joins a gate with its inputs, and an atom with the first of its track.
        var parents = new int[graph.Count];
        var firstAtoms = new Dictionary<Track, int>();
        var pending = new IntList();
        for (var i = 0; i < conjuncts.Count; i++)
            Reach(conjuncts[i] >> 1);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            if (graph.IsGate(node))
            {
                Join(node, graph.Left(node).Node);
                Join(node, graph.Right(node).Node);
            }
            else if (automaton.Atoms[node].Track is { } track)
            {
                JoinTrack(node, track);
            }
            else if (automaton.Atoms[node] is EquationAtom equation)
            {
                foreach (var mentioned in equation.Tracks)
                    JoinTrack(node, mentioned);
            }
        }

        var parts = new List<BooleanAutomaton>();
        var partOfRoot = new Dictionary<int, int>();
        for (var i = 0; i < conjuncts.Count; i++)
        {
            var root = Root(conjuncts[i] >> 1);
            if (!partOfRoot.TryGetValue(root, out var part))
            {
                partOfRoot[root] = part = parts.Count;
                parts.Add(automaton.Atoms.Everything);
            }
            parts[part] &= new BooleanAutomaton(automaton.Atoms, new Signal(conjuncts[i]));
        }
        return parts;

        void Reach(int node)
        {
            if (parents[node] == 0)
                pending.Add(parents[node] = node);
        }

        void Join(int node, int other)
        {
            Reach(other);
            parents[Root(other)] = Root(node);
        }

        void JoinTrack(int node, Track track) =>
            Join(node, firstAtoms.TryGetValue(track, out var first) ? first : firstAtoms[track] = node);

        int Root(int node)
        {
            while (parents[node] != node)
                node = parents[node] = parents[parents[node]];
            return node;
        }
    }

    public Outcome? Advance()
    {
        if (waiting.Count == 0)
            return undecided is null ? new Outcome(witness) { IsFromIc3 = usedIc3 } : throw undecided;

        var engine = waiting.Dequeue();
        try
        {
            if (engine.Advance() is not { } outcome)
            {
                waiting.Enqueue(engine);
                return null;
            }
            if (outcome.Witness is null)
                return outcome;
            witness.Include(outcome.Witness);
            usedIc3 |= outcome.IsFromIc3;
        }
        catch (LimitException limit) when (!budget.IsExhausted)
        {
            undecided = limit;
        }
        return null;
    }
}
