using System.Numerics;
using Qzy.Automata;

namespace Qzy.Cli.Smt;

/// <summary>
/// Works out whether a short literal is in a regular expression, with no automaton. A set of positions in the literal is one word:
/// each term takes the positions where a match may start to those where it may end.
/// </summary>
internal struct GroundMembership
{
    /// <summary>The positions from 0 to the length have to fit in a word.</summary>
    private const int MaxLength = 63;

    /// <summary>Keeps the recursion to a small stack.</summary>
    private const int MaxDepth = 100;

    /// <summary>Nested repetitions and complements multiply the visits. Past this many, the solver is quicker.</summary>
    private const int MaxVisits = 10_000;

    private readonly int[] text;
    private int visits;

    private GroundMembership(int[] text) => this.text = text;

    /// <returns>Null if this is too much work.</returns>
    public static bool? Holds(int[] text, Term regex)
    {
        if (text.Length > MaxLength || regex.Depth > MaxDepth)
            return null;

        var run = new GroundMembership(text);
        var ends = run.Ends(regex, 1);
        return run.visits > MaxVisits ? null : ends >> text.Length == 1;
    }

    private ulong Ends(Term term, ulong starts)
    {
        if (starts == 0 || ++visits > MaxVisits)
            return 0;

        var ends = 0UL;
        switch (term)
        {
            case SequenceTerm sequence:
                for (var i = 0; i < sequence.Items.Length && starts != 0; i++)
                    starts = Ends(sequence.Items[i], starts);
                return starts;
            case UnionTerm union:
                foreach (var item in union.Items)
                    ends |= Ends(item, starts);
                return ends;
            case RepeatTerm repeat:
                return Ends(repeat, starts);
            default:
                for (; starts != 0; starts &= starts - 1)
                    ends |= EndsFrom(term, BitOperations.TrailingZeroCount(starts));
                return ends;
        }
    }

    private ulong Ends(RepeatTerm repeat, ulong starts)
    {
        for (var count = 0; count < repeat.Min && starts != 0; count++)
            starts = Ends(repeat.Body, starts);

        // A position that was reached with fewer copies has nothing new to give.
        var ends = starts;
        for (var count = repeat.Min; count < repeat.Max && starts != 0; count++)
            ends |= starts = Ends(repeat.Body, starts) & ~ends;
        return ends;
    }

    private ulong EndsFrom(Term term, int start)
    {
        if (term is CharacterTerm single)
            return start < text.Length && single.Set.Contains(text[start]) ? 2UL << start : 0;

        var ends = (ulong.MaxValue << start) & (ulong.MaxValue >> (MaxLength - text.Length));
        foreach (var operand in ((BooleanTerm)term).Operands)
            ends &= term is ComplementTerm ? ~Ends(operand, 1UL << start) : Ends(operand, 1UL << start);
        return ends;
    }
}
