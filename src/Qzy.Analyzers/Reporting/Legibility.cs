using System.Globalization;

namespace Qzy.Analyzers.Reporting;

/// <summary>Tells which characters of a string a reader can see for what they are. The others are invisible, or pass for ASCII.</summary>
internal static class Legibility
{
    /// <summary>Latin, Greek and Cyrillic letters with the shape of an ASCII one.</summary>
    private const string Twins = "\u0130\u0131\u0261\u0391\u0392\u0395\u0396\u0397\u0399\u039A\u039C\u039D\u039F\u03A1\u03A4\u03A5\u03A7"
        + "\u03BD\u03BF\u03C1\u0405\u0406\u0408\u0410\u0412\u0415\u041A\u041C\u041D\u041E\u0420\u0421\u0422\u0423\u0425"
        + "\u0430\u0435\u043E\u0440\u0441\u0443\u0445\u0455\u0456\u0458\u04BB\u04CF\u0501\u051B\u051D";

    /// <summary>Letters, marks and signs that show nothing; or that are a dash, a quote, a dot or ASCII in another font.</summary>
    private static readonly (int First, int Last)[] Misleading =
    [
        (0x00B4, 0x00B4), (0x01C0, 0x01C3), (0x02B9, 0x02FF), (0x034F, 0x034F), (0x037E, 0x037E), (0x115F, 0x1160), (0x17B4, 0x17B5),
        (0x180B, 0x180F), (0x1FEF, 0x1FEF), (0x2010, 0x2026), (0x2032, 0x2044), (0x212A, 0x212B), (0x2212, 0x2217), (0x2800, 0x2800),
        (0x3164, 0x3164), (0xFE00, 0xFE6F), (0xFF01, 0xFF5E), (0xFFA0, 0xFFA0), (0xFFFC, 0xFFFD), (0x1D400, 0x1D7FF), (0xE0000, 0xE0FFF),
    ];

    /// <summary>Whether the character that starts here, which is not ASCII, can be printed as it is.</summary>
    public static bool IsLegible(string text, int at)
    {
        var code = char.IsSurrogatePair(text, at) ? char.ConvertToUtf32(text, at) : text[at];
        if (Array.Exists(Misleading, range => range.First <= code && code <= range.Last))
            return false;

        return CharUnicodeInfo.GetUnicodeCategory(text, at) switch
        {
            <= UnicodeCategory.OtherLetter => !Twins.Contains(text[at]) || IsInForeignWord(text, at),
            <= UnicodeCategory.EnclosingMark => at > 0 && text[at - 1] > '~' && !char.IsWhiteSpace(text[at - 1]),
            // The digits of other scripts pass for dots, bars and letters, and some turn the direction of the line.
            UnicodeCategory.DecimalDigitNumber or UnicodeCategory.LetterNumber => false,
            >= UnicodeCategory.SpaceSeparator and <= UnicodeCategory.PrivateUse => false,
            var category => category != UnicodeCategory.OtherNotAssigned,
        };
    }

    /// <summary>The last letter of "ДА" is plainly Cyrillic, as it is not in "USА".</summary>
    private static bool IsInForeignWord(string text, int at)
    {
        const int Reach = 16;
        var before = Enumerable.Range(1, Math.Min(at, Reach)).Select(distance => text[at - distance]);
        var after = text.Substring(at, Math.Min(text.Length - at, Reach));
        return before.TakeWhile(IsForeign).Concat(after.TakeWhile(IsForeign)).Any(letter => !Twins.Contains(letter));

        static bool IsForeign(char character) => character > '~' && char.IsLetter(character);
    }
}
