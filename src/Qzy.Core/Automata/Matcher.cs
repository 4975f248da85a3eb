using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>Runs a language's automata on given strings. It does not change after it is built, so threads can share it.</summary>
internal sealed class Matcher
{
    /// <summary>Enough to build or run any automaton in real use, and over in a few hundredths of a second.</summary>
    private const int MaxSteps = 4_000_000;

    /// <summary>What it costs to set up a run.</summary>
    private const int StepsPerRun = 30;

    private readonly Nfa? nfa;

    public Matcher(Bounds bounds, CancellationToken cancellation)
    {
        try
        {
            Term[] terms = bounds.IsExact ? [bounds.Upper] : [bounds.Upper, bounds.Lower];
            nfa = NfaBuilder.Build(terms, CharSet.CodeUnits, Direction.Forward, new Budget(MaxSteps, cancellation: cancellation));
        }
        catch (LimitException)
        {
            nfa = null;
        }
    }

    /// <summary>Null for a string between the bounds, or when the work is past the limit.</summary>
    /// <param name="text">The string.</param>
    /// <param name="payer">Is charged the steps afterward, so the answer does not depend on what it has left.</param>
    /// <param name="cancellation">Stops the work.</param>
    public bool? Accepts(string text, Budget? payer, CancellationToken cancellation)
    {
        if (nfa is null)
            return null;

        var characters = new int[text.Length];
        for (var i = 0; i < characters.Length; i++)
            characters[i] = text[i];
        var budget = new Budget(MaxSteps, cancellation: cancellation);
        var answer = Accepts(nfa, new Run(nfa, characters, budget));
        payer?.Spend(StepsPerRun + (text.Length / 8) + (int)budget.Spent);
        return answer;
    }

    private static bool? Accepts(Nfa nfa, Run run)
    {
        try
        {
            return !run.Holds(nfa.Starts[0]) ? false : run.Holds(nfa.Starts[^1]) ? true : null;
        }
        catch (LimitException)
        {
            return null;
        }
    }
}
