using Qzy.Automata;
using Qzy.Circuits;

namespace Qzy.Engines.ModelChecking;

/// <summary>The paper's route: the automaton becomes a transition system, and IC3 checks that it never accepts.</summary>
internal sealed class Ic3Engine(BooleanAutomaton automaton, Budget budget) : IEngine
{
    private Encoding? encoding;
    private Ic3? ic3;

    public Outcome? Advance()
    {
        encoding ??= new Encoding(automaton, budget);
        ic3 ??= new Ic3(encoding.System, budget);
        ic3.Advance();
        return ic3.Run is { } run ? new Outcome(encoding.Decode(run)) { IsFromIc3 = true }
            : ic3.Invariant is { } invariant ? new Outcome(null) { IsFromIc3 = true, Invariant = invariant }
            : null;
    }
}
