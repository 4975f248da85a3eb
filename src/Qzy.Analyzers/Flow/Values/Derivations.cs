using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>Takes these characters off the start, the end, or both.</summary>
internal sealed record Trimming(CharSet Padding, bool AtStart, bool AtEnd) : Derivation
{
    private Term AnyPadding => Term.Star(Term.Character(Padding));

    public override string Apply(string text)
    {
        var (from, to) = (0, text.Length);
        while (AtStart && from < to && Padding.Contains(text[from]))
            from++;
        while (AtEnd && from < to && Padding.Contains(text[to - 1]))
            to--;
        return text.Substring(from, to - from);
    }

    public override Language Preimage(Language language) => language.Select(term => Term.Sequence(
        AtStart ? AnyPadding : Term.Empty,
        term.LooksAround ? BlindToPadding(term) : WithoutPaddedEnds(term),
        AtEnd ? AnyPadding : Term.Empty));

    /// <summary>A result never starts or ends in padding, on a side that is trimmed.</summary>
    private Term WithoutPaddedEnds(Term term)
    {
        var bare = AtStart ? TermEnd.Without(term, Padding, isLast: false) : term;
        if (AtEnd)
            bare = TermEnd.Without(bare, Padding, isLast: true);
        return Term.Union(bare, term.MinLength == 0 ? Term.Empty : Term.Nothing);
    }

    /// <summary>
    /// A padding character is kept only where some other character lies beyond it, on each side that is trimmed.
    /// </summary>
    private Term BlindToPadding(Term term)
    {
        var other = Term.Character(~Padding);
        var before = AtStart
            ? Term.Look(Term.Sequence(other, AnyPadding), Direction.Backward, isNegated: false)
            : Term.Empty;
        var after = AtEnd
            ? Term.Look(Term.Sequence(AnyPadding, other), Direction.Forward, isNegated: false)
            : Term.Empty;
        return term.ReplaceCharacters(set =>
            Term.Union(Term.Character(set - Padding), Term.Sequence(before, Term.Character(set & Padding), after)));
    }
}

/// <summary>Keeps what lies between two positions.</summary>
internal sealed record Slicing(Position From, Position To) : Derivation
{
    public override int? Growth => !From.IsFromEnd && To.IsFromEnd ? -From.Offset - To.Offset : null;

    public override string? Apply(string text)
    {
        var (start, end) = (From.In(text), To.In(text));
        return start >= 0 && start <= end && end <= text.Length ? text.Substring(start, end - start) : null;
    }

    public override Language Preimage(Language language) => language.Select(term =>
    {
        var before = From.IsFromEnd
            ? Term.Sequence(Term.Anything, NotBefore(From), NotAfter(From))
            : Terms.AnyCharacters(From.Offset);
        var inside = term.LooksAround ? term.ReplaceCharacters(OnlyInsideSlice) : term;
        var after = To.IsFromEnd
            ? Terms.AnyCharacters(To.Offset)
            : Term.Sequence(NotBefore(To), NotAfter(To), Term.Anything);
        return Term.Sequence(before, inside, after);
    });

    private static Term NotBefore(Position position) => position.IsFromEnd ? NoFurther(position) : NoNearer(position);

    private static Term NotAfter(Position position) => position.IsFromEnd ? NoNearer(position) : NoFurther(position);

    /// <summary>Holds where the position's own end of the string is at least its offset away.</summary>
    private static Term NoNearer(Position position) =>
        Term.Look(Terms.AnyCharacters(position.Offset), TowardEndOf(position), isNegated: false);

    /// <summary>Holds where the position's own end of the string is at most its offset away.</summary>
    private static Term NoFurther(Position position) =>
        Term.Look(Terms.AnyCharacters(position.Offset + 1), TowardEndOf(position), isNegated: true);

    private static Direction TowardEndOf(Position position) =>
        position.IsFromEnd ? Direction.Forward : Direction.Backward;

