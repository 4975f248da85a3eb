using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>One string variable of a Boolean automaton, with the terms that test it. Their automata are built when first needed.</summary>
internal sealed class Track(CharSet characters, Budget budget)
{
    private readonly List<Term> terms = [];
    private readonly Reader?[] readers = new Reader?[2];
    private LimitException? tooLarge;

    /// <summary>About how many states the automata have.</summary>
    public long Size { get; private set; }

    public CharSet Characters => characters;

    public Term this[int index] => terms[index];

    /// <summary>A track over the same characters, with no terms yet.</summary>
    public Track Blank() => new(characters, budget);

    /// <returns>The term's index in <see cref="Nfa.Starts"/>. Every term must be added before the first reader is made.</returns>
    public int Add(Term term)
    {
        terms.Add(term);
        Size = Math.Min(Size + term.Size, Limits.Nodes);
        return terms.Count - 1;
    }

    /// <exception cref="LimitException">The automaton is too large.</exception>
    public Reader Reader(Direction direction)
    {
        if (readers[(int)direction] is { } reader)
            return reader;

        // What is too large one way is too large the other, so it is tried once. Only a subset construction depends on the way.
        if (tooLarge is not null)
            throw tooLarge;
        try
        {
            return readers[(int)direction] = new Reader(NfaBuilder.Build(terms, characters, direction, budget), budget);
        }
        catch (LimitException limit) when (Size >= Limits.Nodes / 4)
        {
            tooLarge = limit;
            throw;
        }
    }
}
