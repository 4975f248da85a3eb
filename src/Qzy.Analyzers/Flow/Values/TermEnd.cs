using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>
/// Rewrites the character at one end of a term's strings, and drops the empty string. Taking that character off gives
/// Brzozowski's derivative: <c>ab|c</c> without a first "a" is <c>b</c>. Narrowing its set gives the strings that start
/// or end in a certain way.
/// </summary>
/// <param name="isLast">Whether it is the last character, and not the first.</param>
/// <param name="rewrite">What takes the place of that character, given the set that it is from.</param>
/// <exception cref="LimitException">The term looks around, or grows too large.</exception>
internal sealed class TermEnd(bool isLast, Func<CharSet, Term> rewrite)
{
    /// <summary>Each rewriting may copy parts of the term.</summary>
    private const int MaxSize = 20_000;

    private readonly Dictionary<Term, Term> done = [];

    /// <summary>What a string must be for the term to match it between this prefix and this suffix.</summary>
    public static Term Quotient(Term term, string prefix, string suffix)
    {
        foreach (var first in prefix)
            term = TakingOff(first, isLast: false).Rewrite(term);
        foreach (var last in suffix.Reverse())
            term = TakingOff(last, isLast: true).Rewrite(term);
        return term;
    }

    /// <summary>The strings of the term that have a character at this end, and not one of these.</summary>
    public static Term Without(Term term, CharSet characters, bool isLast) =>
        new TermEnd(isLast, set => Term.Character(set - characters)).Rewrite(term);

    private static TermEnd TakingOff(char character, bool isLast) =>
        new(isLast, set => set.Contains(character) ? Term.Empty : Term.Nothing);

    private static Term WithOneRoundFewer(RepeatTerm repeat) =>
        Term.Repeat(
            repeat.Body, Math.Max(repeat.Min - 1, 0), repeat.Max == Term.Unbounded ? repeat.Max : repeat.Max - 1);

    private Term Rewrite(Term term)
    {
        Limits.CheckDepth(term.Depth);
        if (done.TryGetValue(term, out var known))
            return known;
        if (term.LooksAround || term.Size > MaxSize)
            throw TooComplex();

        return done[term] = term switch
        {
            CharacterTerm one => rewrite(one.Set),
            UnionTerm union => Term.Union([.. union.Items.Select(Rewrite).Distinct()]),
            RepeatTerm repeat => Join(Rewrite(repeat.Body), WithOneRoundFewer(repeat)),
            SequenceTerm sequence => RewriteSequence(sequence.Items),
            _ => throw TooComplex(),
        };

        static LimitException TooComplex() => new("a derived string is too complex");
    }

    /// <summary>
    /// The character belongs to the item at that end, or to a further one if all before it can be empty.
    /// </summary>
    private Term RewriteSequence(Term[] items)
    {
        var ways = new List<Term>();
        for (var passed = 1; passed <= items.Length; passed++)
        {
            var item = items[isLast ? items.Length - passed : passed - 1];
            var rest = isLast ? items.Take(items.Length - passed) : items.Skip(passed);
            ways.Add(Join(Rewrite(item), Term.Sequence([.. rest])));
            if (item.MinLength > 0)
                break;
        }
        return Term.Union([.. ways]);
    }

    private Term Join(Term atEnd, Term rest) => isLast ? Term.Sequence(rest, atEnd) : Term.Sequence(atEnd, rest);
}
