using System.Collections.Concurrent;
using System.Globalization;

namespace Qzy.Syntax;

/// <summary>The named sets of .NET 10. Each is built when first asked for; two threads that race build equal sets.</summary>
internal static class CharClasses
{
    private const string ShorthandLetters = "dswDSW";

    /// <summary>Two letters for each <see cref="UnicodeCategory"/>, in its order.</summary>
    private const string CategoryNames = "LuLlLtLmLoMnMcMeNdNlNoZsZlZpCcCfCsCoPcPdPsPePiPfPoSmScSkSoCn";

    private static readonly CharSet?[] Ascii = new CharSet?[128];
    private static readonly CharSet?[] Shorthands = new CharSet?[ShorthandLetters.Length * 2];

    /// <summary><c>\w</c>.</summary>
    public static CharSet Word => field ??= Decode(UnicodeTables.WordSet);

    /// <summary><c>\d</c>, and <see cref="char.IsDigit(char)"/>.</summary>
    public static CharSet Digit => field ??= Decode(UnicodeTables.DigitSet);

    /// <summary><c>\s</c>, and <see cref="char.IsWhiteSpace(char)"/>.</summary>
    public static CharSet Space => field ??= Decode(UnicodeTables.SpaceSet);

    /// <summary>What <c>\b</c> counts as part of a word: <c>\w</c> and the two zero-width joiners.</summary>
    public static CharSet BoundaryWord => field ??= Word | CharSet.Range(0x200C, 0x200D);

    /// <summary>What <c>\b</c> counts as part of a word with ECMAScript, which is also its <c>\w</c>.</summary>
    public static CharSet EcmaBoundaryWord => field ??= Decode("0:A[_`a{\u0130\u0131");

    /// <summary>The dot, without Singleline.</summary>
    public static CharSet NotNewline => field ??= Decode("\0\n\v");

    /// <summary>What each of <c>\p{Lu}</c>, <c>\p{Ll}</c> and <c>\p{Lt}</c> means with IgnoreCase.</summary>
    public static CharSet CasedLetter => field ??= Category("Lu")! | Category("Ll")! | Category("Lt")!;

    private static ConcurrentDictionary<string, CharSet> Decoded => field ??= new();

    private static ConcurrentDictionary<CharSet, CharSet> Complements => field ??= new();

    public static CharSet Only(char character) =>
        character < Ascii.Length ? Ascii[character] ??= CharSet.Of(character) : CharSet.Of(character);

    /// <summary>The set of <c>\d</c>, <c>\s</c>, <c>\w</c> or one of their capitals.</summary>
    public static CharSet Shorthand(char letter, bool ecmaScript) =>
        Shorthands[(ShorthandLetters.IndexOf(letter) * 2) + (ecmaScript ? 1 : 0)] ??= letter switch
        {
            'd' => ecmaScript ? CharSet.Range('0', '9') : Digit,
            's' => ecmaScript ? CharSet.Of("\t\n\v\f\r ") : Space,
            'w' => ecmaScript ? EcmaBoundaryWord : Word,
            _ => ~Shorthand((char)(letter - 'A' + 'a'), ecmaScript),
        };

    public static CharSet Category(UnicodeCategory category) => Category(CategoryNames.Substring((int)category * 2, 2))!;

    /// <summary>A category such as <c>Lu</c> or <c>L</c>, or null when there is none of that name.</summary>
    public static CharSet? Category(string name) => DecodeOnce(name, UnicodeTables.CategorySet(name));

    /// <summary>A block such as <c>IsGreek</c>, or null when there is none of that name.</summary>
    public static CharSet? Block(string name) => DecodeOnce(name, UnicodeTables.BlockSet(name));

    /// <summary>The complement of a category or a block. It is kept for good.</summary>
    public static CharSet Complement(CharSet named) => Complements.GetOrAdd(named, static set => ~set);

    /// <summary>A set of <see cref="UnicodeTables"/> or <see cref="UnicodeDrift"/>.</summary>
    public static CharSet Decode(string table)
    {
        // A set that reaches the last code unit has no closing edge in its table, since no char can hold it.
        var edges = new int[table.Length + (table.Length & 1)];
        edges[edges.Length - 1] = CharSet.MaxCodeUnit + 1;
        for (var i = 0; i < table.Length; i++)
            edges[i] = table[i];
        return new CharSet(edges);
    }

    private static CharSet? DecodeOnce(string name, string? table) =>
        table is null ? null : Decoded.TryGetValue(name, out var set) ? set : Decoded.GetOrAdd(name, Decode(table));
}
