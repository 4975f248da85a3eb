using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.CodeFixes.Checks;

/// <summary>Judges an edit of a pattern that a browser runs too.</summary>
internal static class JavaScript
{
    /// <summary>Syntax that it refuses, or reads as plain text. Older browsers lack lookbehind.</summary>
    private static readonly string[] ForeignSyntax = ["(?>", "(?<", "-[", @"\p", @"\P", @"\A", @"\z", @"\Z"];

    /// <summary>Whether the edit brings no foreign syntax, and also changes nothing where <c>\w</c> and <c>\d</c> are ASCII.</summary>
    public static bool ReadsAlike(PatternTree old, string edited, MatchUse use, Budget budget)
    {
        if (Array.Exists(ForeignSyntax, syntax => Count(syntax, edited) > Count(syntax, old.Text)))
            return false;
        var options = RegexOptions.ECMAScript | (old.Options & (RegexOptions.IgnoreCase | RegexOptions.Multiline));
        return Pattern.TryParse(old.Text, options, out var before, out _)
            && Pattern.TryParse(edited, options, out var after, out _)
            && MatchComparer.Compare(before.Tree, after.Tree, use, budget).Holds == true;
    }

    private static int Count(string part, string text) => text.Split([part], StringSplitOptions.None).Length - 1;
}
