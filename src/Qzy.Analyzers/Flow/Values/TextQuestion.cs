using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>
/// Is this string in a language? A null string answers as the empty one does: a test that tells them apart also asks
/// the <see cref="NullQuestion"/>, and one that throws on null has no answer that could be wrong.
/// </summary>
/// <param name="Key">What makes two questions equal.</param>
/// <param name="Language">The strings for which the answer is yes.</param>
internal sealed record TextQuestion(Key Key, Language Language) : Question
{
    /// <summary>Counts up to this are written out as automata. Lengths alone need none, and have no limit.</summary>
    public const int MaxCount = 128;

    /// <summary>Room for the usual limits on a field's length, which then need no solver.</summary>
    private const int MaxSampleLength = 2049;

    private const int StepsPerShortcut = 5;

    /// <summary>Is it all white space, or empty?</summary>
    public static TextQuestion IsBlank => field ??= HasOnly(CharClasses.Space) with { LooksAtEachCharacter = false };

    /// <summary>Set where only the length is asked for.</summary>
    public int? MinLength => (Key as MinLengthKey)?.Length;

    /// <summary>Set where the question is whether this regex matches.</summary>
    public KnownRegex? Regex => (Key as RegexKey)?.Regex;

    /// <summary>Set where the question is whether it has some text in some place, by any comparison.</summary>
    public (string Part, Anchoring Anchoring)? Sought => Key switch
    {
        HasKey ordinal => (ordinal.Part, ordinal.Anchoring),
        CultureSearch search => (search.Part, search.Anchoring),
        _ => null,
    };

    /// <summary>Whether that text may have any case.</summary>
    public bool IgnoresCase => Key is HasKey { IgnoresCase: true } or CultureSearch { IgnoresCase: true };

    /// <summary>Set where the question is whether the character at some position is one of these.</summary>
    public CharSet? CharactersAtPosition => (Key as HasAtKey)?.Set;

    /// <summary>
    /// Whether it is a regex or a test of all the characters. Only after such a question is it worth tying a character
    /// at an unknown index to its string.
    /// </summary>
    public bool LooksAtEachCharacter { get; private init; }

    /// <summary>A string that is worth trying before the solver is asked, since it may give the rarer answer.</summary>
    public string? Sample { get; init; }

    /// <summary>
    /// Answers for one string sooner than the automaton does. It is only ever used to show that a test is alive.
    /// </summary>
    public Func<string, bool?>? Shortcut { get; init; }

    /// <summary>A question whose term is built only if the solver needs it.</summary>
    /// <remarks>The term is the same under every culture and quick to build, so it needs no casing and no token.</remarks>
    public static TextQuestion Of(Key key, Func<Term> term) => new(key, new Language((_, _) => new Bounds(term())));

    public static TextQuestion IsIn(Language language) => new(new LanguageKey(language), language);

    public static TextQuestion Matches(KnownRegex regex) => new(new RegexKey(regex), regex.Pattern.Search)
    {
        Sample = regex.Tree.IsTooDeep() ? null : Samples.Of(regex.Tree.Root),
        LooksAtEachCharacter = true,
    };

    public static TextQuestion HasMinLength(int length) =>
        Of(new MinLengthKey(length), () => Terms.AnyCharacters(length, Term.Unbounded)) with
        {
            Sample = length <= MaxSampleLength ? new string('a', length) : null,
            Shortcut = text => text.Length >= length,
        };

    /// <summary>
    /// Does it have this text, by ordinal comparison? The anchoring says where: at the start, say, or anywhere.
    /// </summary>
    public static TextQuestion Has(string part, Anchoring anchoring, bool ignoresCase = false)
    {
        var comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        var key = new HasKey(part, anchoring, ignoresCase);
        return Of(key, new TextSearch(part, anchoring, comparison).ToOrdinalTerm) with
        {
            Sample = part,
            Shortcut = text => anchoring switch
            {
                Anchoring.Both => text.Equals(part, comparison),
                Anchoring.Start => text.StartsWith(part, comparison),
                Anchoring.End => text.EndsWith(part, comparison),
                _ => text.IndexOf(part, comparison) >= 0,
            },
        };
    }

    /// <summary>Does it have this text, by ordinal comparison, at an index below the limit?</summary>
    public static TextQuestion HasBefore(string part, int limit, bool ignoresCase) => Of(
        new HasBeforeKey(part, limit, ignoresCase),
        () => Term.Sequence(Terms.AnyCharacters(0, limit - 1), Terms.Literal(part, ignoresCase), Term.Anything));

    public static TextQuestion HasAny(CharSet set) =>
        Of(new HasAnyKey(set), () => Terms.Padded(Term.Character(set), Anchoring.None)) with
        {
            LooksAtEachCharacter = true,
            Sample = SampleOf(set, length: 1),
            Shortcut = text => text.Any(character => set.Contains(character)),
        };

    public static TextQuestion HasOnly(CharSet set) => Of(new HasOnlyKey(set), () => Term.Star(Term.Character(set))) with
    {
        LooksAtEachCharacter = true,

        // The empty string, which is tried first, already says yes. This sample shows the other answer.
        Sample = SampleOf(~set, length: 1),
        Shortcut = text => text.All(character => set.Contains(character)),
    };

    /// <summary>Is the character with this index, as in <c>s[0]</c> or <c>s[^1]</c>, one of these?</summary>
    public static TextQuestion HasAt(Position position, CharSet set)
    {
        return Of(new HasAtKey(position, set), Build) with { Sample = SampleOf(set, position.Offset + 1), Shortcut = LookUp };

        Term Build() => position.IsFromEnd
            ? Term.Sequence(Term.Anything, Term.Character(set), Terms.AnyCharacters(position.Offset - 1))
            : Term.Sequence(Terms.AnyCharacters(position.Offset), Term.Character(set), Term.Anything);

        bool? LookUp(string text) => position.In(text) is var at && at >= 0 && at < text.Length && set.Contains(text[at]);
    }

    /// <summary>
    /// The answer for one string. Null where a pattern is known only between bounds that leave it open.
    /// </summary>
    public bool? Holds(string text) => Shortcut is null ? Language.Contains(text) : Shortcut(text);

    /// <summary>The same, for a caller that asks many questions or has a long text.</summary>
    /// <exception cref="LimitException">The budget is used up.</exception>
    public bool? Holds(string text, Budget payer)
    {
        if (Shortcut is null)
            return Language.Contains(text, payer);
        payer.Spend(StepsPerShortcut + text.Length);
        return Shortcut(text);
    }

    public bool Equals(TextQuestion? other) => other is not null && Key.Equals(other.Key);

    public override int GetHashCode() => Key.GetHashCode();

    private static string? SampleOf(CharSet set, int length) =>
        set.IsEmpty ? null : new string(Samples.Of(set), length);

    private sealed record LanguageKey(Language Language) : Key;

    private sealed record RegexKey(KnownRegex Regex) : Key;

    private sealed record MinLengthKey(int Length) : Key;

    private sealed record HasKey(string Part, Anchoring Anchoring, bool IgnoresCase) : Key;

    private sealed record HasBeforeKey(string Part, int Limit, bool IgnoresCase) : Key;

    private sealed record HasAnyKey(CharSet Set) : Key;

    private sealed record HasOnlyKey(CharSet Set) : Key;

    private sealed record HasAtKey(Position Position, CharSet Set) : Key;
}
