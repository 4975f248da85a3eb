using System.Globalization;
using System.Text.RegularExpressions;

namespace Qzy.RuntimeProbe;

/// <summary>The questions about one character on whose answers the analyzer relies.</summary>
internal static class CharacterFacts
{
    public static readonly string CodeUnits = new([.. Enumerable.Range(0, char.MaxValue + 1).Select(code => (char)code)]);

    /// <summary>One for each way of pairing the letter I.</summary>
    private static readonly string[] Cultures = ["", "en-US", "tr-TR"];

    private static readonly string[] Categories =
        "Cc Cf Cn Co Cs Ll Lm Lo Lt Lu Mc Me Mn Nd Nl No Pc Pd Pe Pf Pi Po Ps Sc Sk Sm So Zl Zp Zs".Split(' ');

    private static readonly Func<char, bool>[] Tests =
    [
        char.IsDigit, char.IsLetter, char.IsLetterOrDigit, char.IsUpper, char.IsLower, char.IsWhiteSpace, char.IsPunctuation,
        char.IsSymbol, char.IsSeparator, char.IsNumber, char.IsControl,
    ];

    /// <summary>Each answer must be read before the next fact is taken, which may change the current culture.</summary>
    public static IEnumerable<(string Name, Func<char, string> Answer)> All() =>
        Classes().Concat(Cultures.SelectMany(CasingIn));

    private static IEnumerable<(string, Func<char, string>)> Classes()
    {
        var categories = Array.ConvertAll(Categories, name => new Regex($@"\p{{{name}}}"));
        yield return ("category", character => Categories[Array.FindIndex(categories, one => one.IsMatch(character.ToString()))]);

        foreach (var options in new[] { RegexOptions.None, RegexOptions.ECMAScript })
        {
            foreach (var pattern in new[] { @"\w", @"\d", @"\s", @"\b" })
                yield return ($"{pattern} {options}", YesOrNo(new Regex(pattern, options).IsMatch));
        }

        foreach (var test in Tests)
            yield return (test.Method.Name, YesOrNo(text => test(text[0])));
        yield return ("Trim", YesOrNo(text => text.Trim().Length == 0));
        yield return ("IsNullOrWhiteSpace", YesOrNo(string.IsNullOrWhiteSpace));

        var equals = CodeUnits.ToLookup(character => character.ToString(), StringComparer.OrdinalIgnoreCase);
        yield return ("OrdinalIgnoreCase", character => Others(character, equals[character.ToString()]));
        yield return ("char.ToLowerInvariant", character => Others(character, [char.ToLowerInvariant(character)]));
        yield return ("char.ToUpperInvariant", character => Others(character, [char.ToUpperInvariant(character)]));
    }

    private static IEnumerable<(string, Func<char, string>)> CasingIn(string name)
    {
        var culture = CultureInfo.CurrentCulture = new CultureInfo(name);
        yield return ($"ToLower {name}", character => Others(character, character.ToString().ToLower(culture)));
        yield return ($"ToUpper {name}", character => Others(character, character.ToString().ToUpper(culture)));

        // The rest is East Asian, surrogates and private use. It has no case, and would take most of the time.
        var mayHaveCase = string.Concat(CodeUnits.Where(unit => unit is < '\u3000' or (>= '\uA640' and < '\uAC00') or >= '\uFB00'));
        yield return ($"IgnoreCase {name}", character => mayHaveCase.IndexOf(character) < 0 ? "" : Others(character, Found(character)));

        // Anchored patterns and compiled ones have shortcuts of their own for ASCII letters.
        foreach (var options in new[] { RegexOptions.None, RegexOptions.Compiled, RegexOptions.Compiled | RegexOptions.CultureInvariant })
            yield return ($"IgnoreCase anchored {options} {name}", letter => Others(letter, MatchedAtStart(letter, options)));

        IEnumerable<char> Found(char character) => new Regex($@"\u{(int)character:X4}", RegexOptions.IgnoreCase)
            .Matches(mayHaveCase).Cast<Match>().Select(match => match.Value[0]);

        IEnumerable<char> MatchedAtStart(char letter, RegexOptions options)
        {
            if (letter is < 'a' or > 'z')
                return [];
            var regex = new Regex($"^{letter}", RegexOptions.IgnoreCase | options);
            return mayHaveCase.Where(other => regex.IsMatch(other.ToString()));
        }
    }

    private static Func<char, string> YesOrNo(Func<string, bool> test) => character => test(character.ToString()) ? "yes" : "no";

    /// <summary>The characters other than this one, as "=0041=212A".</summary>
    private static string Others(char character, IEnumerable<char> related) =>
        string.Concat(related.Where(other => other != character).Select(other => $"={(int)other:X4}"));
}
