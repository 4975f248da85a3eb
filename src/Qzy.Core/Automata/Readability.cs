using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>Which characters make an example easy to read.</summary>
internal static class Readability
{
    /// <summary>The characters to use where there is a choice, best first. After them come the rest, by their code.</summary>
    public const string Preferred =
        "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_.,:;/@#+=!?*%&$~^|<>()[]{} '`\"\\\n\t\r";

    /// <summary>The <see cref="Cost"/> of the least readable characters.</summary>
    public const int MaxCost = 8;

    /// <summary>The most readable member of a set that is not empty.</summary>
    public static char Best(CharSet set) => Preferred.Where(character => set.Contains(character)).DefaultIfEmpty((char)set.First).First();

    /// <summary>What a character adds to the weight of an example.</summary>
    public static int Cost(int character) => character switch
    {
        (>= 'a' and <= 'z') or (>= '0' and <= '9') or (>= 'A' and <= 'Z') => 4,
        >= ' ' and <= '~' => 5,
        _ => 7,
    };
}
