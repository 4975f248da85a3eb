using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>What the shape of a pattern tells of the parts that the matcher's order may leave nothing to.</summary>
/// <remarks>"Before" and "after" are in the order of matching, which RightToLeft reverses.</remarks>
internal sealed class Priorities(PatternTree tree)
{
    /// <summary>A look at one loop or group may go over the whole pattern. Only a generated one has more of them than this.</summary>
    public const int MaxParts = 100;

    private readonly bool isBackward = tree.IsRightToLeft();

    /// <summary>Whether the loop is lazy, and the match is sure to succeed as soon as it has had its least number of rounds.</summary>
    public bool IsFinalLazyLoop(RepeatNode loop)
    {
        if (!loop.IsLazy || loop.Min == loop.Max || loop.Body.MayBeEmpty())
            return false;
        return loop.Ancestors().All(EndsWithItsPart) && Followers(loop).All(AlwaysMatches);

        static bool EndsWithItsPart(Node outer) => outer is SequenceNode or AlternationNode or GroupNode { Uncapture: null }
            or AtomicNode or RepeatNode { Max: 1 };
    }

    /// <summary>The items that are matched after the node, the nearest first.</summary>
    public IEnumerable<Node> Followers(Node node) => node.Ancestors()
        .Prepend(node)
        .TakeWhile(part => part is not LookaroundNode)
        .Where(part => part.Parent is SequenceNode)
        .SelectMany(part => isBackward ? part.SiblingsBefore().Reverse() : part.SiblingsAfter());

    /// <summary>
    /// The loops that may keep a group empty, the likeliest first. This is only a guess, which spares the solver nearly all groups.
    /// A group that has no character to match is a marker, and is meant to be empty; and no order fills one in a negative lookaround.
    /// </summary>
    public List<RepeatNode> LoopsThatMayStarve(GroupNode group)
    {
        var mayBeEmpty = group.Body.MayBeEmpty();
        if (!mayBeEmpty && !group.Ancestors().Any(IsChoice))
            return [];
        if (FirstOf(group).IsEmpty || group.Ancestors().Any(around => around is LookaroundNode { IsNegated: true }))
            return [];

        var inner = mayBeEmpty ? group.DescendantsAndSelf().OfType<RepeatNode>() : [];
        var outer = group.Ancestors().OfType<RepeatNode>().ToList();
        return
        [
            .. inner.Concat(outer).Where(MayNeverStart),
            .. mayBeEmpty ? outer.Where(loop => IsGreedyAndUnbounded(loop) && loop.Body.MayBeEmpty()) : [],
            .. GreedyLoopsThatTakeItsStart(group),
        ];

        static bool IsChoice(Node node) => node is RepeatNode { Min: 0 } or AlternationNode or ExpressionConditionalNode;
    }

    private static bool IsGreedyAndUnbounded(RepeatNode loop) => loop is { IsLazy: false, Max: RepeatNode.Unbounded };

    private static bool AlwaysMatches(Node node) => node switch
    {
        RepeatNode { Min: 0 } => true,
        SequenceNode or GroupNode { Uncapture: null } or AtomicNode or RepeatNode => node.Children.All(AlwaysMatches),
        AlternationNode => node.Children.Any(AlwaysMatches),
        _ => false,
    };

    private static CharSet Union(IEnumerable<CharSet> sets) => sets.Distinct().Aggregate(CharSet.Empty, (all, set) => all | set);

    private static CharSet CharactersOf(Node node) => Union(node.DescendantsAndSelf().OfType<CharacterNode>().Select(one => one.Set));

    /// <summary>Whether the loop is lazy, and what follows it needs nothing or can take its characters too.</summary>
    private bool MayNeverStart(RepeatNode loop) =>
        loop is { IsLazy: true, Min: 0 } && (Followers(loop).All(AlwaysMatches) || FirstOf(loop).IsSubsetOf(FirstOf(Followers(loop))));

    /// <summary>None, unless together they can take whatever the group, or an optional part around it, starts with.</summary>
    private List<RepeatNode> GreedyLoopsThatTakeItsStart(GroupNode group)
    {
        var loops = InOrder([.. tree.Root.DescendantsAndSelf().OfType<RepeatNode>().Where(ComesBefore)]).Reverse().ToList();
        if (loops.Count == 0)
            return [];

        var taken = Union(loops.Select(CharactersOf));
        var parts = group.Ancestors().Where(outer => outer is RepeatNode { Min: 0 } || outer.Parent is AlternationNode).Prepend(group);
        return parts.Select(FirstOf).FirstOrDefault(start => start.IsSubsetOf(taken)) is { } contested
            ? loops.FindAll(loop => !(CharactersOf(loop) & contested).IsEmpty)
            : [];

        bool ComesBefore(RepeatNode loop) =>
            IsGreedyAndUnbounded(loop) && (isBackward ? loop.Span.Start >= group.Span.End : loop.Span.End <= group.Span.Start);
    }

    /// <summary>The characters that a match of the node may start with.</summary>
    private CharSet FirstOf(Node node) => node switch
    {
        CharacterNode one => one.Set,
        SequenceNode => FirstOf(InOrder(node.Children)),
        LookaroundNode or RepeatNode { Max: 0 } => CharSet.Empty,
        _ => Union(node.Children.Select(FirstOf)),
    };

    private CharSet FirstOf(IEnumerable<Node> items)
    {
        var sets = new List<CharSet>();
        foreach (var item in items)
        {
            sets.Add(FirstOf(item));
            if (!item.MayBeEmpty())
                break;
        }
        return Union(sets);
    }

    private IEnumerable<T> InOrder<T>(T[] items) => isBackward ? Enumerable.Reverse(items) : items;
}
