using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Conflicts;

namespace Qzy.Analyzers.Reporting;

/// <summary>Tells whether the literal of a dead test is nearly one that is written above it, as "DELTE" is after "DELETE".</summary>
internal static class MistypedLiteral
{
    /// <summary>Shorter words are alike by chance.</summary>
    private const int MinLength = 4;

    /// <summary>Each word of the test is held against each word above it. People write fewer than these.</summary>
    private const int MaxWords = 5, MaxCompared = 200;

    private static readonly Regex Word = new($@"\p{{L}}{{{MinLength},}}", RegexOptions.CultureInvariant);

    public static bool IsIn(Conflict conflict)
    {
        var test = conflict.TextTest.Syntax;
        if (!conflict.Decided.NeverMatches || LiteralsIn(test).ToList() is not [var written])
            return false;

        var above = Enclosing.Member(test).DescendantTokens().TakeWhile(token => token.SpanStart < test.SpanStart);
        var patterns = conflict.Guards.Select(guard => guard.Search?.Regex.Tree.Text).OfType<string>();
        var others = patterns.Concat(above.Where(IsString).Select(token => token.ValueText)).Take(MaxCompared).ToList();
        if (others.Exists(other => LacksFirstSignOf(other, written)))
            return true;
        var otherWords = others.SelectMany(WordsOf).Take(MaxCompared).ToList();
        return WordsOf(written).Take(MaxWords).Any(word => otherWords.Exists(other => AreNear(word, other)));
    }

    private static IEnumerable<string> LiteralsIn(SyntaxNode code) =>
        code.DescendantTokens().Where(IsString).Select(token => token.ValueText);

    private static bool IsString(SyntaxToken token) => token is { Value: string, Parent: LiteralExpressionSyntax };

    private static IEnumerable<string> WordsOf(string text) => Word.Matches(text).Cast<Match>().Select(match => match.Value);

    /// <summary>As "api/health" does after "/api/".</summary>
    private static bool LacksFirstSignOf(string other, string written) =>
        other.Length >= MinLength && !char.IsLetterOrDigit(other[0]) && written.StartsWith(other.Substring(1), StringComparison.Ordinal);

    /// <summary>One slip apart, or the long and the short form of a word, as "WARNING" and "WARN" are.</summary>
    private static bool AreNear(string one, string other)
    {
        if (one == other)
            return false;
        var oneStartsOther = one.StartsWith(other, StringComparison.Ordinal) || other.StartsWith(one, StringComparison.Ordinal);
        return oneStartsOther || Spelling.NearMiss(one, [other]) is not null;
    }
}
