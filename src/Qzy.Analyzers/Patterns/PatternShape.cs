using System.Text.RegularExpressions;
using Qzy.Syntax;

namespace Qzy.Analyzers.Patterns;

/// <summary>Small questions about the nodes of a pattern.</summary>
internal static class PatternShape
{
    public static readonly CharSet LettersAndDigits = new(['0', '9' + 1, 'A', 'Z' + 1, 'a', 'z' + 1]);

    public static string TextOf(this PatternTree tree, PatternSpan span) => tree.Text.Substring(span.Start, span.Length);

    public static bool Contains(this PatternSpan outer, PatternSpan inner) => outer.Start <= inner.Start && inner.End <= outer.End;

    public static bool IsRightToLeft(this PatternTree tree) => (tree.Options & RegexOptions.RightToLeft) != 0;

    /// <summary>Whether the node, or one below it, passes the test. It recurses, so the depth must have been checked.</summary>
    public static bool Has(this Node node, Func<Node, bool> test)
    {
        foreach (var child in node.Children)
        {
            if (child.Has(test))
                return true;
        }
        return test(node);
    }

    /// <summary>Whether a way through the node can be barred by anything but a wrong character.</summary>
    public static bool HasAssertion(this Node node) => node.Has(static part =>
        part is AnchorNode or LookaroundNode or AtomicNode or ExpressionConditionalNode or CharacterNode { Set.IsEmpty: true });

    public static bool HasCapture(this Node node) => node.Has(static part => part is GroupNode { Capture: not null });

    public static bool IsStartAnchor(this Node node) => node is AnchorNode { Kind: Anchor.Start or Anchor.LineStart };

    public static bool IsEndAnchor(this Node node) => node is AnchorNode { Kind: Anchor.End or Anchor.EndOrFinalNewline or Anchor.LineEnd };

    /// <summary>The items of a sequence. Any other node is a sequence of one.</summary>
    public static Node[] Items(this Node node) => node is SequenceNode ? node.Children : [node];

    public static Node WithoutGroups(this Node node)
    {
        while (node is GroupNode group)
            node = group.Body;
        return node;
    }

    /// <summary>The character that a node spells, as <c>a</c> and <c>\.</c> do. Null for a class, a shorthand or a code.</summary>
    public static char? LiteralOf(this PatternTree tree, Node node) => node switch
    {
        not CharacterNode or ClassNode => null,
        { Span.Length: 1 } when tree.Text[node.Span.Start] is not '.' and var plain => plain,
        { Span.Length: 2 } when tree.Text[node.Span.Start + 1] is var escaped && !char.IsLetterOrDigit(escaped) => escaped,
        _ => null,
    };

    /// <summary>Whether nothing is written before the node, or after it, on its way through the pattern or its lookaround.</summary>
    public static bool IsAtEdge(this Node node, bool atStart)
    {
        for (; node.Parent is { } parent and not LookaroundNode; node = parent)
        {
            if (parent is SequenceNode && node != parent.Children[atStart ? 0 : parent.Children.Length - 1])
                return false;
        }
        return true;
    }

    /// <summary>The alternations, outer before inner.</summary>
    public static List<AlternationNode> Alternations(this PatternTree tree) =>
        tree.Text.IndexOf('|') < 0 ? [] : [.. tree.Root.DescendantsAndSelf().OfType<AlternationNode>()];
}
