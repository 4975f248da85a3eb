namespace Qzy.Syntax;

/// <summary>What <c>RegexOptions.IgnoreCase</c> equates.</summary>
internal static class CaseFolding
{
    private static readonly CharSet?[] Ascii = new CharSet?[128];

    /// <summary>The set, and every character that IgnoreCase equates with a member.</summary>
    public static CharSet Close(CharSet set, Casing casing)
    {
        var builder = new CharSetBuilder();
        builder.Add(set);
        PairTable.AddCycles(UnicodeTables.IgnoreCaseCycles, set, builder);
        LettersI.AddPartners(set, casing, builder);
        return builder.Build();
    }

    public static CharSet Close(char character, Casing casing) =>
        character < Ascii.Length && !LettersI.Includes(character)
            ? Ascii[character] ??= Close(CharSet.Of(character), casing)
            : Close(CharSet.Of(character), casing);
}
