using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

internal enum ReducedKind
{
    /// <summary>Matches the empty string.</summary>
    Empty,

    /// <summary>Never matches.</summary>
    Nothing,

    /// <summary>One character of <see cref="ReducedNode.Set"/>.</summary>
    Character,

    /// <summary>The characters of <see cref="ReducedNode.Text"/>, which is in the order of the input even when read backward.</summary>
    Text,

    /// <summary>A loop over one character of <see cref="ReducedNode.Set"/>. It has no child.</summary>
    CharacterLoop,

    /// <summary>A loop over its child. It is greedy or lazy.</summary>
    Loop,

    /// <summary>Its children, in the order in which they are matched: backward, that is the reverse of the pattern's.</summary>
    Sequence,

    Alternation,
    Capture,
    Atomic,
    Lookaround,
    Anchor,
    Backreference,

    /// <summary>Its children are the branches for yes and for no.</summary>
    GroupConditional,

    /// <summary>Its children are the test, which consumes nothing, and the branches for yes and for no.</summary>
    ExpressionConditional,

    /// <summary>Follows a leading loop. If this attempt fails, the search goes on from the furthest position at which it came here.</summary>
    SkipAhead,
}

/// <summary>In which order a loop tries its counts.</summary>
internal enum Greed
{
    Greedy,
    Lazy,

    /// <summary>Takes all that it can, and gives nothing back.</summary>
    Atomic,
}

/// <summary>A part of a pattern as the matcher runs it, after the runtime's optimiser. Each kind uses only some of the members.</summary>
internal sealed class ReducedNode(ReducedKind kind, Node origin)
{
    public ReducedKind Kind = kind;

    /// <summary>The written part that it stands for. That of a loop is a <see cref="RepeatNode"/> wherever one went into it.</summary>
    public Node Origin = origin;

    public List<ReducedNode> Children = [];

    /// <summary>Whether it reads from right to left: under RightToLeft, or in a lookbehind. A lookaround reads as its body does.</summary>
    public bool IsBackward;

    public CharSet Set = CharSet.Empty;
    public string Text = "";

    public int Min;

    /// <summary><see cref="RepeatNode.Unbounded"/> if there is no bound.</summary>
    public int Max;

    public Greed Greed;
    public Anchor Anchor;
    public bool IsNegated;

    /// <summary>The group that is captured into, referred to or asked about.</summary>
    public int Group;
}
