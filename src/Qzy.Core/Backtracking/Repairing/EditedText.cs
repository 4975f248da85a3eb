using Qzy.Syntax;

namespace Qzy.Backtracking.Repairing;

/// <summary>A pattern's text after some rounds of edits. It knows where each character came from, and so what they add up to.</summary>
internal sealed class EditedText
{
    private const int Inserted = -1;

    private readonly int originalLength;

    /// <summary>For each character, its position in the original, or <see cref="Inserted"/>.</summary>
    private readonly List<int> sources;

    public EditedText(string original)
        : this(original, [.. Enumerable.Range(0, original.Length)], original.Length)
    {
    }

    private EditedText(string text, List<int> sources, int originalLength)
    {
        Text = text;
        this.sources = sources;
        this.originalLength = originalLength;
    }

    public string Text { get; }

    /// <param name="edits">Edits of <see cref="Text"/>, in its order.</param>
    public EditedText After(IEnumerable<PatternEdit> edits)
    {
        var edited = new List<int>(sources);
        foreach (var (span, text) in edits.Reverse())
        {
            edited.RemoveRange(span.Start, span.Length);
            edited.InsertRange(span.Start, Enumerable.Repeat(Inserted, text.Length));
        }
        return new EditedText(PatternEdit.Apply(Text, edits), edited, originalLength);
    }

    /// <summary>The edits that make this text of the original, in the order of the text. None touches another.</summary>
    public List<PatternEdit> AllEdits()
    {
        var edits = new List<PatternEdit>();
        int oldStart = 0, newStart = 0;
        for (var position = 0; position <= Text.Length; position++)
        {
            var source = position < Text.Length ? sources[position] : originalLength;
            if (source == Inserted)
                continue;
            if (source > oldStart || position > newStart)
                edits.Add(new PatternEdit(new PatternSpan(oldStart, source), Text.Substring(newStart, position - newStart)));
            (oldStart, newStart) = (source + 1, position + 1);
        }
        return edits;
    }
}
