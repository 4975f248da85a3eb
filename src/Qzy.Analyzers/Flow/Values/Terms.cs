using Qzy.Analyzers.Regexes;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>Builds the solver's terms for plain text.</summary>
internal static class Terms
{
    /// <summary>Exactly so many characters, whichever they are.</summary>
    public static Term AnyCharacters(int count) => AnyCharacters(count, count);

    public static Term AnyCharacters(int least, int most) => Term.Repeat(Term.AnyCharacter, least, most);

    /// <summary>The text, as <c>Ordinal</c> or <c>OrdinalIgnoreCase</c> compares it.</summary>
    public static Term Literal(string text, bool ignoresCase) => ignoresCase
        ? Term.Sequence([.. text.Select(character => Term.Character(CaseMapping.OrdinalIgnoreCaseEquivalents(character)))])
        : Term.Literal(text);

    /// <summary>The term, with any text on each side that is not anchored.</summary>
    public static Term Padded(Term term, Anchoring anchoring) => Term.Sequence(
        anchoring.HasFlag(Anchoring.Start) ? Term.Empty : Term.Anything,
        term,
        anchoring.HasFlag(Anchoring.End) ? Term.Empty : Term.Anything);
}
