using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Regexes;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>
/// A culture-sensitive search for printable ASCII text. In <i>plain</i> text, which is printable ASCII, tabs and line breaks,
/// it finds what an ordinal search finds. Any other character may be skipped, as a byte order mark is, or change the letter
/// before it, as an accent does.
/// </summary>
/// <remarks>
/// So the text is surely found in some strings, and surely not in others. For those in between, the search asks an unknown
/// string that stands for the text as the culture reads it. Searches of one kind ask the same one, and so whatever starts
/// with "https" starts with "http". <c>IndexOf</c> and <c>Contains</c> are a kind of their own, since they find only whole
/// graphemes: "ok\u093E" starts with "ok", but does not contain it.
/// </remarks>
/// <param name="Part">The text that is sought.</param>
/// <param name="Anchoring">Where it must stand.</param>
/// <param name="IgnoresCase">Whether case is ignored, and with it width and other variants of a letter.</param>
internal sealed record CultureSearch(string Part, Anchoring Anchoring, bool IgnoresCase) : Key
{
    // Marks in a reading. They are not printable, so no text that is sought has them.
    private const string StartOfText = "\r";
    private const string StartOfGrapheme = "\n";

    private static readonly CharSet Plain = CharSet.Range(' ', '~') | CharSet.Of("\t\n\r");
    private static readonly Term Odd = Term.Character(~Plain);

    /// <summary>
    /// Whether it asks if <c>IndexOf</c> gives 0. That is not so after a skipped character, though <c>StartsWith</c> is true.
    /// </summary>
    public bool IsForIndex { get; init; }

    public static TextQuestion IsPlain => field ??= TextQuestion.HasOnly(Plain);

    /// <summary>The search as one question, so that a message speaks of the text and not of its bounds.</summary>
    public TextQuestion AsQuestion() => Ordinal(IgnoresCase) with { Key = this };

    /// <summary>Strings in which it is found: those that have it with no odd character on either side.</summary>
    public TextQuestion SurelyFound() => TextQuestion.Of(new BoundKey(this, IsSure: true), BetweenPlainCharacters) with { Sample = Part };

    /// <summary>All the strings in which it may be found.</summary>
    public TextQuestion MaybeFound() =>
        TextQuestion.Of(new BoundKey(this, IsSure: false), IgnoresCase ? UpToOddCharacter : WithOddCharactersBetween);

    /// <summary>That no search in the formulas is left to the culture. An example for which this holds is real.</summary>
    public static Formula AreAllSure(IEnumerable<Formula> formulas)
    {
        var sure = Formula.True;
        Formula.Visit(formulas, part =>
        {
            if (part is ValueFormula { Question: TextQuestion { Key: CultureSearch search }, Subject: var text })
                sure &= text.Ask(search.SurelyFound()) | !text.Ask(search.MaybeFound());
            return true;
        });
        return sure;
    }

    public Formula IsFoundIn(Value text)
    {
        var asRead = IsForIndex || Anchoring == Anchoring.None ? IsAmongGraphemes(text) : IsAtEndOfReading(text);
        return text.Ask(SurelyFound()) | (text.Ask(MaybeFound()) & asRead);
    }

    /// <summary>The characters that count as this one, though case matters.</summary>
    private static CharSet StandInsFor(char character) => character switch
    {
        // Many scripts have digits of their own.
        >= '0' and <= '9' => CharSet.Of(character) | ~CharSet.Range(0, sbyte.MaxValue),
        'K' => CharSet.Of("K\u212A"),
        ';' => CharSet.Of(";\u037E"),
        '`' => CharSet.Of("`\u1FEF"),
        _ => CharSet.Of(character),
    };

    private TextQuestion Ordinal(bool ignoresCase) => TextQuestion.Has(Part, Anchoring, ignoresCase);

    /// <summary>What is found with its case is found without.</summary>
    private Formula IsAtEndOfReading(Value text)
    {
        return Ask(ignoresCase: true) & (IgnoresCase ? Formula.True : Ask(ignoresCase: false));

        Formula Ask(bool ignoresCase) => text.Once(new EndsKey(ignoresCase), Unknown.AnyString).Ask(Ordinal(ignoresCase));
    }

    /// <summary>
    /// These readings list what is found, with marks where a grapheme starts or ends. So finding a text shows nothing of
    /// its later parts: "a\u0600bc" contains "abc" and "ab", but not "bc", since the skipped character and the b are one grapheme.
    /// </summary>
    private Formula IsAmongGraphemes(Value text)
    {
        var start = IsForIndex ? StartOfText + StartOfGrapheme : StartOfGrapheme;
        var withItsCase = Ask(new GraphemesKey(IgnoresCase: false), start + Part);
        if (!IgnoresCase)
            return withItsCase;

        return withItsCase | Ask(new GraphemesKey(IgnoresCase: true), start + TextSearch.WithGraphemeEnds(Part));

        Formula Ask(Key reading, string entry) =>
            text.Once(reading, Unknown.AnyString).Ask(TextQuestion.Has(entry, Anchoring.None, IgnoresCase));
    }

    private Term BetweenPlainCharacters()
    {
        var plain = Term.Character(Plain);
        var before = Anchoring == Anchoring.Start ? Term.Empty : Term.Optional(Term.Sequence(Term.Anything, plain));
        var after = Anchoring == Anchoring.End ? Term.Empty : Term.Optional(Term.Sequence(plain, Term.Anything));
        return Term.Sequence(before, Terms.Literal(Part, IgnoresCase), after);
    }

    private Term WithOddCharactersBetween()
    {
        var skipped = Term.Star(Odd);
        var characters = Part.SelectMany(character => new[] { skipped, Term.Character(StandInsFor(character)) });
        return Terms.Padded(Term.Sequence([.. characters, skipped]), Anchoring);
    }

    /// <summary>
    /// Without case, one odd character may stand for several of the text's, as ß does for "ss". So this reads from the
    /// anchored end, and gives up at the first odd one.
    /// </summary>
    private Term UpToOddCharacter()
    {
        if (Anchoring == Anchoring.None)
            return Terms.Padded(Term.Union(Odd, Terms.Literal(Part, ignoresCase: true)), Anchoring);

        var isFromStart = Anchoring == Anchoring.Start;
        var rest = Term.Empty;
        foreach (var character in isFromStart ? Part.Reverse() : Part)
        {
            var next = Terms.Literal(character.ToString(), ignoresCase: true);
            rest = Term.Union(Odd, isFromStart ? Term.Sequence(next, rest) : Term.Sequence(rest, next));
        }
        return Terms.Padded(rest, Anchoring);
    }

    private sealed record BoundKey(CultureSearch Search, bool IsSure) : Key;

    private sealed record EndsKey(bool IgnoresCase) : Key;

    private sealed record GraphemesKey(bool IgnoresCase) : Key;
}
