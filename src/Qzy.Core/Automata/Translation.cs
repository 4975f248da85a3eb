using System.Text.RegularExpressions;
using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>
/// Turns a pattern's tree into terms. What is not regular is translated twice, once for each bound, and under a negative
/// lookaround the two bounds change places. An instance answers one question.
/// </summary>
internal sealed partial class Translation
{
    /// <summary>Nodes that may be translated again, on top of once each: atomic groups and backreferences repeat their parts.</summary>
    private const int MaxRepeatedWork = 200_000;

    private readonly PatternTree tree;
    private readonly Direction direction;
    private readonly CancellationToken cancellation;
    private int workLeft;

    /// <summary>The options that say whose <see cref="RuntimeFaults"/> to allow for.</summary>
    private RegexOptions engine;

    /// <summary>Whether the question is where a match or a group starts, and not only whether there is one.</summary>
    private bool needsSpans;

    /// <summary>The first construct that was bounded and not translated exactly.</summary>
    private string? cause;

    /// <summary>Whether the question is only for a fault, also one that changes the order of the matches and not the language.</summary>
    private bool seeksFaults;

    /// <summary>The first of the <see cref="RuntimeFaults"/> that was allowed for.</summary>
    private string? fault;

    /// <summary>The nodes that every match must go through, with repeats.</summary>
    private List<Node>? required;

    /// <summary>Whether to translate what a part matches in some surroundings, dropping every test of them.</summary>
    private bool dropsContext;

    /// <summary>Whether to bound atomic groups, because writing out their match order took too much.</summary>
    private bool dropsMatchOrder;

    public Translation(PatternTree tree, CancellationToken cancellation)
    {
        (this.tree, this.cancellation, engine, needsSpans) = (tree, cancellation, tree.Options, tree.UsesGroups);
        direction = Directions.Of(tree);
        workLeft = MaxRepeatedWork + (4 * tree.Text.Length);
    }

    private enum Side
    {
        Lower,
        Upper,
    }

    /// <summary>The strings in which the pattern finds a match.</summary>
    public Bounds Search() => BothBounds(isFirstMatch: false);

    /// <summary>The same without the faults of the backtracking engines: a guess at what they do, on which no answer may rest.</summary>
    public Bounds SearchAsDocumented()
    {
        engine = OptionLimits.NonBacktracking;
        return Search();
    }

    /// <summary>The strings that the pattern's first match covers.</summary>
    public Bounds FirstMatchSpansValue() => BothBounds(isFirstMatch: true);

    /// <summary>An upper bound of the strings with a match through the node. Inside a negative test, nothing is claimed.</summary>
    /// <param name="place">The node, in the pattern's tree under any casing: that changes the sets of a tree, never its shape.</param>
    /// <param name="wholeValue">Whether the match must cover the string.</param>
    public Term Through(Node place, bool wholeValue)
    {
        required = [];
        var node = tree.Root.DescendantsAndSelf().First(twin => twin.Span == place.Span && twin.Depth == place.Depth);
        for (; node.Parent is { } parent; node = parent)
        {
            if (parent is LookaroundNode { IsNegated: true } || node == (parent as ExpressionConditionalNode)?.Test)
                return Term.Anything;
            required.Add(node);
        }
        return UpperBound(tree.Root, unanchor: !wholeValue);
    }

    /// <summary>An upper bound of what the group can capture.</summary>
    public Term GroupValues(int number)
    {
        dropsContext = needsSpans = true;
        return number == 0
            ? UpperBound(tree.Root, unanchor: false)
            : Term.Union([.. Captures.Groups(tree, number)
                .Select(g => g.Uncapture is null ? UpperBound(g.Body, unanchor: false) : Term.Anything)]);
    }

    /// <summary>A fault of the runtime that may change a match, or a limit that keeps one from being ruled out. Else null.</summary>
    public string? FindRuntimeFault()
    {
        seeksFaults = dropsMatchOrder = needsSpans = true;
        try
        {
            CheckSize(tree.Root);
            Searched(Side.Upper);
            return fault;
        }
        catch (LimitException limit)
        {
            return limit.Message;
        }
    }

    private static Side Opposite(Side side) => side == Side.Upper ? Side.Lower : Side.Upper;

