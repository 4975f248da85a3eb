namespace Qzy.Syntax;

/// <summary>What the string methods of .NET 10 do to the case of one code unit, whichever runtime this code runs on.</summary>
internal static class CaseMapping
{
    public static char ToLowerInvariant(char character) => CharacterMap.Map(UnicodeTables.LowerMapping, character);

    public static char ToUpperInvariant(char character) => CharacterMap.Map(UnicodeTables.UpperMapping, character);

    /// <summary>The character, and all that OrdinalIgnoreCase equates with it.</summary>
    public static CharSet OrdinalIgnoreCaseEquivalents(char character)
    {
        var builder = new CharSetBuilder();
        builder.Add(character);
        CharacterMap.AddCycles(UnicodeTables.OrdinalIgnoreCaseCycles, CharSet.Of(character), builder);
        return builder.Build();
    }
}
