using System.Text.RegularExpressions;

namespace Qzy.Syntax;

internal enum GroupKind
{
    Plain,
    Atomic,
    Lookaround,
    GroupConditional,
    ExpressionConditional,
}

/// <summary>A group whose closing parenthesis is still to come, or the whole pattern. These link up into the parser's stack.</summary>
internal sealed class OpenGroup(OpenGroup? outer, int start, RegexOptions outerOptions)
{
    public const int NoGroup = -1;

    public readonly OpenGroup? Outer = outer;
    public readonly int Start = start;
    public readonly RegexOptions OuterOptions = outerOptions;

    /// <summary>The items so far of the alternative that is being read.</summary>
    public readonly List<Node> Items = [];

    public GroupKind Kind;
    public bool IsBehind;
    public bool IsNegated;

    /// <summary>The group that it captures into, or that a conditional asks about.</summary>
    public int Number = NoGroup;

    public int Uncapture = NoGroup;

    /// <summary>The test of an expression conditional, once it has been read.</summary>
    public Node? Test;

    private readonly List<Node> alternatives = [];

    public bool HasTooManyBranches => Kind is GroupKind.GroupConditional or GroupKind.ExpressionConditional && alternatives.Count > 2;

    public void EndAlternative(int position)
    {
        var items = Items.ToArray();
        Items.Clear();
        alternatives.Add(items.Length == 1 ? items[0] : new SequenceNode(items.Length == 0 ? new(position, position) : Over(items), items));
    }

    public Node Body()
    {
        var all = alternatives.ToArray();
        return all.Length == 1 ? all[0] : new AlternationNode(Over(all), all);
    }

    public Node Close(PatternSpan span) => Kind switch
    {
        GroupKind.Plain => new GroupNode(span, Body(), Number == NoGroup ? null : Number, Uncapture == NoGroup ? null : Uncapture),
        GroupKind.Atomic => new AtomicNode(span, Body()),
        GroupKind.Lookaround => new LookaroundNode(span, Body(), IsBehind, IsNegated),
        _ => CloseConditional(span),
    };

    private static PatternSpan Over(Node[] nodes) => new(nodes[0].Span.Start, nodes[nodes.Length - 1].Span.End);

    private Node CloseConditional(PatternSpan span)
    {
        if (alternatives.Count == 1)
            EndAlternative(span.End - 1);
        return Test is null
            ? new GroupConditionalNode(span, Number, alternatives[0], alternatives[1])
            : new ExpressionConditionalNode(span, Test, alternatives[0], alternatives[1]);
    }
}
