using System.Runtime.CompilerServices;

namespace Qzy.Syntax;

/// <summary>A stretch of the pattern's text, from <paramref name="Start"/> up to but not including <paramref name="End"/>.</summary>
internal readonly record struct PatternSpan(int Start, int End)
{
    public int Length => End - Start;
}

/// <summary>
/// A part of a pattern, as written. Options are already applied: a node means the same wherever it stands.
/// A tree may be as deep as its pattern is long, so walk it with a stack, or check <see cref="Depth"/> first.
/// </summary>
internal abstract class Node
{
    protected Node(PatternSpan span, params Node[] children)
    {
        Span = span;
        Children = children;
        foreach (var child in children)
        {
            child.Parent = this;
            Depth = Math.Max(Depth, child.Depth + 1);
        }
    }

    public readonly PatternSpan Span;

    /// <summary>In the order of the text.</summary>
    public readonly Node[] Children;

    public Node? Parent { get; private set; }

    /// <summary>The length of the longest path down to a leaf.</summary>
    public readonly int Depth;

    /// <summary>The nodes that hold this one, from the parent outward.</summary>
    public IEnumerable<Node> Ancestors()
    {
        for (var outer = Parent; outer is not null; outer = outer.Parent)
            yield return outer;
    }

    /// <summary>What is left without the parentheses around it that capture nothing.</summary>
    public Node Ungrouped()
    {
        var node = this;
        while (node is GroupNode { Capture: null, Uncapture: null } group)
            node = group.Body;
        return node;
    }

    /// <summary>False only if every match of it takes a character.</summary>
    public bool MayBeEmpty()
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return this switch
        {
            CharacterNode => false,
            AlternationNode => Children.Any(child => child.MayBeEmpty()),
            SequenceNode or GroupNode or AtomicNode or RepeatNode { Min: > 0 } => Children.All(child => child.MayBeEmpty()),
            _ => true,
        };
    }

    /// <summary>This node and all below it, in the order of the text.</summary>
    public IEnumerable<Node> DescendantsAndSelf()
    {
        var pending = new Stack<Node>();
        pending.Push(this);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            yield return node;
            for (var i = node.Children.Length - 1; i >= 0; i--)
                pending.Push(node.Children[i]);
        }
    }
}

/// <summary>Its children, one after another. With none, it matches the empty string. Never has just one.</summary>
internal sealed class SequenceNode(PatternSpan span, Node[] items) : Node(span, items);

/// <summary>Two or more alternatives, tried from left to right.</summary>
internal sealed class AlternationNode(PatternSpan span, Node[] alternatives) : Node(span, alternatives);

/// <summary>One character out of a set: a literal, an escape, a dot or a class. IgnoreCase is already in the set.</summary>
internal class CharacterNode(PatternSpan span, CharSet set) : Node(span)
{
    public readonly CharSet Set = set;
}

internal sealed class RepeatNode(PatternSpan span, Node body, int min, int max, bool isLazy) : Node(span, body)
{
    /// <summary>The <see cref="Max"/> of <c>*</c>, <c>+</c> and <c>{n,}</c>, as in .NET.</summary>
    public const int Unbounded = int.MaxValue;

    public Node Body => Children[0];
    public readonly int Min = min;
    public readonly int Max = max;
    public readonly bool IsLazy = isLazy;
}

/// <summary>Parentheses that group, and may capture.</summary>
internal sealed class GroupNode(PatternSpan span, Node body, int? capture, int? uncapture) : Node(span, body)
{
    public Node Body => Children[0];

    /// <summary>The number of the group that it captures into.</summary>
    public int? Capture { get; } = capture;

    /// <summary>For a balancing group, the number of the group whose last capture it takes back.</summary>
    public int? Uncapture { get; } = uncapture;
}

internal sealed class AtomicNode(PatternSpan span, Node body) : Node(span, body)
{
    public Node Body => Children[0];
}

internal sealed class LookaroundNode(PatternSpan span, Node body, bool isBehind, bool isNegated) : Node(span, body)
{
    public Node Body => Children[0];
    public bool IsBehind { get; } = isBehind;
    public bool IsNegated { get; } = isNegated;
}

internal enum Anchor
{
    /// <summary><c>\A</c>, and <c>^</c> without Multiline.</summary>
    Start,

    /// <summary><c>\z</c>.</summary>
    End,

    /// <summary><c>\Z</c>, and <c>$</c> without Multiline.</summary>
    EndOrFinalNewline,

    LineStart,
    LineEnd,

    /// <summary><c>\G</c>.</summary>
    SearchStart,

    Boundary,
    NonBoundary,
    EcmaBoundary,
    EcmaNonBoundary,
}

internal sealed class AnchorNode(PatternSpan span, Anchor kind) : Node(span)
{
    public readonly Anchor Kind = kind;

    /// <summary>Whether it is <c>\b</c> or <c>\B</c>.</summary>
    public bool IsWordBoundary => Kind >= Anchor.Boundary;
}

internal sealed class BackreferenceNode(PatternSpan span, int group, bool ignoresCase) : Node(span)
{
    public int Group { get; } = group;
    public bool IgnoresCase { get; } = ignoresCase;
}

/// <summary><c>(?(test)yes|no)</c>, where the test is an expression. A missing <see cref="No"/> is an empty sequence.</summary>
internal sealed class ExpressionConditionalNode(PatternSpan span, Node test, Node yes, Node no) : Node(span, test, yes, no)
{
    /// <summary>Tried without consuming, in the direction in which the conditional itself is matched. Often a lookaround.</summary>
    public Node Test => Children[0];

    public Node Yes => Children[1];
    public Node No => Children[2];
}

/// <summary><c>(?(group)yes|no)</c>, which asks whether the group has captured. A missing <see cref="No"/> is an empty sequence.</summary>
internal sealed class GroupConditionalNode(PatternSpan span, int group, Node yes, Node no) : Node(span, yes, no)
{
    public int Group { get; } = group;
    public Node Yes => Children[0];
    public Node No => Children[1];
}
