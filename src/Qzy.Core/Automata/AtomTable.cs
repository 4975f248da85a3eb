using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>Makes the simplest Boolean automata, and holds the graph in which their initial functions are combined.</summary>
internal sealed class AtomTable(Budget budget)
{
    private readonly List<Atom> atoms = [];

    /// <summary>Each leaf is an atom.</summary>
    public readonly AndInverterGraph Graph = new();

    public BooleanAutomaton Everything => new(this, Signal.True);

    /// <summary>The number of tracks and free atoms.</summary>
    public int VariableCount { get; private set; }

    /// <summary>About how many states all the tracks' automata have.</summary>
    public long Size { get; private set; }

    public bool HasEquations { get; private set; }

    public Atom this[int leaf] => atoms[Graph.Tag(leaf)];

    public IEnumerable<Atom> Under(Signal function) => Graph.Cone(function).Where(node => !Graph.IsGate(node)).Select(node => this[node]);

    public Track NewTrack(CharSet characters)
    {
        VariableCount++;
        return new Track(characters, budget);
    }

    /// <summary>The paper's NFA-to-BFA. Boolean operators at the top of the term become part of the initial function.</summary>
    public BooleanAutomaton Matching(Track track, Term term)
    {
        budget.Spend(10);
        Limits.CheckDepth(term.Depth);
        if (term == Term.Nothing || term == Term.Anything)
            return term == Term.Anything ? Everything : !Everything;
        if (term is ComplementTerm complement)
            return !Matching(track, complement.Body);

        var result = Everything;
        if (term is IntersectionTerm intersection)
        {
            foreach (var operand in intersection.Operands)
                result &= Matching(track, operand);
            return result;
        }
        if (term is UnionTerm { HasBooleanItem: true } union)
        {
            foreach (var item in union.Items)
                result &= !Matching(track, item);
            return !result;
        }
        Size = Math.Min(Size + term.Size, Limits.Nodes);
        return Of(new StartAtom(track, track.Add(term)));
    }

    public BooleanAutomaton Of(Atom atom)
    {
        VariableCount += atom.Track is null ? 1 : 0;
        HasEquations |= atom is EquationAtom;
        atoms.Add(atom);
        return new BooleanAutomaton(this, Graph.NewLeaf(atoms.Count - 1));
    }
}
