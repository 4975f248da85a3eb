using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>
/// A state, which holds at a place in a string if the character there is in its set, and <see cref="Next"/> holds beyond it.
/// </summary>
internal sealed class State(int set, Signal next, bool isHistory)
{
    /// <summary>An index into <see cref="Nfa.Sets"/>.</summary>
    public readonly int Set = set;

    public readonly Signal Next = next;

    /// <summary>Whether it reads against the automaton's direction, and so speaks of what has been read already.</summary>
    public readonly bool IsHistory = isHistory;
}

/// <summary>
/// A reserved signal, which cannot hold unless <paramref name="Exit"/> does, at least <paramref name="Distance"/> characters on.
/// </summary>
internal sealed record Loop(Signal Entry, Signal Exit, int Distance);

/// <summary>
/// The nondeterministic automata of some terms, with their equal states merged. Epsilon moves are kept as Boolean functions over
/// the states, which is the form that a Boolean automaton needs: a choice is an OR, and a move under a lookaround is an AND with the
/// start of the lookaround's own automaton. Their size is linear in the terms.
/// </summary>
/// <remarks>
/// <c>a(?!b)c*</c> starts at a state with set <c>a</c> and next <c>¬B ∧ L</c>. B has set <c>b</c> and next true.
/// L is <c>C ∨ ¬Any</c>, where C has set <c>c</c> and next L. No state holds at the end of the string, so <c>¬Any</c> marks the end.
/// </remarks>
internal sealed class Nfa(CharSet characters, Direction direction)
{
    /// <summary>The index of the set of all characters.</summary>
    public const int AnySet = 0;

    public readonly Direction Direction = direction;

    /// <summary>Each leaf is a state.</summary>
    public readonly AndInverterGraph Graph = new();

    public readonly List<State> States = [];

    /// <summary>The distinct sets of the states.</summary>
    public readonly List<CharSet> Sets = [characters];

    /// <summary>The loops that read in the automaton's direction, in the order of their nodes.</summary>
    public readonly List<Loop> Loops = [];

    /// <summary>For each term, the function that holds where reading starts, if the term matches the whole string.</summary>
    public Signal[] Starts = [];

    public State StateAt(int leaf) => States[Graph.Tag(leaf)];
}