    private Bounds BothBounds(bool isFirstMatch)
    {
        try
        {
            CheckSize(tree.Root);
            needsSpans |= isFirstMatch;
            if (tree.UsesGroups)
                PlanCases();
            var upper = Root(Side.Upper, isFirstMatch);
            return cause is null ? new Bounds(upper) : new Bounds(Root(Side.Lower, isFirstMatch), upper, cause);
        }
        catch (LimitException limit)
        {
            return workLeft < 0 && !dropsMatchOrder
                ? new Translation(tree, cancellation) { dropsMatchOrder = true }.BothBounds(isFirstMatch)
                : Bounds.Unknown(limit.Message);
        }
    }

    private Term Root(Side side, bool isFirstMatch) =>
        isFirstMatch ? Commit(tree.Root, Term.Empty, side, direction) : Anchors.Unanchor(Searched(side));

    /// <summary>The matches of the whole pattern that the runtime's search comes to.</summary>
    private Term Searched(Side side)
    {
        // A bound may have one length where the pattern has several.
        var term = Translate(tree.Root, side, direction);
        if ((term.MinLength == term.MaxLength && cause is null) || !RuntimeFaults.MayStartTooLate(tree.Root, term, engine))
            return term;

        NoteFault("a compiled regex may miss its longest match before a final newline");
        var tooEarly = Term.Repeat(Term.AnyCharacter, term.MaxLength + 1, term.MaxLength + 1);
        return side == Side.Upper ? term : Term.Sequence(Fails(tooEarly, Direction.Forward), term);
    }

    private Term UpperBound(Node node, bool unanchor)
    {
        try
        {
            CheckSize(node);
            var term = Translate(node, Side.Upper, direction);
            return unanchor ? Anchors.Unanchor(term) : term;
        }
        catch (LimitException)
        {
            return Term.Anything;
        }
    }

    private void CheckSize(Node node)
    {
        if (tree.Text.Length > Limits.PatternLength)
            throw Limits.TooLong();
        if (node.Depth > Limits.Depth)
            throw Limits.TooDeep();
    }

    /// <param name="node">What to translate.</param>
    /// <param name="side">The bound to give, where there is no exact term.</param>
    /// <param name="way">The direction in which the matcher reads this node. Only match order depends on it.</param>
    private Term Translate(Node node, Side side, Direction way)
    {
        if (--workLeft < 0)
            throw new LimitException("the pattern's atomic groups or backreferences take too many copies of its parts");
        if (node is CharacterNode single)
            return Term.Character(single.Set);

        Limits.CheckDepth(node.Depth);
        cancellation.ThrowIfCancellationRequested();
        return node switch
        {
            SequenceNode sequence when splits is not null => ByCases(sequence, side, way),
            SequenceNode => Term.Sequence(TranslateEach(node.Children, side, way)),
            AlternationNode => Choice(node.Children, TranslateEach(node.Children, side, way)),
            RepeatNode repeat => Repeat(repeat, side, way),
            GroupNode group when !tree.UsesGroups => Translate(group.Body, side, way),
            AnchorNode anchor => dropsContext ? Term.Empty : AnchorTest(anchor, side),
            _ => TranslateRare(node, side, way),
        };
    }

    private Term TranslateRare(Node node, Side side, Direction way) => node switch
    {
        _ when RuntimeFaults.MayTakeWrongBranch(node, way, engine) => throw new LimitException(RuntimeFaults.WrongBranch),
        LookaroundNode look => Look(look.Body, side, look.IsBehind ? Direction.Backward : Direction.Forward, look.IsNegated),
        GroupNode group => Group(group, side, way),
        AtomicNode atomic when dropsContext || IsRequired(atomic.Body) => Translate(atomic.Body, side, way),
        AtomicNode atomic when RuntimeFaults.MisreadsLazyLoop(atomic, way, engine) =>
            Faulty(Translate(atomic.Body, side, way), side, "a lazy loop in this atomic group"),
        AtomicNode atomic when MergedLoops.TakesNothing(atomic) => Term.Empty,
        AtomicNode atomic => Commit(atomic.Body, Term.Empty, side, way),
        BackreferenceNode reference => Backreference(reference, side),
        GroupConditionalNode conditional => GroupConditional(conditional, side, way),
        _ => Conditional((ExpressionConditionalNode)node, side, way, branch => Translate(branch, side, way)),
    };

