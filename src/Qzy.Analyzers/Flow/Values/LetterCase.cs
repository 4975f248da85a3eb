using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary><c>ToUpper</c> and <c>ToLower</c>, under each of the ways in which cultures treat the letter I.</summary>
internal static class LetterCase
{
    private const char DottedCapitalI = '\u0130', DotlessSmallI = '\u0131';

    public static char Map(char character, bool toUpper, Casing casing) => (character, toUpper, casing) switch
    {
        ('i', true, Casing.Turkish) => DottedCapitalI,
        ('I', false, Casing.Turkish) => DotlessSmallI,
        (DotlessSmallI, true, not Casing.Invariant) => 'I',
        (DottedCapitalI, false, not Casing.Invariant) => 'i',
        _ => toUpper ? CaseMapping.ToUpperInvariant(character) : CaseMapping.ToLowerInvariant(character),
    };

    /// <summary>The characters that are mapped into the set.</summary>
    public static CharSet Preimage(CharSet set, bool toUpper, Casing casing)
    {
        CharSetBuilder gained = new(), lost = new();
        var pairs = toUpper ? UnicodeTables.UpperMapping : UnicodeTables.LowerMapping;
        for (var i = 0; i <= pairs.Length; i += 2)
        {
            var character = i < pairs.Length ? pairs[i] : toUpper ? DotlessSmallI : DottedCapitalI;
            if (set.Contains(Map(character, toUpper, casing)) is var isIn && isIn != set.Contains(character))
                (isIn ? gained : lost).Add(character);
        }
        return (set - lost.Build()) | gained.Build();
    }
}
