using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>A search for known text, as <c>StartsWith</c>, <c>Contains</c> or <c>Equals</c> makes it.</summary>
/// <param name="Part">The text that is sought.</param>
/// <param name="Anchoring">Where it must stand.</param>
/// <param name="Comparison">How it is compared.</param>
internal sealed record TextSearch(string Part, Anchoring Anchoring, StringComparison Comparison)
{
    /// <summary>The terms for a culture's search nest as deep as its text is long.</summary>
    private const int MaxLengthByCulture = 128;

    /// <summary>It is not printable, so no text that a culture is asked for has it.</summary>
    private const string EndOfGrapheme = "\t";

    public bool IsOrdinal => Comparison is StringComparison.Ordinal or StringComparison.OrdinalIgnoreCase;

    public bool IgnoresCase => Comparison is StringComparison.OrdinalIgnoreCase
        or StringComparison.CurrentCultureIgnoreCase or StringComparison.InvariantCultureIgnoreCase;

    /// <summary>Whether anything is known of where it succeeds. Of a culture, that is so only for printable ASCII.</summary>
    public bool IsModelled => Comparison switch
    {
        StringComparison.Ordinal => true,
        StringComparison.OrdinalIgnoreCase => !Part.Any(char.IsSurrogate),
        StringComparison.CurrentCultureIgnoreCase when Part.IndexOfAny(['i', 'I']) >= 0 => false,
        _ => Part.Length <= MaxLengthByCulture && Part.All(character => character is >= ' ' and <= '~'),
    };

    /// <summary>Its text in a form that is the same for all the texts that it takes for equal.</summary>
    public string Folded => IgnoresCase
        ? string.Concat(Part.Select(character => (char)CaseMapping.OrdinalIgnoreCaseEquivalents(character).First))
        : Part;

    /// <summary>
    /// The text with a mark wherever a grapheme must end for it to be found, if a culture ignores case. A combining letter or digit
    /// then counts as a plain one: "a\u1DE8" contains "ab", but not "a".
    /// </summary>
    public static string WithGraphemeEnds(string part) =>
        string.Concat(part.Select(character => char.IsLetterOrDigit(character) ? $"{character}" : EndOfGrapheme + character))
        + EndOfGrapheme;

    /// <summary>The strings in which it succeeds, if it is ordinal.</summary>
    public Term ToOrdinalTerm()
    {
        var literal = IgnoresCase
            ? Term.Sequence([.. Part.Select(character => Term.Character(CaseMapping.OrdinalIgnoreCaseEquivalents(character)))])
            : Term.Literal(Part);
        return Term.Sequence(
            Anchoring.HasFlag(Anchoring.Start) ? Term.Empty : Term.Anything,
            literal,
            Anchoring.HasFlag(Anchoring.End) ? Term.Empty : Term.Anything);
    }
}
