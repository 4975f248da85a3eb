using System.Text.RegularExpressions;
using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>Small questions about the nodes of a pattern.</summary>
internal static class PatternShape
{
    /// <summary>
    /// The code in this folder recurses on a pattern's tree. Patterns that people write nest a dozen deep.
    /// </summary>
    private const int MaxDepth = 100;

    public static readonly CharSet AsciiLettersAndDigits =
        CharSet.Range('0', '9') | CharSet.Range('A', 'Z') | CharSet.Range('a', 'z');

    /// <summary>Well-known ways to write a whole regex that never matches, besides those like <c>a^</c> and <c>$a</c>.</summary>
    private static readonly string[] NeverMatchingIdioms = [@"^\b$", @"\b\B", @"\B\b"];

    private static CharSet LettersAndDigits => field ??= CharClasses.Word - CharSet.Of('_');

    /// <summary>Whether the tree is too deep for anything that recurses on it. Ask this first.</summary>
    public static bool IsTooDeep(this PatternTree tree) => tree.Root.Depth > MaxDepth;

    public static bool IsRightToLeft(this PatternTree tree) => (tree.Options & RegexOptions.RightToLeft) != 0;

    /// <summary>Whether IgnoreCase is among the options, or what may be an inline option names it.</summary>
    public static bool MayIgnoreCase(this PatternTree tree)
    {
        return (tree.Options & RegexOptions.IgnoreCase) != 0 || tree.Text.Split(["(?"], StringSplitOptions.None).Skip(1).Any(NamesIt);

        static bool NamesIt(string group) =>
            group.TakeWhile(option => char.IsLetter(option) || option is '+' or '-').Any(option => option is 'i' or 'I');
    }

    public static string TextOf(this PatternTree tree, PatternSpan span) =>
        tree.Text.Substring(span.Start, span.Length);

    public static bool Contains(this PatternSpan outer, PatternSpan inner) =>
        outer.Start <= inner.Start && inner.End <= outer.End;

    public static bool Overlaps(this PatternSpan one, PatternSpan other) =>
        one.Start < other.End && other.Start < one.End;

    /// <summary>Whether the node, or one below it, passes the test.</summary>
    public static bool Has(this Node node, Func<Node, bool> test)
    {
        foreach (var child in node.Children)
        {
            if (child.Has(test))
                return true;
        }
        return test(node);
    }

    /// <summary>Whether the node can bar a match by anything but a wrong character.</summary>
    public static bool IsAssertion(this Node node) =>
        node is AnchorNode or LookaroundNode or AtomicNode or ExpressionConditionalNode or CharacterNode { Set.IsEmpty: true };

    public static bool HasAssertion(this Node node) => node.Has(static part => part.IsAssertion());

    public static bool HasCapture(this Node node) => node.Has(static part => part is GroupNode { Capture: not null });

    /// <summary>Whether it has <c>\G</c>, which holds wherever a search starts.</summary>
    public static bool HasSearchStart(this Node node) =>
        node.Has(static part => part is AnchorNode { Kind: Anchor.SearchStart });

    /// <summary>Whether it has <c>(?!)</c>, which is how one says "fail".</summary>
    public static bool HasFail(this Node node) =>
        node.Has(static part => part is LookaroundNode { IsNegated: true, Body: SequenceNode { Children: [] } });

    /// <summary>Of a pattern that matches nothing, whether its author means that.</summary>
    public static bool FailsOnPurpose(this PatternTree tree) =>
        tree.Root.HasFail() || NeverMatchingIdioms.Contains(tree.Text) || tree.IsOneCharacterBeyondAnchor();

    /// <summary><c>a^</c>, <c>$a</c>, <c>$.^</c> and the like.</summary>
    private static bool IsOneCharacterBeyondAnchor(this PatternTree tree)
    {
        var items = tree.Root.WithoutGroups().Items();
        if (Array.FindAll(items, item => item is not AnchorNode) is not [CharacterNode { Span.Length: 1 }])
            return false;
        return items[0].IsEndAnchor() || items[items.Length - 1].IsStartAnchor();
    }

    public static bool IsStartAnchor(this Node node) => node is AnchorNode { Kind: Anchor.Start or Anchor.LineStart };

    public static bool IsEndAnchor(this Node node) =>
        node is AnchorNode { Kind: Anchor.End or Anchor.EndOrFinalNewline or Anchor.LineEnd };

    /// <summary>Whether the node is one character, which may be a letter or a digit.</summary>
    public static bool MayBeLetterOrDigit(this Node node) =>
        node is CharacterNode one && !(one.Set & LettersAndDigits).IsEmpty;

