using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>One string variable of a Boolean automaton, with the terms that test it. Their automata are built when first needed.</summary>
internal sealed class Track(CharSet characters, Budget budget)
{
    private readonly List<Term> terms = [];
    private readonly Reader?[] readers = new Reader?[2];

    /// <summary>About how many states the automata have.</summary>
    public long Size { get; private set; }

    /// <returns>The term's index in <see cref="Nfa.Starts"/>. Every term must be added before the first reader is made.</returns>
    public int Add(Term term)
    {
        terms.Add(term);
        Size = Math.Min(Size + term.Size, Limits.Nodes);
        return terms.Count - 1;
    }

    public Reader Reader(Direction direction) =>
        readers[(int)direction] ??= new Reader(NfaBuilder.Build(terms, characters, direction, budget), budget);
}
