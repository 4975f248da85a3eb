using System.Text;
using Qzy.Syntax;

namespace Qzy;

/// <summary>Puts other text in the place of a part of a pattern.</summary>
internal sealed record PatternEdit(PatternSpan Span, string Text)
{
    public static PatternEdit Insert(int at, string text) => new(new PatternSpan(at, at), text);

    public static PatternEdit Delete(int start, int end) => new(new PatternSpan(start, end), "");

    /// <summary>Makes a lazy loop greedy, and a greedy one lazy.</summary>
    public static PatternEdit SwitchGreed(RepeatNode loop) =>
        loop.IsLazy ? Delete(loop.Span.End - 1, loop.Span.End) : Insert(loop.Span.End, "?");

    /// <summary>The pattern's text after the edits, which must be in the order of the text.</summary>
    public static string Apply(string pattern, IEnumerable<PatternEdit> edits)
    {
        var text = new StringBuilder(pattern);
        foreach (var edit in edits.Reverse())
            text.Remove(edit.Span.Start, edit.Span.Length).Insert(edit.Span.Start, edit.Text);
        return text.ToString();
    }

    /// <summary>The pattern after the edits, under the same options. Null if it is no longer valid.</summary>
    public static Pattern? Apply(PatternTree tree, params IEnumerable<PatternEdit> edits) =>
        Pattern.TryParse(Apply(tree.Text, edits), tree.Options, out var edited, out _) ? edited : null;
}
