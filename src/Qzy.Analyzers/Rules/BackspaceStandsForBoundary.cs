using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY1004: in a literal that is not verbatim, C# turns <c>\b</c> into a backspace before the regex sees it.</summary>
internal static class BackspaceStandsForBoundary
{
    public static void Check(Inspection inspection)
    {
        var tree = inspection.Tree;
        if (tree.Text.IndexOf('\b') < 0)
            return;

        // Code that cleans up terminal output means its backspaces: it repeats them, lists them, or has no word to look for.
        var nodes = tree.Root.DescendantsAndSelf().OfType<CharacterNode>().ToList();
        var backspaces = nodes.FindAll(node => tree.LiteralOf(node) == '\b' && node.Span.Length == 1);
        if (backspaces.Count != tree.Text.Count(character => character == '\b')
            || backspaces.Exists(node => node.Parent is RepeatNode)
            || nodes.Exists(node => node.Set.Equals(CharSet.Of('\e')))
            || !nodes.Exists(node => !node.Set.Contains('\b') && !(node.Set & (CharClasses.Word - CharSet.Of('_'))).IsEmpty))
        {
            return;
        }

        var edits = backspaces.Select(node => new PatternEdit(node.Span, @"\b")).ToArray();
        var missed = inspection.Edited(edits) is { } intended
            ? inspection.Example(inspection.Matches(intended) & !inspection.Matches(inspection.Pattern))
            : null;
        const string Message = @"""\b"" is a backspace here, not a word boundary; write ""\\b"", or use a verbatim string";
        inspection.Faults.Add(
            new(Descriptors.Misleading, FaultKind.Backspace, backspaces[0].Span, Message) { Example = missed, Edits = edits });
    }
}
