using System.Text.RegularExpressions;
using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>
/// The places where .NET 10's optimizer makes a pattern mean something other than what is documented. A proof must hold for the
/// program that runs, today and once the runtime is mended, so both meanings are kept between the bounds.
/// </summary>
internal static class RuntimeFaults
{
    // These faults corrupt the matcher's own state, so nothing is known of a pattern that has one.
    public const string WrongBranch = "compiled .NET code may go wrong on a conditional that backtracks";
    public const string LostCount = "compiled .NET code may go wrong on a counted lazy loop inside another loop";
    public const string EmptyRound = "the .NET interpreter may go wrong on a lazy loop whose rounds may be empty";

    /// <summary>
    /// How many nodes are looked at on each side of a boundary. The optimizer sees through more only if all may be empty.
    /// </summary>
    private const int MaxNeighbours = 200;

    /// <summary>
    /// The bounds of a word boundary that the optimizer may get wrong, or null. It takes <c>[^a-z]</c> for a class of word characters,
    /// and it lets no loop of such a class, nor one of <c>-</c>, <c>\W</c> or <c>\D</c> before <c>\B</c>, give a character back.
    /// </summary>
    public static Bounds? AtBoundary(AnchorNode boundary, Term documented, RegexOptions options)
    {
        const string Cause = "the .NET optimizer may misread a word boundary in the pattern";
        if ((options & OptionLimits.NonBacktracking) != 0)
            return null;

        // Compiled code goes further: next to a word character, it tests only the other side of the boundary.
        var before = Neighbours(boundary, Direction.Backward);
        if ((options & RegexOptions.Compiled) != 0
            && (before.Exists(PassesForWord) || Neighbours(boundary, Direction.Forward).Exists(PassesForWord)
                || HidesNeighbours(boundary, options)))
        {
            return new Bounds(Term.Nothing, Term.Empty, Cause);
        }

        var neverGivenBack = CharSet.Empty;
        foreach (var single in before)
        {
            if ((boundary.Kind is Anchor.Boundary or Anchor.EcmaBoundary ? PassesForWord(single) : PassesForNonWord(single.Set))
                && EndsLoop(single))
                neverGivenBack = neverGivenBack.Equals(single.Set) ? neverGivenBack : neverGivenBack | single.Set;
        }
        return neverGivenBack.IsEmpty
            ? null
            : new Bounds(
                Term.Sequence(documented, Term.Look(Term.Character(neverGivenBack), Direction.Forward, isNegated: true)),
                documented,
                Cause);
    }

    /// <summary>
    /// The atomic loop of one class that this repeats, if any. The two loops are merged, so <c>(?>a+){2}</c> matches "aa".
    /// </summary>
    public static AtomicNode? MergedAtomicGroup(RepeatNode repeat)
    {
        if (repeat.Body.Ungrouped() is not AtomicNode atomic)
            return null;
        while (atomic.Body.Ungrouped() is AtomicNode inner)
            atomic = inner;

        var inside = atomic.DescendantsAndSelf().Take(MaxNeighbours).ToList();
        var isOneLoop = inside.Exists(ActsAsLoop)
            && (inside.OfType<CharacterNode>().Select(single => single.Set).Distinct().Count() == 1
                || (inside.OfType<RepeatNode>().Count() == 1 && !inside.Exists(node => node is SequenceNode)));
        return isOneLoop ? atomic : null;
    }

    /// <summary>
    /// Whether a lazy loop may go wrong in the group. One that opens the pattern makes the search skip starts, so
    /// <c>(?>\s+?a{0,2})$</c> fails on two spaces; and compiled code that reads backward may still backtrack into one.
    /// </summary>
    public static bool MisreadsLazyLoop(AtomicNode atomic, Direction way, RegexOptions options)
    {
        if ((options & RegexOptions.Compiled) != 0 && way == Direction.Backward)
            return atomic.DescendantsAndSelf().Any(node => node is RepeatNode { IsLazy: true });

        var first = atomic.Body;
        while (first is GroupNode or AtomicNode or SequenceNode { Children.Length: > 0 })
            first = first.Children[0];
        return first is RepeatNode { IsLazy: true, Max: RepeatNode.Unbounded }
            && !atomic.Ancestors().Any(outer => outer is SequenceNode && outer.Children[0].Span.End <= atomic.Span.Start);
    }

    /// <summary>Compiled code may backtrack into the branch that it did not take, and reading backward it may test the wrong way.</summary>
    public static bool MayTakeWrongBranch(Node node, Direction way, RegexOptions options) =>
        (options & RegexOptions.Compiled) != 0 && node switch
        {
            ExpressionConditionalNode test => way == Direction.Backward
                || test.Yes.DescendantsAndSelf().Concat(test.No.DescendantsAndSelf()).Any(Backtracks),
            GroupConditionalNode => node.DescendantsAndSelf().Any(Backtracks),
            _ => false,
        };

