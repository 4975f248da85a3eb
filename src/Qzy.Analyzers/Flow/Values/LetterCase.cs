using System.Collections.Concurrent;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary><c>ToUpper</c> and <c>ToLower</c>, under each of the ways in which cultures treat the letter I.</summary>
internal static class LetterCase
{
    private const char DottedCapitalI = '\u0130';
    private const char DotlessSmallI = '\u0131';

    public static readonly CharSet Surrogates = CharSet.Range(0xD800, 0xDFFF);

    /// <summary>Working one out goes through a thousand letters, and a long switch asks for the same few again and again.</summary>
    private static readonly ConcurrentDictionary<(int Character, bool ToUpper, Casing Casing), CharSet> AsciiPreimages = new();

    public static char Map(char character, bool toUpper, Casing casing) =>
        toUpper ? ToUpper(character, casing) : ToLower(character, casing);

    /// <summary>The characters that are mapped into the set.</summary>
    public static CharSet Preimage(CharSet set, bool toUpper, Casing casing)
    {
        if (set.Count == 1 && set.First < 0x80)
            return AsciiPreimages.GetOrAdd((set.First, toUpper, casing), _ => FindPreimage(set, toUpper, casing));
        return FindPreimage(set, toUpper, casing);
    }

    private static CharSet FindPreimage(CharSet set, bool toUpper, Casing casing)
    {
        var (gained, lost) = (new CharSetBuilder(), new CharSetBuilder());
        foreach (var character in ThoseThatMayChange(toUpper))
        {
            var resultIsIn = set.Contains(Map(character, toUpper, casing));
            if (resultIsIn != set.Contains(character))
                (resultIsIn ? gained : lost).Add(character);
        }
        return (set - lost.Build()) | gained.Build();
    }

    private static char ToUpper(char character, Casing casing) => character switch
    {
        'i' when casing == Casing.Turkish => DottedCapitalI,
        DotlessSmallI when casing != Casing.Invariant => 'I',
        _ => CaseMapping.ToUpperInvariant(character),
    };

    private static char ToLower(char character, Casing casing) => character switch
    {
        'I' when casing == Casing.Turkish => DotlessSmallI,
        DottedCapitalI when casing != Casing.Invariant => 'i',
        _ => CaseMapping.ToLowerInvariant(character),
    };

    private static IEnumerable<char> ThoseThatMayChange(bool toUpper)
    {
        // The table has each letter beside what the invariant culture makes of it.
        var pairs = toUpper ? UnicodeTables.UpperMapping : UnicodeTables.LowerMapping;
        for (var i = 0; i < pairs.Length; i += 2)
            yield return pairs[i];
        yield return toUpper ? DotlessSmallI : DottedCapitalI;
    }
}
