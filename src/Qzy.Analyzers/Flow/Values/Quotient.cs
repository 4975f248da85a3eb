using Qzy.Automata;

namespace Qzy.Analyzers.Flow;

/// <summary>What a string must be for a term to match it between a known prefix and suffix: Brzozowski's derivative, from both ends.</summary>
internal sealed class Quotient(char character, bool isAtEnd)
{
    /// <summary>Each derivative may copy parts of the term.</summary>
    private const int MaxSize = 20_000;

    private readonly Dictionary<Term, Term> done = [];

    /// <exception cref="LimitException">The term looks around, or grows too large.</exception>
    public static Term Of(Term term, string prefix, string suffix)
    {
        term = prefix.Aggregate(term, (rest, first) => new Quotient(first, isAtEnd: false).Of(rest));
        return suffix.Reverse().Aggregate(term, (rest, last) => new Quotient(last, isAtEnd: true).Of(rest));
    }

    private Term Of(Term term)
    {
        Limits.CheckDepth(term.Depth);
        return done.TryGetValue(term, out var known) ? known : done[term] = term switch
        {
            { LooksAround: true } or { Size: > MaxSize } or BooleanTerm => throw new LimitException("a concatenation is not modelled here"),
            CharacterTerm one => one.Set.Contains(character) ? Term.Empty : Term.Nothing,
            UnionTerm union => Term.Union([.. union.Items.Select(Of).Distinct()]),
            RepeatTerm repeat => Join(Of(repeat.Body), Term.Repeat(repeat.Body, Math.Max(repeat.Min - 1, 0), Fewer(repeat.Max))),
            _ => OfSequence(((SequenceTerm)term).Items),
        };

        static int Fewer(int max) => max == Term.Unbounded ? max : max - 1;
    }

    /// <summary>The character is taken by the item at that end, or by a further one if all before it can be empty.</summary>
    private Term OfSequence(Term[] items)
    {
        var ways = new List<Term>();
        for (var passed = 1; passed <= items.Length; passed++)
        {
            var item = items[isAtEnd ? items.Length - passed : passed - 1];
            ways.Add(Join(Of(item), Term.Sequence([.. isAtEnd ? items.Take(items.Length - passed) : items.Skip(passed)])));
            if (item.MinLength > 0)
                break;
        }
        return Term.Union([.. ways]);
    }

    private Term Join(Term outer, Term inner) => isAtEnd ? Term.Sequence(inner, outer) : Term.Sequence(outer, inner);
}
