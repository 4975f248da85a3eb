using Qzy.Syntax;

namespace Qzy.Tests.Matches;

/// <summary>Small edits of a pattern, of the kinds that change its groups or the order of its choices.</summary>
internal sealed class RandomEdits(Random random)
{
    private static readonly string[] Captures = ["(", "(", "(", "(?<x>"];
    private static readonly string[] Quantifiers =
        ["*", "+", "?", "{2}", "{1,2}", "{0,2}", "{2,}", "{2,4}", "*?", "+?", "??", "{1,3}?", "{2,}?"];

    public string AddGroup(string pattern) => Replace(pattern, (_, text) => $"{Pick(Captures)}{text})");

    public string Edit(string pattern) => Replace(pattern, (node, text) => (random.Next(8), node) switch
    {
        (0 or 1, _) => $"(?>{text})",
        (2, _) => $"(?:{text}){Pick(Quantifiers)}",
        (3, _) => Pick([$"(?:{text}|)", $"(?:|{text})", $"(?:{text}|{text})", $"(?={text})(?:{text})", $"(?:{text})(?<={text})"]),
        (4 or 5, RepeatNode loop) => TextOf(loop.Body, pattern) + Pick(Quantifiers),
        (6, RepeatNode { IsLazy: true }) => text[..^1],
        (6, RepeatNode) => text + "?",
        (_, RepeatNode or GroupNode or AtomicNode) => $"(?:{TextOf(node.Children[0], pattern)})",
        (_, AlternationNode) => string.Join("|", node.Children.Reverse().Select(branch => TextOf(branch, pattern))),
        _ => $"(?:{text}){Pick(Quantifiers)}",
    });

    private static string TextOf(Node node, string pattern) => pattern[node.Span.Start..node.Span.End];

    private string Replace(string pattern, Func<Node, string, string> edit)
    {
        var nodes = PatternParser.Parse(pattern, RegexOptions.None).Root.DescendantsAndSelf();
        var node = Pick([.. nodes.Where(node => node != (node.Parent as ExpressionConditionalNode)?.Test)]);
        var edited = pattern[..node.Span.Start] + edit(node, TextOf(node, pattern)) + pattern[node.Span.End..];
        return PatternParser.TryParse(edited, RegexOptions.None, Casing.NonTurkish, out _, out _) ? edited : pattern;
    }

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];
}
