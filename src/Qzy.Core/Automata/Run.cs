namespace Qzy.Automata;

/// <summary>A forward automaton on one string. It works out only those functions, at those places, that an answer depends on.</summary>
internal sealed class Run(Nfa nfa, int[] text, Budget budget)
{
    private const int StepsPerValue = 3;

    private const int False = 1;
    private const int True = 2;

    // By node and position: the values that are known, and a stack of those that are wanted.
    private readonly PairTable values = new();
    private readonly IntList pending = new();

    /// <summary>Whether the function holds at the start of the string.</summary>
    public bool Holds(Signal function)
    {
        var graph = nfa.Graph;
        for (_ = ValueOf(function, 0); pending.Count > 0;)
        {
            budget.Spend(StepsPerValue);
            int node = pending[pending.Count - 2], position = pending.Last;
            var value = !graph.IsGate(node) ? Read(nfa.StateAt(node), position)
                : ValueOf(graph.Left(node), position) is var left && left == true ? ValueOf(graph.Right(node), position)
                : left;
            if (value is { } known)
            {
                values.Slot(node, position) = known ? True : False;
                pending.Count -= 2;
            }
        }
        return ValueOf(function, 0) == true;
    }

    private bool? Read(State state, int position)
    {
        var index = state.IsHistory ? position - 1 : position;
        return index >= 0 && index < text.Length && nfa.Sets[state.Set].Contains(text[index])
            ? ValueOf(state.Next, state.IsHistory ? index : index + 1)
            : false;
    }

    /// <returns>Null if it is not known yet: then it goes on the stack.</returns>
    private bool? ValueOf(Signal signal, int position)
    {
        var value = signal.IsConstant ? False : values[signal.Node, position];
        if (value != 0)
            return value == True != signal.IsNegated;
        pending.Add(signal.Node);
        pending.Add(position);
        return null;
    }
}
