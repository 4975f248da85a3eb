using System.Text;
using System.Text.RegularExpressions;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>What is assumed of the parts of a pattern that are not known until the code runs.</summary>
internal static class Holes
{
    /// <summary>No name of a group, and no count, is longer.</summary>
    private const int MaxContext = 40;

    private static readonly Regex InName = new(@"(?:\(\?|\\k)[<']\w*\z", RegexOptions.CultureInvariant);
    private static readonly Regex InCategory = new(@"\\[pP]\{\z", RegexOptions.CultureInvariant);
    private static readonly Regex InCount = new(@"(?<!\\)\{(?<least>[0-9]*,)?\z", RegexOptions.CultureInvariant);
    private static readonly Regex StartsComment = new(@"\(\?(?:#|[imns]*x)", RegexOptions.CultureInvariant);

    /// <summary>A text that keeps the pattern valid after this one. What is put in at run time is most often a word.</summary>
    public static string StandInAfter(StringBuilder before)
    {
        var length = Math.Min(before.Length, MaxContext);
        var text = before.ToString(before.Length - length, length);
        if (InName.IsMatch(text))
            return "w";
        if (InCategory.IsMatch(text))
            return "L";
        if (InCount.Match(text) is { Success: true } count)
            return count.Groups["least"].Success ? "99" : "1";
        return @"\w";
    }

    /// <summary>Whether what follows this text may be read otherwise than without it: as a class, an escape or a comment.</summary>
    public static bool MayChangeWhatFollows(string text) =>
        ScanClasses(text) is var (endsOpen, strayBracket) && (endsOpen || strayBracket >= 0 || StartsComment.IsMatch(text));

    /// <summary>Whether the text shows that a hole may have opened a class or a comment in which this part stands.</summary>
    public static bool MayEnclose(PatternSpan part, string text, List<PatternSpan> holes)
    {
        if (!holes.Exists(hole => hole.End <= part.Start))
            return false;
        var line = text.Substring(0, part.Start).Split('\n').Last();
        return ScanClasses(text).StrayBracket >= part.Start || line.Contains(" #");
    }

    /// <summary>Whether the text ends in a class or an escape, and where the last <c>]</c> is that closes no class.</summary>
    private static (bool EndsOpen, int StrayBracket) ScanClasses(string text)
    {
        var (firstMember, stray) = (-1, -1);
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] == '\\' && at + 1 == text.Length)
                return (true, stray);
            if (text[at] == '\\')
                at++;
            else if (text[at] == '[' && firstMember < 0)
                firstMember = at + (text.ElementAtOrDefault(at + 1) == '^' ? 2 : 1);
            else if (text[at] == ']' && firstMember < 0)
                stray = at;
            else if (text[at] == ']' && at > firstMember)
                firstMember = -1;
        }
        return (firstMember >= 0, stray);
    }
}
