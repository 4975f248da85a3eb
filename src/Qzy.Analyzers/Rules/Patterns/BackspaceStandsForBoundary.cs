using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>In a literal that is not verbatim, C# turns <c>\b</c> into a backspace before the regex sees it.</summary>
internal sealed class BackspaceStandsForBoundary : TypoRule
{
    private const string Message =
        @"""\b"" is a backspace here, not a word boundary; write ""\\b"", or use a verbatim string";

    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection)
    {
        var tree = inspection.Tree;
        if (tree.Text.IndexOf('\b') < 0)
            yield break;

        var characters = tree.Root.DescendantsAndSelf().OfType<CharacterNode>().ToList();
        var backspaces = characters.FindAll(node => tree.TextOf(node.Span) == "\b");
        if (MeansBackspaces(tree, characters, backspaces))
            yield break;

        PatternEdit[] edits = [.. backspaces.Select(node => new PatternEdit(node.Span, @"\b"))];
        var missed = inspection.Edited(edits) is { } intended
            ? inspection.Example(intended, butNotBy: inspection.Pattern)
            : null;
        yield return Typo(FaultKind.Backspace, backspaces[0].Span, Message) with { Example = missed, Edits = edits };
    }

    /// <summary>
    /// Code that cleans up terminal output means them. It lists or repeats them, or looks for escapes and not for
    /// words.
    /// </summary>
    private static bool MeansBackspaces(
        PatternTree tree, List<CharacterNode> characters, List<CharacterNode> backspaces)
    {
        var someAreListed = backspaces.Count != tree.Text.Count(character => character == '\b');
        if (someAreListed || backspaces.Exists(node => node.Parent is RepeatNode))
            return true;
        var looksForWords = characters.Exists(node => node.MayBeLetterOrDigit() && !node.Set.Contains('\b'));
        return !looksForWords || characters.Exists(node => node.Set.Equals(CharSet.Of('\e')));
    }
}
