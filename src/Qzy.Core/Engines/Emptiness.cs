using Qzy.Automata;
using Qzy.Engines.Counting;
using Qzy.Engines.ModelChecking;
using Qzy.Engines.Searching;

namespace Qzy.Engines;

/// <summary>The way in to the engines: is this automaton empty?</summary>
internal static class Emptiness
{
    /// <summary>With two passes over the automaton, search settles nearly every everyday query in this many steps.</summary>
    private const int SearchHeadStart = 30_000;

    /// <exception cref="LimitException">It was not decided.</exception>
    public static Outcome Decide(BooleanAutomaton automaton, Engine choice, Budget budget)
    {
        var early = automaton.Atoms.Size < LargeCounts.ManyStates ? null : new LargeCounts(automaton, choice, budget).TryDecide();
        return early ?? DecideWrittenOut(automaton, choice, budget);
    }

    /// <summary>The same with a state for each round of every count.</summary>
    public static Outcome DecideWrittenOut(BooleanAutomaton automaton, Engine choice, Budget budget)
    {
        if (automaton.Initial.IsConstant)
            return automaton.Initial == Signal.True ? new Outcome(new Witness()) : Outcome.Empty;

        var engine = automaton.Atoms.VariableCount == 1 ? For(automaton, choice, budget) : ForParts(automaton, choice, budget);
        while (true)
        {
            if (engine.Advance() is { } outcome)
                return outcome;
        }
    }

    private static IndependentParts ForParts(BooleanAutomaton automaton, Engine choice, Budget budget) =>
        new(IndependentParts.Split(automaton).ConvertAll(part => For(part, choice, budget)), budget);

    private static IEngine For(BooleanAutomaton automaton, Engine choice, Budget budget) => choice switch
    {
        Engine.Search => new CaseSearch(automaton, budget),
        _ when automaton.HasEquation => ForEquations(automaton, choice, budget),
        Engine.Ic3 => new Ic3Engine(automaton, budget),
        _ => new Portfolio(budget)
            .With(new CaseSearch(automaton, budget))
            .With(new Ic3Engine(automaton, budget), delay: HeadStart(automaton)),
    };

    /// <summary>A circuit leaves the equations out, so IC3 can only refute. The choice says which engine starts.</summary>
    private static Portfolio ForEquations(BooleanAutomaton automaton, Engine choice, Budget budget) =>
        new Portfolio(budget)
            .With(new CaseSearch(automaton, budget), share: 4, delay: choice == Engine.Ic3 ? HeadStart(automaton) : 0)
            .WithRefuter(new Ic3Engine(automaton, budget), delay: choice == Engine.Ic3 ? 0 : HeadStart(automaton));

    private static long HeadStart(BooleanAutomaton automaton) => SearchHeadStart + (2 * Portfolio.StepsPerState * automaton.Atoms.Size);
}