    private Term AnchorTest(AnchorNode anchor, Side side)
    {
        var documented = Anchors.Of(anchor.Kind, direction);
        if (!anchor.IsWordBoundary || RuntimeFaults.AtBoundary(anchor, documented, engine) is not { } bounds)
            return documented;
        NoteFault(bounds.Cause);
        return side == Side.Upper ? bounds.Upper : bounds.Lower;
    }

    private Term[] TranslateEach(Node[] nodes, Side side, Direction way)
    {
        var terms = new Term[nodes.Length];
        for (var i = 0; i < terms.Length; i++)
            terms[i] = Translate(nodes[i], side, way);
        return terms;
    }

    /// <summary>Any of the branches; or, if matches must go through one, that one.</summary>
    private Term Choice(Node[] branches, Term[] terms)
    {
        if (required is not { Count: > 0 })
            return Term.Union(terms);
        var first = Array.FindIndex(branches, IsRequired);
        return first < 0 ? Term.Union(terms) : first == Array.FindLastIndex(branches, IsRequired) ? terms[first] : Term.Nothing;
    }

    private Term Repeat(RepeatNode repeat, Side side, Direction way)
    {
        var body = Translate(repeat.Body, side, way);
        if (RuntimeFaults.LosesCount(repeat, engine))
            throw new LimitException(RuntimeFaults.LostCount);
        if (body.MinLength == 0 && RuntimeFaults.StumblesOnEmptyRound(repeat, needsSpans, engine))
            throw new LimitException(RuntimeFaults.EmptyRound);
        if (RuntimeFaults.MergedAtomicGroup(repeat) is { } atomic)
            return Faulty(Term.Repeat(Translate(atomic.Body, side, way), repeat.Min, repeat.Max), side, "a repeated atomic loop");
        if (MergedLoops.MayLoseAtomicity(repeat) || (seeksFaults && MergedLoops.MayChangeOrder(repeat, body)))
            throw new LimitException(MergedLoops.Reason);
        if (RuntimeFaults.EndsRoundTooSoon(repeat))
            return Faulty(Term.Repeat(body, repeat.Min, repeat.Max), side, "a counted loop whose rounds end in a choice");
        if (RuntimeFaults.DropsEmptyAlternative(repeat, body))
            return Faulty(Term.Repeat(body, repeat.Min, repeat.Max), side, "a repeated choice of a loop or nothing");
        if (!IsRequired(repeat.Body))
            return Term.Repeat(body, repeat.Min, repeat.Max);
        if (repeat.Max <= 1)
            return repeat.Max == 1 ? body : Term.Nothing;

        // Only an upper bound asks for this: one round goes the required way, and the others go any way.
        var path = required;
        required = null;
        var others = Term.Repeat(Translate(repeat.Body, side, way), 0, Fewer(repeat.Max, 1));
        required = path;
        return Term.Sequence(others, body, others);
    }

    private Term Look(Node body, Side side, Direction way, bool isNegated) =>
        dropsContext ? Term.Empty : Term.Look(Translate(body, isNegated ? Opposite(side) : side, way), way, isNegated);

    private Term Conditional(ExpressionConditionalNode node, Side side, Direction way, Func<Node, Term> branch)
    {
        var yes = Then(Look(node.Test, side, way, isNegated: false), branch(node.Yes), way);
        return Choice([node.Yes, node.No], [yes, Then(Look(node.Test, side, way, isNegated: true), branch(node.No), way)]);
    }

    private bool IsRequired(Node node) => required is not null && required.Contains(node);

    /// <summary>The bound for a construct that lies somewhere between nothing and <paramref name="upper"/>.</summary>
    private Term Bounded(Term upper, Side side, string construct)
    {
        cause ??= $"{construct} is not modelled exactly";
        return side == Side.Upper ? upper : Term.Nothing;
    }

    /// <summary>The same for a construct that the runtime may get wrong.</summary>
    private Term Faulty(Term upper, Side side, string construct)
    {
        fault ??= $"the .NET optimizer may misread {construct}";
        return Bounded(upper, side, construct);
    }

    private void NoteFault(string? reason)
    {
        cause ??= reason;
        fault ??= reason;
    }

    /// <summary>One term and then another, in the order in which the matcher meets them.</summary>
    private static Term Then(Term first, Term second, Direction way) =>
        way == Direction.Forward ? Term.Sequence(first, second) : Term.Sequence(second, first);

    private static int Fewer(int max, int rounds) => max == RepeatNode.Unbounded ? max : max - rounds;
}
