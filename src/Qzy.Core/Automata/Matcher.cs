using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>Runs a language's automata on given strings. It does not change after it is built, so threads can share it.</summary>
internal sealed class Matcher
{
    /// <summary>Enough to build or run any automaton in real use, and over in a few hundredths of a second.</summary>
    private const int MaxSteps = 4_000_000;

    private const int Fails = 1;
    private const int Holds = 2;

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
    public bool? Accepts(string text, CancellationToken cancellation) => nfa is null ? null : Run(nfa, nfa.Starts[0], text, cancellation) switch
    {
        true when nfa.Starts.Length > 1 => Run(nfa, nfa.Starts[1], text, cancellation) == true ? true : null,
        var upper => upper,
    };

    private static bool? Run(Nfa nfa, Signal start, string text, CancellationToken cancellation)
    {
        var graph = nfa.Graph;
        var values = new PairTable();
        var pending = new IntList();
        if (ValueOf(start, 0) is { } constant)
            return constant;

        for (var steps = 0; pending.Count > 0; steps += 4)
        {
            cancellation.ThrowIfCancellationRequested();
            if (steps > MaxSteps)
                return null;

            int node = pending[pending.Count - 2], position = pending.Last;
            var value = !graph.IsGate(node) ? Read(nfa.StateAt(node), position)
                : ValueOf(graph.Left(node), position) is var left && left == true ? ValueOf(graph.Right(node), position)
                : left;
            if (value is { } known)
            {
                values.Slot(node, position) = known ? Holds : Fails;
                pending.Count -= 2;
            }
        }
        return ValueOf(start, 0);

        bool? Read(State state, int position)
        {
            var index = state.IsHistory ? position - 1 : position;
            return index >= 0 && index < text.Length && nfa.Sets[state.Set].Contains(text[index])
                ? ValueOf(state.Next, state.IsHistory ? index : index + 1)
                : false;
        }

        // Null if it is not known yet: then it goes on the stack.
        bool? ValueOf(Signal signal, int position)
        {
            var value = signal.IsConstant ? Fails : values[signal.Node, position];
            if (value != 0)
                return value == Holds != signal.IsNegated;
            pending.Add(signal.Node);
            pending.Add(position);
            return null;
        }
    }
}