    private Term OnlyInsideSlice(CharSet set) => Term.Sequence(NotBefore(From), Term.Character(set), NotAfter(To));
}

/// <summary>Takes out one character wherever it stands.</summary>
internal sealed record Deleting(char Removed) : Derivation
{
    public override string Apply(string text) => text.Replace(Removed.ToString(), "");

    public override CharSet Lacks(CharSet inputLacks) => inputLacks | CharSet.Of(Removed);

    public override Language Preimage(Language language) => language.Select(term =>
    {
        var gap = Term.Star(Term.Character(Removed));
        var spread = term.ReplaceCharacters(set => Term.Sequence(gap, Term.Character(set - CharSet.Of(Removed)), gap));
        return Term.Sequence(gap, spread);
    });
}

/// <summary>Puts one character in the place of another.</summary>
internal sealed record Replacing(char Old, char New) : Derivation
{
    public override int? Growth => 0;

    public override string Apply(string text) => text.Replace(Old, New);

    public override CharSet Lacks(CharSet inputLacks) => (inputLacks | CharSet.Of(Old)) - CharSet.Of(New);

    public override Language Preimage(Language language) => language.Select(term =>
        term.ReplaceCharacters(set => Term.Character(set.Contains(New) ? set | CharSet.Of(Old) : set - CharSet.Of(Old))));
}

/// <summary>Changes the case of each letter, under the current culture or the invariant one.</summary>
internal sealed record ChangingCase(bool ToUpper, bool IsInvariant) : Derivation
{
    private static readonly CharSet Capitals = CharSet.Range('A', 'Z');
    private static readonly CharSet SmallLetters = CharSet.Range('a', 'z');
    private static readonly CharSet Caseless = CharSet.Range(0, 0x7F) - Capitals - SmallLetters;

    public override int? Growth => 0;

    public override string Apply(string text) =>
        new([.. text.Select(character => LetterCase.Map(character, ToUpper, CasingIn(Casing.NonTurkish)))]);

    public override CharSet Lacks(CharSet inputLacks) => (inputLacks & Caseless) | (ToUpper ? SmallLetters : Capitals);

    public override Language Preimage(Language language) => new(
        (culture, token) => language.Under(culture, token).Select(term => term.ReplaceCharacters(set => Inputs(set, culture))),
        dependsOnCulture: language.DependsOnCulture || !IsInvariant);

    private Casing CasingIn(Casing culture) => IsInvariant ? Casing.Invariant : culture;

    private Term Inputs(CharSet set, Casing culture)
    {
        // A surrogate's case changes with its pair, which only a set that tells surrogates apart can notice.
        if (!(set & LetterCase.Surrogates).IsEmpty && !LetterCase.Surrogates.IsSubsetOf(set))
            throw new LimitException("the case of a surrogate pair is not modelled");
        return Term.Character(LetterCase.Preimage(set, ToUpper, CasingIn(culture)));
    }
}

/// <summary>Puts known text before and after.</summary>
internal sealed record Surrounding(string Prefix, string Suffix) : Derivation
{
    /// <summary>
    /// Longer text beside an unknown string is a message or a template, and not worth taking off a term.
    /// </summary>
    private const int MaxAffix = 64;

    public override int? Growth => Prefix.Length + Suffix.Length;

    public override string Apply(string text) => Prefix + text + Suffix;

    public override CharSet Lacks(CharSet inputLacks) =>
        inputLacks.IsEmpty ? inputLacks : inputLacks - CharSet.Of(Prefix + Suffix);

    public override Term Image() => Term.Sequence(Term.Literal(Prefix), Term.Anything, Term.Literal(Suffix));

    public override Language? Preimage(Language language)
    {
        if (Growth > MaxAffix || language.Under(Casing.NonTurkish).Upper.LooksAround)
            return null;
        return language.Select(term => TermEnd.Quotient(term, Prefix, Suffix));
    }
}