    /// <summary>Whether nothing is written before the node, in the pattern or in its lookaround.</summary>
    public static bool IsFirst(this Node node) => node.IsAtEdge(items => items[0]);

    /// <summary>Whether nothing is written after the node, in the pattern or in its lookaround.</summary>
    public static bool IsLast(this Node node) => node.IsAtEdge(items => items[items.Length - 1]);

    /// <summary>Whether it is a start anchor that stands first, or an end anchor that stands last.</summary>
    public static bool IsAnchorInPlace(this Node node) =>
        node.IsStartAnchor() ? node.IsFirst() : node.IsEndAnchor() && node.IsLast();

    /// <summary>The items of a sequence. Any other node is a sequence of one.</summary>
    public static Node[] Items(this Node node) => node is SequenceNode ? node.Children : [node];

    public static IEnumerable<Node> SiblingsBefore(this Node node) =>
        node.Parent?.Children.TakeWhile(other => other != node) ?? [];

    public static IEnumerable<Node> SiblingsAfter(this Node node) =>
        node.Parent?.Children.SkipWhile(other => other != node).Skip(1) ?? [];

    public static Node WithoutGroups(this Node node)
    {
        while (node is GroupNode group)
            node = group.Body;
        return node;
    }

    /// <summary>
    /// The character that a node spells, as <c>a</c> and <c>\.</c> do. Null for a class, a dot or a code.
    /// </summary>
    public static char? LiteralOf(this PatternTree tree, Node node)
    {
        if (node is not CharacterNode or ClassNode)
            return null;
        var last = tree.Text[node.Span.End - 1];
        return node.Span.Length switch
        {
            1 when last != '.' => last,
            2 when !char.IsLetterOrDigit(last) => last,
            _ => null,
        };
    }

    public static bool IsBareDot(this PatternTree tree, Node node) =>
        node is CharacterNode { Span.Length: 1 } && tree.Text[node.Span.Start] == '.';

    /// <summary>The alternations, outer before inner.</summary>
    public static List<AlternationNode> Alternations(this PatternTree tree) =>
        tree.Text.IndexOf('|') < 0 ? [] : [.. tree.Root.DescendantsAndSelf().OfType<AlternationNode>()];

    /// <summary>Whether a search that starts in the middle of a text may look at what comes before its start.</summary>
    public static bool MayLookBeforeStart(this PatternTree tree) => tree.IsRightToLeft() || tree.Root.Has(LooksBack);

    /// <summary>
    /// The ends of a part's text at which the rest of the pattern must go on. At an end with nothing but optional items
    /// beyond it, a shorter text would give a match too.
    /// </summary>
    public static Anchoring EndsThatMustMeet(this Node part, PatternTree tree)
    {
        var start = HasOnlyOptional(part, SiblingsBefore) ? Anchoring.None : Anchoring.Start;
        var end = HasOnlyOptional(part, SiblingsAfter) && !tree.IsRightToLeft() ? Anchoring.None : Anchoring.End;
        return start | end;
    }

    private static bool HasOnlyOptional(Node part, Func<Node, IEnumerable<Node>> itemsBeside) =>
        part.Ancestors().Prepend(part).All(node => node.Parent switch
        {
            SequenceNode => itemsBeside(node).All(item => item is RepeatNode { Min: 0 }),
            RepeatNode repeat => repeat.Min <= 1,
            var parent => parent is null or GroupNode or AlternationNode,
        });

    private static bool IsAtEdge(this Node node, Func<Node[], Node> edgeOf)
    {
        for (; node.Parent is { } parent and not LookaroundNode; node = parent)
        {
            if (parent is SequenceNode && node != edgeOf(parent.Children))
                return false;
        }
        return true;
    }

    private static bool LooksBack(Node node) => node switch
    {
        LookaroundNode look => look.IsBehind,
        AnchorNode { Kind: not Anchor.SearchStart } => !node.IsEndAnchor() && !FollowsCharacter(node),
        _ => false,
    };

    private static bool FollowsCharacter(Node node) =>
        node.Ancestors()
            .Prepend(node)
            .Any(step => step.Parent is SequenceNode && step.SiblingsBefore().Any(TakesCharacter));

    private static bool TakesCharacter(Node node) => node switch
    {
        CharacterNode => true,
        SequenceNode or GroupNode or AtomicNode or RepeatNode { Min: > 0 } => node.Children.Any(TakesCharacter),
        AlternationNode => node.Children.All(TakesCharacter),
        _ => false,
    };
}
