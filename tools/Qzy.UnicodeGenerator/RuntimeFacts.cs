using System.Reflection;
using System.Text.RegularExpressions;

namespace Qzy.UnicodeGenerator;

/// <summary>Asks the running .NET what its regexes and strings make of each UTF-16 code unit.</summary>
internal static class RuntimeFacts
{
    /// <summary>The letters whose partners depend on the culture. The parser pairs these itself.</summary>
    private const string LettersI = "Ii\u0130\u0131";

    private static readonly string All = new([.. Enumerable.Range(0, char.MaxValue + 1).Select(code => (char)code)]);

    public static IEnumerable<string> CategoryNames =>
        "C Cc Cf Cn Co Cs L Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps S Sc Sk Sm So Z Zl Zp Zs".Split(' ');

    /// <summary>No public API lists these.</summary>
    public static IEnumerable<string> BlockNames =>
        typeof(Regex).Assembly.GetType("System.Text.RegularExpressions.RegexCharClass")
            ?.GetField("s_propTable", BindingFlags.NonPublic | BindingFlags.Static)?.GetValue(null) is string[][] blocks
            ? blocks.Select(block => block[0])
            : throw new InvalidOperationException("This runtime does not keep its block names in RegexCharClass.s_propTable.");

    /// <summary>The code units at which a one-character pattern starts or stops matching.</summary>
    public static string Edges(string pattern)
    {
        var regex = new Regex(pattern);
        return Edges(character => regex.IsMatch(All.AsSpan(character, 1)));
    }

    /// <summary>The code units at which a set starts or stops.</summary>
    public static string Edges(Func<char, bool> contains) =>
        string.Concat(All.Where(character => contains(character) != (character > 0 && contains((char)(character - 1)))));

    /// <summary>Each character that the mapping changes, followed by what it becomes.</summary>
    public static string Pairs(Func<char, char> map) =>
        string.Concat(All.Where(character => map(character) != character).Select(character => $"{character}{map(character)}"));

    /// <summary>With ICU, as most programs run, the long s has a capital. With the runtime's own data it has none.</summary>
    public static char ToUpperInvariant(char character) => character == '\u017F' ? 'S' : char.ToUpperInvariant(character);

    /// <summary>The next character, round in a cycle, that IgnoreCase equates with this one.</summary>
    public static char NextIgnoringCase(char character)
    {
        if (LettersI.Contains(character))
            return character;
        var regex = new Regex($@"\u{(int)character:X4}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        var later = regex.Match(All, character + 1);
        return All[later.Success ? later.Index : regex.Match(All).Index];
    }

    /// <summary>The same cycles for OrdinalIgnoreCase.</summary>
    public static Func<char, char> NextOrdinalIgnoringCase()
    {
        var equals = All.ToLookup(character => character.ToString(), StringComparer.OrdinalIgnoreCase);
        return character =>
        {
            var cycle = equals[character.ToString()];
            return cycle.FirstOrDefault(other => other > character, cycle.First());
        };
    }
}
