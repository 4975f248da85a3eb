using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Z3;

/// <summary>Rewrites anchors and lookarounds into intersections and complements, which SMT-LIB has.</summary>
/// <remarks>
/// The term is rebuilt from its end, carrying the language of the rest of the string: <c>(?=A)</c> before a rest R is
/// <c>AΣ* ∩ R</c>. A lookbehind of one character, which is all that <c>^</c> and <c>\b</c> need, depends on what was just read.
/// So there is a rest for each context: the start of the string, and each kind of character that such lookbehinds tell apart.
/// </remarks>
internal sealed class LookaroundRemoval
{
    /// <summary>Nested repetitions multiply, and Z3 is lost long before a term takes this many rewrites.</summary>
    private const int MaxRewrites = 5_000;

    /// <summary>Keeps the recursion within a few hundred kilobytes of stack.</summary>
    private const int MaxDepth = 500;

    /// <summary>What the character before may be, in each context. The first is empty: it is the start of the string.</summary>
    private readonly CharSet[] contexts;

    private int rewrites;

    private LookaroundRemoval(Term term)
    {
        var tested = Subterms.BottomUp(term).OfType<LookTerm>().Where(look => look.Direction == Direction.Backward)
            .Select(look => look.Body);
        contexts = [CharSet.Empty, .. Partition.By(tested.OfType<CharacterTerm>().Select(single => single.Set))];
    }

    /// <summary>A term that matches the same whole strings, and does not look around.</summary>
    /// <exception cref="NotSupportedException">The rewriting finds none. The message names what is in the way.</exception>
    public static Term From(Term term)
    {
        if (!term.LooksAround)
            return term;
        if (term.Depth > MaxDepth)
            throw new NotSupportedException($"lookarounds in a pattern that is nested more than {MaxDepth} deep");

        term = WithoutLeadingLookbehinds(term);
        var removal = new LookaroundRemoval(term);
        return removal.Before(term, removal.Everywhere(Term.Empty))[0];
    }

    /// <summary>A longer lookbehind goes where all that comes before it is one plain term P: it becomes <c>P ∩ Σ*B</c>.</summary>
    private static Term WithoutLeadingLookbehinds(Term term)
    {
        if (term is not SequenceTerm { Items: var items })
            return term;

        var last = Array.FindLastIndex(items, item => item is LookTerm { Direction: Direction.Backward, Body: not CharacterTerm });
        var (prefix, done) = (Term.Empty, 0);
        for (; done <= last; done++)
        {
            if (items[done] is LookTerm { Direction: Direction.Backward, Body.LooksAround: false } look)
                prefix = Both(prefix, Negate(Term.Sequence(Term.Anything, look.Body), look.IsNegated));
            else if (!items[done].LooksAround)
                prefix = Term.Sequence(prefix, items[done]);
            else
                break;
        }
        return Term.Sequence([prefix, .. items[done..]]);
    }

    private static Term Negate(Term term, bool isNegated) => isNegated ? Term.Complement(term) : term;

    private static Term Both(Term left, Term right) =>
        left == Term.Nothing || right == Term.Anything ? left
        : right == Term.Nothing || left == Term.Anything ? right
        : Term.Intersection(left, right);

    private static Term Either(Term left, Term right) =>
        left == right || right == Term.Nothing ? left : left == Term.Nothing ? right : Term.Union(left, right);

    /// <summary>Combines context by context. Contexts that were alike stay one term, which keeps the result small.</summary>
    private static Term[] Zip(Term[] left, Term[] right, Func<Term, Term, Term> combine)
    {
        var made = new Dictionary<(Term, Term), Term>();
        return [.. left.Zip(right)
            .Select(pair => made.TryGetValue(pair, out var term) ? term : made[pair] = combine(pair.First, pair.Second))];
    }

    private Term[] Everywhere(Term term) => Array.ConvertAll(contexts, _ => term);

    /// <summary>For each context, the strings that are a match of the term and then the rest.</summary>
    private Term[] Before(Term term, Term[] rest)
    {
        if (++rewrites > MaxRewrites)
            throw new NotSupportedException("so many anchors or lookarounds");

        return term switch
        {
            { LooksAround: false } => BeforePlain(term, rest),
            SequenceTerm sequence => Enumerable.Reverse(sequence.Items).Aggregate(rest, (after, item) => Before(item, after)),
            UnionTerm union => union.Items.Select(item => Before(item, rest)).Aggregate((all, one) => Zip(all, one, Either)),
            RepeatTerm { Max: not Term.Unbounded } repeat => BeforeRepeat(repeat, rest),
            RepeatTerm => throw new NotSupportedException("an anchor or lookaround inside an unbounded repetition"),
            LookTerm { Direction: Direction.Forward } look =>
                Zip(rest, Before(look.Body, Everywhere(Term.Anything)), (after, ahead) => Both(after, Negate(ahead, look.IsNegated))),
            LookTerm { Body: CharacterTerm single } look =>
                [.. contexts.Zip(rest, (context, after) => (context & single.Set).IsEmpty == look.IsNegated ? after : Term.Nothing)],
            _ => throw new NotSupportedException("a lookbehind of several characters inside a group, or after a lookahead"),
        };
    }

    private Term[] BeforeRepeat(RepeatTerm repeat, Term[] rest)
    {
        var result = rest;
        for (var copy = repeat.Max; copy > 0; copy--)
        {
            result = Before(repeat.Body, result);
            if (copy > repeat.Min)
                result = Zip(result, rest, Either);
        }
        return result;
    }

    private Term[] BeforePlain(Term term, Term[] rest)
    {
        if (rest.All(after => after == rest[0]))
            return Everywhere(Term.Sequence(term, rest[0]));

        var consumed = Term.Nothing;
        for (var i = 1; i < contexts.Length; i++)
        {
            var endingSo = term is CharacterTerm single
                ? Term.Character(single.Set & contexts[i])
                : Both(term, Term.Sequence(Term.Anything, Term.Character(contexts[i])));
            consumed = Either(consumed, Term.Sequence(endingSo, rest[i]));
        }
        var skipped = term.MinLength > 0 ? Term.Nothing : term == Term.Anything ? Term.Empty : Both(term, Term.Empty);
        return Zip(Everywhere(consumed), rest, (some, after) => Either(some, Term.Sequence(skipped, after)));
    }
}
