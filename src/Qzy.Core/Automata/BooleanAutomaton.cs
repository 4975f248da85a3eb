namespace Qzy.Automata;

/// <summary>
/// The paper's Boolean finite automaton. Its states and transitions are those of its tracks' automata, side by side. Union,
/// intersection and complement touch only the initial function, so none of them adds a state.
/// </summary>
internal readonly struct BooleanAutomaton(AtomTable atoms, Signal initial)
{
    /// <summary>Shared by all automata that are combined with each other.</summary>
    public readonly AtomTable Atoms = atoms;

    /// <summary>A function of the atoms.</summary>
    public readonly Signal Initial = initial;

    /// <summary>The atoms that the initial function depends on.</summary>
    public IEnumerable<Atom> UsedAtoms => Atoms.Under(Initial);

    public bool HasEquation => Atoms.HasEquations && UsedAtoms.Any(atom => atom is EquationAtom);

    public static BooleanAutomaton operator &(BooleanAutomaton left, BooleanAutomaton right) =>
        new(left.Atoms, left.Atoms.Graph.And(left.Initial, right.Initial));

    public static BooleanAutomaton operator |(BooleanAutomaton left, BooleanAutomaton right) =>
        new(left.Atoms, left.Atoms.Graph.Or(left.Initial, right.Initial));

    public static BooleanAutomaton operator !(BooleanAutomaton automaton) => new(automaton.Atoms, !automaton.Initial);

    /// <summary>The codes of the signals whose conjunction is the initial function, none of them a conjunction itself.</summary>
    /// <returns>Null if they plainly contradict each other.</returns>
    public IntList? Conjuncts()
    {
        var graph = Atoms.Graph;
        IntList conjuncts = new(), pending = new();
        var seen = new HashSet<int>();
        for (pending.Add(Initial.Code); pending.Count > 0;)
        {
            var signal = new Signal(pending.Pop());
            if (seen.Contains(signal.Code ^ 1) || signal == Signal.False)
                return null;
            if (!seen.Add(signal.Code) || signal == Signal.True)
                continue;
            if (signal.IsNegated || !graph.IsGate(signal.Node))
            {
                conjuncts.Add(signal.Code);
                continue;
            }
            pending.Add(graph.Right(signal.Node).Code);
            pending.Add(graph.Left(signal.Node).Code);
        }
        return conjuncts;
    }
}
