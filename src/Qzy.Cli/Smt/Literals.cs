using System.Globalization;
using System.Text;
using Qzy.Syntax;

namespace Qzy.Cli.Smt;

/// <summary>SMT-LIB's spelling of strings, characters and numbers.</summary>
internal static class Literals
{
    /// <summary>One below <see cref="int.MaxValue"/>, which the solver takes for "no bound".</summary>
    public const int MaxNumeral = int.MaxValue - 1;

    private const int MaxHexDigits = 5;

    /// <summary>Those of SMT-LIB 2.6 and 2.7, which include the name of every command.</summary>
    private static readonly HashSet<string> ReservedWords =
    [
        "!", "_", "as", "BINARY", "DECIMAL", "exists", "forall", "HEXADECIMAL", "lambda", "let", "match", "NUMERAL", "par", "STRING",
        "assert", "check-sat", "check-sat-assuming", "declare-const", "declare-datatype", "declare-datatypes", "declare-fun",
        "declare-sort", "declare-sort-parameter", "define-const", "define-fun", "define-fun-rec", "define-funs-rec", "define-sort",
        "echo", "exit", "get-assertions", "get-assignment", "get-info", "get-model", "get-option", "get-proof", "get-unsat-assumptions",
        "get-unsat-core", "get-value", "pop", "push", "reset", "reset-assertions", "set-info", "set-logic", "set-option",
    ];

    /// <summary>The string that the lexer is on.</summary>
    public static Value ReadString(Lexer lexer)
    {
        var rest = lexer.Text;
        if (rest.IsEmpty)
            return Value.Of([]);

        var first = TakeCharacter(lexer, ref rest);
        if (rest.IsEmpty)
            return Value.Character(first);

        var characters = new List<int>(rest.Length + 1) { first };
        while (!rest.IsEmpty)
            characters.Add(TakeCharacter(lexer, ref rest));
        return Value.Of([.. characters]);
    }

    /// <summary>The numeral that the lexer is on.</summary>
    public static int ReadNumeral(Lexer lexer) =>
        lexer.Token != Token.Word || lexer.Text.ContainsAnyExceptInRange('0', '9') ? throw lexer.Unexpected("a whole number")
        : int.TryParse(lexer.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= MaxNumeral ? number
        : throw lexer.Error($"the number {Lexer.Cite(lexer.Text)} is above the limit of {MaxNumeral}");

    /// <summary>The <c>#x41</c> of <c>(_ char #x41)</c>, which the lexer is on.</summary>
    public static int ReadCodePoint(Lexer lexer) =>
        lexer.Token == Token.Word && lexer.Text is ['#', 'x', .. var digits] && TryHex(digits, out var character)
            ? character
            : throw lexer.Unexpected("a code point from #x0 to #x2FFFF");

    public static string Write(IEnumerable<int> characters) => "\"" + string.Concat(characters.Select(character => character switch
    {
        '"' => "\"\"",
        >= ' ' and <= '~' and not '\\' => ((char)character).ToString(),
        _ => $"\\u{{{character:x}}}",
    })) + "\"";

    public static string WriteSymbol(string name) => NeedsBars(name) ? $"|{name}|" : name;

    private static bool NeedsBars(string name)
    {
        if (name.Length == 0 || ReservedWords.Contains(name))
            return true;

        // By the standard -1 is a symbol, but some solvers read it as a number.
        var looksLikeNumber = name is [>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..];
        return looksLikeNumber || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || "~!@$%^&*_-+=<>.?/".Contains(letter));
    }

    private static int TakeCharacter(Lexer lexer, ref ReadOnlySpan<char> rest)
    {
        var (character, length) = rest switch
        {
            ['"', ..] => ('"', 2),
            ['\r', '\n', ..] => ('\n', 2),
            ['\\', 'u', ..] => Escape(rest),
            [< '\u0080' and var ascii, ..] => (ascii, 1),
            _ => NonAscii(lexer, rest),
        };
        rest = rest[length..];
        return character;
    }

    /// <remarks>By the standard, a backslash that starts no valid escape is an ordinary character.</remarks>
    private static (int Character, int Length) Escape(ReadOnlySpan<char> rest)
    {
        if (rest is [_, _, '{', .. var inside])
        {
            var digits = inside[..Math.Min(inside.Length, MaxHexDigits + 1)].IndexOf('}');
            return digits > 0 && TryHex(inside[..digits], out var braced) ? (braced, digits + 4) : ('\\', 1);
        }
        return rest.Length >= 6 && TryHex(rest[2..6], out var bare) ? (bare, 6) : ('\\', 1);
    }

    private static (int Character, int Length) NonAscii(Lexer lexer, ReadOnlySpan<char> rest)
    {
        Rune.DecodeFromUtf16(rest, out var rune, out var length);
        return rune == Rune.ReplacementChar ? throw lexer.Error(@"this string is not valid UTF-8: save the file as UTF-8, or use \u{...}")
            : rune.Value > CharSet.MaxCodePoint ? throw lexer.Error("this string has a character above U+2FFFF, where SMT-LIB's end")
            : (rune.Value, length);
    }

    private static bool TryHex(ReadOnlySpan<char> digits, out int character) =>
        int.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out character)
        && digits.Length <= MaxHexDigits && character <= CharSet.MaxCodePoint;
}
