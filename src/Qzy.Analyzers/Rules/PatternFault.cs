using System.Text;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>A finding in terms of the pattern's text, before it is placed in the source.</summary>
internal sealed record PatternFault(DiagnosticDescriptor Rule, FaultKind Kind, PatternSpan Span, string Message)
{
    public string? Example { get; init; }

    /// <summary>The repair, in the order of the text.</summary>
    public PatternEdit[] Edits { get; init; } = [];
}

internal sealed record PatternEdit(PatternSpan Span, string Text)
{
    public static PatternEdit Insert(int at, string text) => new(new PatternSpan(at, at), text);

    public static string Apply(string pattern, PatternEdit[] edits)
    {
        var text = new StringBuilder(pattern);
        for (var i = edits.Length - 1; i >= 0; i--)
            text.Remove(edits[i].Span.Start, edits[i].Span.Length).Insert(edits[i].Span.Start, edits[i].Text);
        return text.ToString();
    }
}
