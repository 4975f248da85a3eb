namespace Qzy.Automata;

/// <summary>A track's automaton for one direction, with all that the engines work out about it and share.</summary>
internal sealed class Reader
{
    // By signal code: whether it is a start, or what follows some state.
    private readonly bool[] isTarget;

    public Reader(Nfa nfa, Budget budget)
    {
        budget.Spend(200 + (2 * nfa.Graph.Count));
        Nfa = nfa;
        Alphabet = new Alphabet(nfa.Sets, budget);
        Transitions = new Transitions(nfa, Alphabet, budget);
        Histories = new Histories(nfa, Transitions, budget);
        Lengths = new LengthBounds(nfa);

        isTarget = new bool[2 * nfa.Graph.Count];
        foreach (var state in nfa.States)
            isTarget[state.Next.Code] |= !state.IsHistory;
        foreach (var start in nfa.Starts)
            isTarget[start.Code] = true;
    }

    public readonly Nfa Nfa;
    public readonly Alphabet Alphabet;
    public readonly Transitions Transitions;
    public readonly Histories Histories;
    public readonly LengthBounds Lengths;

    /// <summary>Whether reading can arrive at this function: whether it is a state in the sense of a position automaton.</summary>
    public bool IsTarget(int signalCode) => signalCode < isTarget.Length && isTarget[signalCode];
}
