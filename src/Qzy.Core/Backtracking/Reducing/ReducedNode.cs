using System.Text.RegularExpressions;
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

    /// <summary>
    /// Follows a leading loop of one class without a bound, which is in no capture. It consumes nothing and never fails. The interpreter
    /// and compiled code do the same here: if the position is beyond the attempt's noted start, that start is moved to it, and
    /// backtracking does not move it back. When the attempt fails, the search ends if the noted start is the end of the input, and
    /// otherwise goes on <em>one past</em> it. An attempt that fails the loop's minimum never comes here.
    /// </summary>
    /// <remarks>
    /// The interpreter comes here after each character of a lazy loop. Compiled code does not: a lazy loop of all characters, or all
    /// but one, jumps to the next place where the literal after it could start, and fails at once if there is none. So compiled
    /// <c>.*?x</c> starts again at each position of a text without an x. Such a marker has <see cref="ReducedNode.Set"/> not empty:
    /// after the loop's first try, it notes only the positions before a character of that set.
    /// </remarks>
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

    /// <summary>The node that holds this one. The root has none.</summary>
    public ReducedNode? Parent;

    /// <summary>The options that it was written under. The runtime leaves neighbours apart if these differ.</summary>
    public RegexOptions Options;

    public CharSet Set = CharSet.Empty;
    public string Text = "";

    public int Min;

    /// <summary><see cref="RepeatNode.Unbounded"/> if there is no bound.</summary>
    public int Max;

    public Greed Greed;
    public Anchor Anchor;
    public bool IsNegated;

    /// <summary>The group that is captured into, referred to or asked about. It is -1 in <c>(?&lt;-name&gt;…)</c>.</summary>
    public int Group;

    /// <summary>For a balancing group, the group whose last capture it takes back.</summary>
    public int? Uncapture;

    /// <summary>How the runtime keeps <see cref="Set"/>, of a character or a loop over one.</summary>
    public RuntimeClass Class
    {
        get => field ?? RuntimeClass.Any;
        set => (field, Set) = (value, value.Set);
    }

    /// <summary>The first child, which is the only one of a loop, a group or a lookaround.</summary>
    public ReducedNode Body => Children[0];

    public ReducedNode LastChild => Children[Children.Count - 1];

    public bool HasClass => Kind is ReducedKind.Character or ReducedKind.CharacterLoop;

    /// <summary>Whether it is a text, or one literal character.</summary>
    public bool IsLiteral => Kind == ReducedKind.Text || (Kind == ReducedKind.Character && Class.Form == ClassForm.One);

    /// <summary>The characters of a node that <see cref="IsLiteral"/>.</summary>
    public string Literal => Kind == ReducedKind.Text ? Text : Class.Character.ToString();

    public bool IsLookahead => Kind == ReducedKind.Lookaround && !IsNegated && !IsBackward;

    public bool IsAssertion => Kind is ReducedKind.Anchor or ReducedKind.Lookaround or ReducedKind.SkipAhead;

    /// <summary>How many characters a node that <see cref="HasClass"/> takes at least.</summary>
    public int LeastCount => Kind == ReducedKind.Character ? 1 : Min;

    public bool HasOptionsOf(ReducedNode other) => Options == other.Options && IsBackward == other.IsBackward;

    /// <summary>Whether this node, or one below it, passes the test.</summary>
    public bool Has(Predicate<ReducedNode> test)
    {
        var pending = new Stack<ReducedNode>([this]);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            if (test(node))
                return true;
            node.Children.ForEach(pending.Push);
        }
        return false;
    }

    /// <summary>A new node with the origin and options of this one.</summary>
    public ReducedNode Sibling(ReducedKind otherKind) => new(otherKind, Origin) { Options = Options, IsBackward = IsBackward };

    /// <summary>Adds a child as it is, without reducing it.</summary>
    public void Adopt(ReducedNode child)
    {
        child.Parent = this;
        Children.Add(child);
    }

    public void BecomeLoop(int min, int max, Greed greed) => (Kind, Min, Max, Greed) = (ReducedKind.CharacterLoop, min, max, greed);

    /// <summary>Turns this into the kind that suits the text: empty, a character or a text.</summary>
    public void BecomeLiteral(string literal)
    {
        (Kind, Text, Set, Min, Max, Greed) = (ReducedKind.Empty, "", CharSet.Empty, 0, 0, Greed.Greedy);
        Children.Clear();
        if (literal.Length == 1)
            (Kind, Class) = (ReducedKind.Character, RuntimeClass.Of(literal[0]));
        else if (literal.Length > 1)
            (Kind, Text) = (ReducedKind.Text, literal);
    }

    /// <summary>What ends this node, inside any sequences and captures.</summary>
    public ReducedNode Tail()
    {
        var node = this;
        while (node.Kind is ReducedKind.Sequence or ReducedKind.Capture)
            node = node.LastChild;
        return node;
    }
}
