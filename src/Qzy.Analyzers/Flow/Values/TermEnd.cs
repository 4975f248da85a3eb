using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// Rewrites the character at one end of a term's strings, and drops the empty string. Taking that character off gives Brzozowski's
/// derivative; narrowing its set gives the strings that start or end in a certain way.
/// </summary>
/// <exception cref="LimitException">The term looks around, or grows too large.</exception>
internal sealed class TermEnd(bool isLast, Func<CharSet, Term> rewrite)
{
    /// <summary>Each rewriting may copy parts of the term.</summary>
    private const int MaxSize = 20_000;

    private readonly Dictionary<Term, Term> done = [];

    /// <summary>What a string must be for the term to match it between this prefix and this suffix.</summary>
    public static Term Quotient(Term term, string prefix, string suffix)
    {
        term = prefix.Aggregate(term, (rest, first) => TakeOff(first, isLast: false).Of(rest));
        return suffix.Reverse().Aggregate(term, (rest, last) => TakeOff(last, isLast: true).Of(rest));

        static TermEnd TakeOff(char character, bool isLast) => new(isLast, set => set.Contains(character) ? Term.Empty : Term.Nothing);
    }

    /// <summary>The strings of the term that have a character at this end, and not one of these.</summary>
    public static Term Without(Term term, CharSet characters, bool isLast) =>
        new TermEnd(isLast, set => Term.Character(set - characters)).Of(term);

    private Term Of(Term term)
    {
        Limits.CheckDepth(term.Depth);
        return done.TryGetValue(term, out var known) ? known : done[term] = term switch
        {
            { LooksAround: true } or { Size: > MaxSize } or BooleanTerm => throw new LimitException("a derived string is too complex"),
            CharacterTerm one => rewrite(one.Set),
            UnionTerm union => Term.Union([.. union.Items.Select(Of).Distinct()]),
            RepeatTerm repeat => Join(Of(repeat.Body), Term.Repeat(repeat.Body, Math.Max(repeat.Min - 1, 0), Fewer(repeat.Max))),
            _ => OfSequence(((SequenceTerm)term).Items),
        };

        static int Fewer(int max) => max == Term.Unbounded ? max : max - 1;
    }

    /// <summary>The character belongs to the item at that end, or to a further one if all before it can be empty.</summary>
    private Term OfSequence(Term[] items)
    {
        var ways = new List<Term>();
        for (var passed = 1; passed <= items.Length; passed++)
        {
            var item = items[isLast ? items.Length - passed : passed - 1];
            ways.Add(Join(Of(item), Term.Sequence([.. isLast ? items.Take(items.Length - passed) : items.Skip(passed)])));
            if (item.MinLength > 0)
                break;
        }
        return Term.Union([.. ways]);
    }

    private Term Join(Term outer, Term inner) => isLast ? Term.Sequence(inner, outer) : Term.Sequence(outer, inner);
}
