using Qzy.Analyzers.Patterns;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>Where a string must have a piece of text.</summary>
internal enum Place
{
    Whole,
    Start,
    End,
    Anywhere,
}

/// <summary>
/// Is this string in a language? A null string answers as the empty one does: a test that tells them apart also asks
/// <see cref="Question.IsNull"/>, and one that throws on null has no answer that could be wrong.
/// </summary>
/// <param name="Key">What makes two questions equal.</param>
/// <param name="Language">The strings for which the answer is yes.</param>
internal sealed record TextQuestion(object Key, Language Language) : Question
{
    /// <summary>Counts up to this are written out as automata. Lengths alone need none, and have no limit.</summary>
    public const int MaxCount = 128;

    /// <summary>Set where only the length is asked for.</summary>
    public int? MinLength { get; private init; }

    /// <summary>Set where the question is whether this regex matches.</summary>
    public KnownRegex? Regex { get; private init; }

    public bool IsAboutEachCharacter { get; private init; }

    /// <summary>A string for which the answer is probably yes.</summary>
    public string? Sample { get; init; }

    /// <summary>Answers for one string sooner than the automaton does. Only ever used to show that a test is alive.</summary>
    public Func<string, bool?>? Shortcut { get; init; }

    public static TextQuestion Blank => field ??= All(CharClasses.Space) with { IsAboutEachCharacter = false };

    public static TextQuestion Of(object key, Func<Term> term) => new(key, new Language((_, _) => new Bounds(term())));

    public static TextQuestion Matches(KnownRegex regex) => new(regex, regex.Pattern.Search)
    {
        Regex = regex,
        Sample = regex.Pattern.Tree.Root.Depth <= Probe.MaxDepth ? Probe.Sample(regex.Pattern.Tree.Root) : null,
    };

    public static TextQuestion HasMinLength(int length) => Of(length, () => Any(length, Term.Unbounded)) with
    {
        MinLength = length,
        Sample = length <= MaxCount ? new string('a', length) : null,
        Shortcut = text => text.Length >= length,
    };

    /// <summary>The string has this text there, by ordinal comparison.</summary>
    public static TextQuestion Has(string part, Place place, bool ignoresCase = false)
    {
        var comparison = ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return Of((part, place, ignoresCase), () => Placed(Literal(part, ignoresCase), place)) with
        {
            Sample = part,
            Shortcut = text => place switch
            {
                Place.Whole => text.Equals(part, comparison),
                Place.Start => text.StartsWith(part, comparison),
                Place.End => text.EndsWith(part, comparison),
                _ => text.IndexOf(part, comparison) >= 0,
            },
        };
    }

    public static TextQuestion HasAny(CharSet set) => Of((set, nameof(HasAny)), () => Placed(Term.Character(set), Place.Anywhere)) with
    {
        IsAboutEachCharacter = true,
        Sample = SampleOf(set),
        Shortcut = text => text.Any(character => set.Contains(character)),
    };

    public static TextQuestion All(CharSet set) => Of((set, nameof(All)), () => Term.Star(Term.Character(set))) with
    {
        IsAboutEachCharacter = true,
        Sample = SampleOf(~set),
        Shortcut = text => text.All(character => set.Contains(character)),
    };

    /// <summary>The string has one of these characters right after this position.</summary>
    public static TextQuestion HasAt(Position position, CharSet set) =>
        Of((set, position), () => position.IsFromEnd
            ? Term.Sequence(Term.Anything, Term.Character(set), Any(position.Offset - 1))
            : Term.Sequence(Any(position.Offset), Term.Character(set), Term.Anything)) with
        {
            Sample = SampleOf(set) is [var member] ? new string(member, position.Offset + 1) : null,
            Shortcut = text => position.In(text) is var at && at >= 0 && at < text.Length && set.Contains(text[at]),
        };

    public static Term Literal(string text, bool ignoresCase) => ignoresCase
        ? Term.Sequence([.. text.Select(character => Term.Character(CaseMapping.OrdinalIgnoreCaseEquivalents(character)))])
        : Term.Literal(text);

    /// <summary>Any characters: this many, or up to <paramref name="most"/>.</summary>
    public static Term Any(int count, int? most = null) => Term.Repeat(Term.AnyCharacter, count, most ?? count);

    public bool? Holds(string text) => Shortcut is null ? Language.Contains(text) : Shortcut(text);

    public bool Equals(TextQuestion? other) => other is not null && Key.Equals(other.Key);

    public override int GetHashCode() => Key.GetHashCode();

    private static Term Placed(Term part, Place place) => Term.Sequence(
        place is Place.End or Place.Anywhere ? Term.Anything : Term.Empty,
        part,
        place is Place.Start or Place.Anywhere ? Term.Anything : Term.Empty);

    private static string? SampleOf(CharSet set) => set.IsEmpty ? null : Probe.Pick(set).ToString();
}
