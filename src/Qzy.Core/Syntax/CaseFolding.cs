namespace Qzy.Syntax;

/// <summary>What <c>RegexOptions.IgnoreCase</c> equates.</summary>
internal static class CaseFolding
{
    private const int AsciiCount = 128, CasingCount = 3;

    private static readonly CharSet?[] Ascii = new CharSet?[AsciiCount * CasingCount];

    /// <summary>The set, and every character that IgnoreCase equates with a member.</summary>
    public static CharSet Close(CharSet set, Casing casing)
    {
        var builder = new CharSetBuilder();
        builder.Add(set);
        CharacterMap.AddCycles(UnicodeTables.IgnoreCaseCycles, set, builder);
        LettersI.AddPartners(set, casing, builder);
        return builder.Build();
    }

    public static CharSet Close(char character, Casing casing) =>
        character < AsciiCount
            ? Ascii[(character * CasingCount) + (int)casing] ??= Close(CharSet.Of(character), casing)
            : Close(CharSet.Of(character), casing);
}
