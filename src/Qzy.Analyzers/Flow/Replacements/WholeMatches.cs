using System.Text.RegularExpressions;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Replacements;

/// <summary>Tells whether a regex leaves none of one given text, as <c>&lt;[^&gt;]*&gt;</c> leaves no "&lt;br&gt;".</summary>
internal static class WholeMatches
{
    private const int MaxLength = 32;

    /// <summary>True only with a proof that the result of the edit does not have the text.</summary>
    public static bool RemoveAll(Edit edit, string text, PathSolver solver)
    {
        if (edit.Regex is not { Pattern: var pattern } || !IgnoresSurroundings(pattern) || pattern.Search.Contains(text) != true)
            return false;
        if (!Stencil.Of(text, ignoresCase: false).MayBeMadeBy(edit.New))
            return true;
        return edit.New is "" && text.Length <= MaxLength && SwallowsEachStart(pattern.Tree, text, solver);
    }

    /// <summary>Whether it matches a text wherever that stands, and never matches nothing.</summary>
    private static bool IgnoresSurroundings(Pattern pattern) =>
        !pattern.Tree.IsTooDeep()
        && !pattern.Tree.DependsOnCulture
        && !pattern.Tree.Root.Has(static node =>
            node is not (CharacterNode or SequenceNode or AlternationNode or RepeatNode or GroupNode { Uncapture: null }))
        && pattern.Search.Contains("") == false;

    /// <summary>
    /// To take out a match joins its two sides, which may make the text anew. Then a start of the text stood just before that match.
    /// But in "&lt;b&lt;i&gt;r&gt;" the search would have matched at that start already, so it would not be left.
    /// </summary>
    private static bool SwallowsEachStart(PatternTree tree, string text, PathSolver solver)
    {
        var starts = string.Join("|", Enumerable.Range(1, text.Length - 1).Select(length => Regex.Escape(text.Substring(0, length))));
        if (tree.IsRightToLeft()
            || !Pattern.TryParse($@"\A(?-i:{starts})(?:{tree.Text})\z", tree.Options, out var startAndMatch, out _)
            || !Pattern.TryParse($@"\A(?:{tree.Text})", tree.Options, out var matchAtStart, out _))
        {
            return false;
        }

        var input = Unknown.AnyString();
        return solver.Refutes(input.Ask(TextQuestion.IsIn(startAndMatch.Search)) & !input.Ask(TextQuestion.IsIn(matchAtStart.Search)));
    }
}