    /// <summary>
    /// After an empty round of a lazy loop, the interpreter's stack holds one entry too many. That misleads whatever encloses the loop,
    /// and any later choice inside the round: <c>^(?:a+(?:a{0,2})*?){2,}</c> matches "ab".
    /// </summary>
    public static bool StumblesOnEmptyRound(RepeatNode repeat, bool needsSpans, RegexOptions options) =>
        (options & (RegexOptions.Compiled | OptionLimits.NonBacktracking)) == 0
        && repeat is { IsLazy: true, Min: <= 1, Max: RepeatNode.Unbounded }
        && (needsSpans
            || repeat.Ancestors().Any(outer => outer is not (SequenceNode or AlternationNode or GroupNode) || ActsAsLoop(outer))
            || repeat.Body.DescendantsAndSelf().Any(
                inner => inner is AlternationNode or ExpressionConditionalNode or RepeatNode { IsLazy: true }));

    /// <summary>The optimizer turns <c>(?:a+|)+</c> into <c>a+</c>.</summary>
    public static bool DropsEmptyAlternative(RepeatNode repeat, Term body) =>
        repeat is { Min: > 0, Max: > 1 } && body is UnionTerm { MinLength: 0, Items: var items } && repeat.Body.Ungrouped() is not GroupNode
        && items.Contains(Term.Empty) && items.Any(item => item.MinLength < item.MaxLength);

    /// <summary>
    /// Nothing backtracks into the end of a pattern, and the optimizer takes the end of each round of a loop there for that, even if
    /// another round must follow. So <c>(?:a(?:b+?)?){2}</c> does not match "abba".
    /// </summary>
    public static bool EndsRoundTooSoon(RepeatNode repeat)
    {
        var tail = TailOf(repeat.Body);
        if (repeat.Min < 2 || !ActsAsLoop(tail) || tail is RepeatNode { IsLazy: true })
            return false;

        // What a greedy loop of one class could give back at the very end is seen to be of no use to the next round.
        var harmless = TailOf(tail.Children[0]) is RepeatNode { IsLazy: false, Body: CharacterNode } last ? last : null;
        var hasChoices = tail.Children.Length > 2 || tail.DescendantsAndSelf().Skip(1).Any(node => Backtracks(node) && node != harmless);
        return hasChoices && repeat.Ancestors().Prepend(repeat)
            .TakeWhile(node => node is not (AtomicNode or LookaroundNode))
            .All(node => node.Parent is not SequenceNode sequence || sequence.Children[^1] == node);
    }

    /// <summary>Compiled code loses its place in a counted lazy loop inside another: <c>^((a){0,2}?){1,2}$</c> matches "aaaaa".</summary>
    public static bool LosesCount(RepeatNode repeat, RegexOptions options) =>
        (options & RegexOptions.Compiled) != 0
        && repeat is { IsLazy: true, Body: not CharacterNode } and ({ Max: > 1 and < RepeatNode.Unbounded } or { Min: > 1 })
        && repeat.Min < repeat.Max
        && repeat.Ancestors().Any(outer => outer is RepeatNode { Max: > 1 });

    /// <summary>
    /// Compiled code starts its search for a pattern that ends in <c>$</c> as far from the end as the longest match, and forgets the
    /// final newline: <c>\.jpe?g$</c> does not match ".jpeg\n". Patterns of one length take another path, which is right.
    /// </summary>
    public static bool MayStartTooLate(Node root, Term term, RegexOptions options) =>
        (options & (RegexOptions.Compiled | RegexOptions.RightToLeft | OptionLimits.NonBacktracking | OptionLimits.Generated))
            == RegexOptions.Compiled
        && term.MaxLength < Term.Unbounded - 1 && !OpensWithStart(root) && ClosesWithFinalNewline(term);

    /// <summary>Whether the pattern has any construct on which compiled code and the interpreter are known to differ.</summary>
    public static bool DependsOnCompilation(PatternTree tree) =>
        tree.Root.DescendantsAndSelf().Any(node => node is ExpressionConditionalNode or GroupConditionalNode or AtomicNode
            or AnchorNode { IsWordBoundary: true } or AnchorNode { Kind: Anchor.EndOrFinalNewline } or RepeatNode { IsLazy: true });

    /// <summary>Whether every match starts with <c>\A</c>, as far as a look at the first nodes shows.</summary>
    public static bool OpensWithStart(Node node)
    {
        Limits.CheckDepth(node.Depth);
        return node switch
        {
            AlternationNode => node.Children.All(OpensWithStart),
            GroupNode or SequenceNode { Children.Length: > 0 } => OpensWithStart(node.Children[0]),
            _ => node is AnchorNode { Kind: Anchor.Start },
        };
    }

