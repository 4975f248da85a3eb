namespace Qzy.Syntax;

/// <summary>
/// Which of I, i, U+0130 and U+0131 a set holds under each <see cref="Casing"/>: four bits for each.
/// No other character depends on the culture, so this is enough to tell whether a whole class does.
/// </summary>
internal readonly struct LettersI
{
    public const string Letters = "Ii\u0130\u0131";

    private const int Capital = 1, Small = 2, Dotted = 4, Dotless = 8;
    private const int EveryCasing = 0x111;

    private readonly int bits;

    private LettersI(int bits) => this.bits = bits;

    public bool DependsOnCasing => bits != (bits & 0xF) * EveryCasing;

    public static bool Includes(char character) => character is 'I' or 'i' or '\u0130' or '\u0131';

    /// <summary>The letters in a set that IgnoreCase leaves alone.</summary>
    public static LettersI Exactly(CharSet set) => new(In(set) * EveryCasing);

    /// <summary>The letters in a set once IgnoreCase has widened it.</summary>
    public static LettersI Closed(CharSet set)
    {
        var held = In(set);
        return new(Close(held, Casing.NonTurkish) | (Close(held, Casing.Invariant) << 4) | (Close(held, Casing.Turkish) << 8));
    }

    /// <summary>Adds the letters that a casing pairs with those in the set.</summary>
    public static void AddPartners(CharSet set, Casing casing, CharSetBuilder builder)
    {
        var closed = Close(In(set), casing);
        for (var i = 0; i < Letters.Length; i++)
        {
            if ((closed & (1 << i)) != 0)
                builder.Add(Letters[i]);
        }
    }

    public LettersI Union(LettersI other) => new(bits | other.bits);

    public LettersI Except(LettersI other) => new(bits & ~other.bits);

    private static int In(CharSet set)
    {
        var held = 0;
        for (var i = 0; i < Letters.Length; i++)
            held |= set.Contains(Letters[i]) ? 1 << i : 0;
        return held;
    }

    private static int Close(int held, Casing casing) => casing switch
    {
        Casing.Invariant => Join(held, Capital | Small),
        Casing.Turkish => Join(Join(held, Capital | Dotless), Small | Dotted),
        _ => Join(held, Capital | Small | Dotted),
    };

    private static int Join(int held, int equal) => (held & equal) == 0 ? held : held | equal;
}
