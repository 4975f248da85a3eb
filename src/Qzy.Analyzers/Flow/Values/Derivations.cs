using Qzy.Automata;
using Qzy.Syntax;
using static Qzy.Analyzers.Flow.TextQuestion;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// The pre-images of trimming, slicing, mapping, deleting and concatenating. Anchors and lookarounds must see only the derived
/// string, so each character of a term is replaced by what stands for it in the source.
/// </summary>
internal static class Derivations
{
    /// <summary>Longer text beside an unknown string is a message or a template, and not worth an automaton's derivative.</summary>
    private const int MaxAffix = 64;

    private static readonly CharSet Caseless = CharSet.Range(0, 0x7F) - CharSet.Range('A', 'Z') - CharSet.Range('a', 'z');

    public static Derivation Trim(CharSet padding, bool start, bool end)
    {
        return new((nameof(Trim), padding, start, end), Apply, language => language.Select(Preimage));

        string Apply(string text)
        {
            var (from, to) = (0, text.Length);
            while (start && from < to && padding.Contains(text[from]))
                from++;
            while (end && from < to && padding.Contains(text[to - 1]))
                to--;
            return text.Substring(from, to - from);
        }

        Term Preimage(Term term)
        {
            var run = Term.Star(Term.Character(padding));
            return Term.Sequence(start ? run : Term.Empty, term.LooksAround ? Inside(term, run) : Bare(term), end ? run : Term.Empty);
        }

        Term Bare(Term term)
        {
            var bare = start ? TermEnd.Without(term, padding, isLast: false) : term;
            return Term.Union(end ? TermEnd.Without(bare, padding, isLast: true) : bare, term.MinLength == 0 ? Term.Empty : Term.Nothing);
        }

        // A padding character is kept only where some other one lies beyond it, on each side that is trimmed.
        Term Inside(Term term, Term run)
        {
            var other = Term.Character(~padding);
            var before = start ? Term.Look(Term.Sequence(other, run), Direction.Backward, isNegated: false) : Term.Empty;
            var after = end ? Term.Look(Term.Sequence(run, other), Direction.Forward, isNegated: false) : Term.Empty;
            return term.ReplaceCharacters(set =>
                Term.Union(Term.Character(set - padding), Term.Sequence(before, Term.Character(set & padding), after)));
        }
    }

    public static Derivation Slice(Position from, Position to)
    {
        return new((from, to), Apply, language => language.Select(Preimage))
        {
            Growth = !from.IsFromEnd && to.IsFromEnd ? -from.Offset - to.Offset : null,
        };

        string? Apply(string text) =>
            (from.In(text), to.In(text)) is ( >= 0 and var first, var last) && first <= last && last <= text.Length
                ? text.Substring(first, last - first)
                : null;

        Term Preimage(Term term) => Term.Sequence(
            from.IsFromEnd ? Term.Sequence(Term.Anything, NotBefore(from), NotAfter(from)) : Any(from.Offset),
            term.LooksAround ? term.ReplaceCharacters(set => Term.Sequence(NotBefore(from), Term.Character(set), NotAfter(to))) : term,
            to.IsFromEnd ? Any(to.Offset) : Term.Sequence(NotBefore(to), NotAfter(to), Term.Anything));

        static Term NotBefore(Position position) => Within(position, isNear: position.IsFromEnd);

        static Term NotAfter(Position position) => Within(position, isNear: !position.IsFromEnd);

        // At most, or at least, the position's distance from its own end of the string.
        static Term Within(Position position, bool isNear) =>
            Term.Look(Any(position.Offset + (isNear ? 1 : 0)), position.IsFromEnd ? Direction.Forward : Direction.Backward, isNear);
    }

    public static Derivation Delete(char removed)
    {
        return new((nameof(Delete), removed), text => text.Replace(removed.ToString(), ""), language => language.Select(Preimage))
        {
            Lacks = lacks => lacks | CharSet.Of(removed),
        };

        Term Preimage(Term term)
        {
            var gap = Term.Star(Term.Character(removed));
            return Term.Sequence(gap, term.ReplaceCharacters(set => Term.Sequence(gap, Term.Character(set - CharSet.Of(removed)), gap)));
        }
    }

    public static Derivation Replace(char old, char replacement)
    {
        return new((old, replacement), text => text.Replace(old, replacement), language => language.Select(Preimage))
        {
            Growth = 0,
            Lacks = lacks => (lacks | CharSet.Of(old)) - CharSet.Of(replacement),
        };

        Term Preimage(Term term) =>
            term.ReplaceCharacters(set => Term.Character(set.Contains(replacement) ? set | CharSet.Of(old) : set - CharSet.Of(old)));
    }

    public static Derivation ChangeCase(bool toUpper, bool isInvariant)
    {
        return new((nameof(ChangeCase), toUpper, isInvariant), Apply, Preimage)
        {
            Growth = 0,
            Lacks = lacks => (lacks & Caseless) | (toUpper ? CharSet.Range('a', 'z') : CharSet.Range('A', 'Z')),
        };

        string Apply(string text) => new([.. text.Select(character => LetterCase.Map(character, toUpper, Under(Casing.NonTurkish)))]);

        Casing Under(Casing culture) => isInvariant ? Casing.Invariant : culture;

        Language Preimage(Language language) => new(
            (culture, token) => language.Under(culture, token).Select(term => term.ReplaceCharacters(set => Sources(set, culture))),
            language.DependsOnCulture || !isInvariant);

        // A surrogate's case changes with its pair, which only a set that tells surrogates apart can notice.
        Term Sources(CharSet set, Casing culture) => (set & CharMethods.Surrogates).IsEmpty || CharMethods.Surrogates.IsSubsetOf(set)
            ? Term.Character(LetterCase.Preimage(set, toUpper, Under(culture)))
            : throw new LimitException("the case of a surrogate pair is not modelled");
    }

    public static Derivation Surround(string prefix, string suffix)
    {
        return new((prefix, suffix), text => prefix + text + suffix, Preimage)
        {
            Growth = prefix.Length + suffix.Length,
            Lacks = lacks => lacks.IsEmpty ? lacks : lacks - CharSet.Of(prefix + suffix),
            Image = () => Term.Sequence(Term.Literal(prefix), Term.Anything, Term.Literal(suffix)),
        };

        Language? Preimage(Language language) =>
            prefix.Length + suffix.Length > MaxAffix || language.Under(Casing.NonTurkish).Upper.LooksAround
                ? null
                : language.Select(term => TermEnd.Quotient(term, prefix, suffix));
    }
}