    private static bool ClosesWithFinalNewline(Term term)
    {
        Limits.CheckDepth(term.Depth);
        return term == Anchors.EndOrFinalNewline || term switch
        {
            UnionTerm union => union.Items.All(ClosesWithFinalNewline),
            SequenceTerm { Items: var items } =>
                items.Skip(Array.FindLastIndex(items, item => item.MaxLength > 0)).Any(ClosesWithFinalNewline),
            LookTerm { IsNegated: false, Body.MaxLength: 0 } look => ClosesWithFinalNewline(look.Body),
            _ => false,
        };
    }

    private static Node TailOf(Node node)
    {
        while (node is GroupNode or SequenceNode { Children.Length: > 0 })
            node = node.Children[^1];
        return node;
    }

    private static bool Backtracks(Node node) => node is AlternationNode || (node is RepeatNode loop && loop.Min != loop.Max);

    /// <summary>The optimizer turns <c>a|</c> into <c>a?</c>.</summary>
    public static bool ActsAsLoop(Node node) => node is AlternationNode ? node.Children.Any(MergedLoops.IsBlank) : Backtracks(node);

    /// <summary>Whether the boundary stands where what the compiler takes for its neighbours need not be next to it.</summary>
    private static bool HidesNeighbours(AnchorNode boundary, RegexOptions options)
    {
        var outer = boundary.Ancestors().ToList();
        return outer.Exists(node => node is AtomicNode)
            || (outer.Exists(node => node is LookaroundNode { IsBehind: false })
                && ((options & RegexOptions.RightToLeft) != 0 || outer.Exists(node => node is LookaroundNode { IsBehind: true })));
    }

    private static bool PassesForWord(CharacterNode single)
    {
        // Only a short list of characters is mistaken, not a category.
        const int MaxEdges = 64;
        var set = single.Set;
        return set.Edges is [0, _, _, ..] and { Length: <= MaxEdges } && (~set).IsSubsetOf(CharClasses.BoundaryWord);
    }

    private static bool PassesForNonWord(CharSet set) =>
        set.Count == 1 ? !CharClasses.EcmaBoundaryWord.Contains(set.First)
        : !set.Contains('0') && set.Contains('-') && set.Count > char.MaxValue / 8;

    /// <summary>Whether it is in a loop, or the optimizer joins it to one before it, as it makes <c>-+</c> of <c>-*-</c>.</summary>
    private static bool EndsLoop(CharacterNode single)
    {
        var run = new List<CharacterNode> { single };
        for (var at = 0; at < run.Count && at < MaxNeighbours && !IsRepeated(run[at]); at++)
            run.AddRange(Neighbours(run[at], Direction.Backward).Where(before => before.Set.Equals(single.Set)).Except(run).ToList());
        return run.Exists(IsRepeated);
    }

    private static bool IsRepeated(Node node)
    {
        var outer = node.Parent;
        while (outer is not null && !(outer is RepeatNode && Backtracks(outer)))
            outer = outer.Parent;
        return outer is not null;
    }

    /// <summary>The characters of the pattern that can be matched next to an anchor or a character, on one side.</summary>
    public static List<CharacterNode> Neighbours(Node leaf, Direction side)
    {
        var found = new List<CharacterNode>();
        var (visits, outward) = (0, side == Direction.Forward ? 1 : -1);
        for (var node = leaf; node.Parent is { } parent; node = parent)
        {
            if (parent is RepeatNode { Max: > 1 })
                Collect(node);
            if (parent is SequenceNode && !CollectFrom(parent.Children, IndexIn(parent.Children, node) + outward))
                break;
        }
        return found;

        // Each says whether the nodes may match no character, so that those beyond them are neighbours too.
        bool CollectFrom(Node[] items, int at)
        {
            while (at >= 0 && at < items.Length && Collect(items[at]))
                at += outward;
            return at < 0 || at >= items.Length;
        }

        bool Collect(Node node)
        {
            if (node is CharacterNode single)
                found.Add(single);
            if (node is CharacterNode || ++visits > MaxNeighbours)
                return false;
            if (node is SequenceNode)
                return CollectFrom(node.Children, side == Direction.Forward ? 0 : node.Children.Length - 1);

            var mayBeEmpty = node.Children.Length == 0 || node is RepeatNode { Min: 0 } or LookaroundNode;
            foreach (var child in node.Children)
                mayBeEmpty |= Collect(child);
            return mayBeEmpty;
        }
    }

    /// <summary>A binary search by place in the text, as a sequence may be very long.</summary>
    private static int IndexIn(Node[] items, Node item)
    {
        int low = 0, high = items.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = items[middle].Span.Start < item.Span.Start ? (middle + 1, high) : (low, middle);
        }
        return low;
    }
}
