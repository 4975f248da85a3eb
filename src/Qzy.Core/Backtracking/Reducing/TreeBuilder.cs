using System.Text.RegularExpressions;
using Qzy.Backtracking.Reducing.Starts;
using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>Builds the runtime's nodes from a parsed pattern, bottom up, and has each reduced when the runtime's parser would.</summary>
internal sealed class TreeBuilder(PatternTree tree, Reducer reducer)
{
    private readonly ClassReader classes = new(tree, reducer.IsFramework);

    /// <summary>The capture of group 0.</summary>
    public ReducedNode BuildWhole()
    {
        var whole = New(ReducedKind.Capture, tree.Root, (tree.Options & RegexOptions.RightToLeft) != 0);
        whole.Options = Kept(tree.Options);
        whole.Adopt(BuildBody(tree.Root, whole));
        return whole;
    }

    private ReducedNode Build(Node node, bool isBackward)
    {
        reducer.Visit();
        return node switch
        {
            SequenceNode => reducer.Simplify(BuildSequence(node, isBackward)),
            RepeatNode repeat => BuildRepeat(repeat, isBackward),
            GroupNode { Capture: null, Uncapture: null } group => BuildBody(group.Body, New(ReducedKind.Empty, group, isBackward)),
            _ => reducer.Simplify(BuildUnit(node, isBackward)),
        };
    }

    /// <summary>Only an alternation that stands right inside the parentheses sees what kind of group they are.</summary>
    private ReducedNode BuildBody(Node body, ReducedNode group)
    {
        if (body is not AlternationNode)
            return Build(body, group.IsBackward);

        var alternation = group.Sibling(ReducedKind.Alternation);
        alternation.Origin = body;
        foreach (var branch in body.Children)
            alternation.Adopt(Build(branch, group.IsBackward));
        return reducer.Simplify(alternation, group);
    }

    private ReducedNode BuildRepeat(RepeatNode repeat, bool isBackward)
    {
        var greed = repeat.IsLazy ? Greed.Lazy : Greed.Greedy;
        if (repeat.Body is CharacterNode)
            return reducer.Simplify(Loops.Quantify(BuildUnit(repeat.Body, isBackward), repeat, repeat.Min, repeat.Max, greed, reducer));

        // The runtime still has the parentheses here, so it makes a general loop even of (?:a){3}.
        var body = Build(repeat.Body, isBackward);
        if (repeat is { Min: 1, Max: 1 })
            return body;
        var loop = New(repeat.Max == 0 ? ReducedKind.Empty : ReducedKind.Loop, repeat, IsBackward(repeat.Body, isBackward));
        if (repeat.Max == 0)
            return loop;
        (loop.Min, loop.Max, loop.Greed) = (repeat.Min, repeat.Max, greed);
        loop.Adopt(body);
        return reducer.Simplify(loop);
    }

    private ReducedNode BuildSequence(Node node, bool isBackward)
    {
        var sequence = New(ReducedKind.Sequence, node, isBackward);
        var items = node.Children;
        for (var start = 0; start < items.Length;)
        {
            var end = EndOfRun(items, start);
            if (end - start > 1 && BuildText(items, start, end, isBackward) is { } text)
            {
                sequence.Adopt(text);
                start = end;
            }
            for (; start < end; start++)
                sequence.Adopt(Build(items[start], isBackward));
        }
        if (isBackward)
            sequence.Children.Reverse();
        return sequence;
    }

    /// <summary>The runtime's parser takes a run of ordinary characters at once. Anything else is a run of its own.</summary>
    private int EndOfRun(Node[] items, int start)
    {
        var end = start + 1;
        if (!IsOrdinary(items[start]))
            return end;
        while (end < items.Length && IsOrdinary(items[end]) && items[end].Span.Start == items[end - 1].Span.End)
            end++;
        return end;
    }

    private bool IsOrdinary(Node node) => node is CharacterNode { Span.Length: 1 } && tree.Text[node.Span.Start] != '.';

    private ReducedNode? BuildText(Node[] items, int start, int end, bool isBackward)
    {
        var position = items[start].Span.Start;
        var run = tree.Text.Substring(position, end - start);
        reducer.Scan(run.Length);
        if ((tree.OptionsAt(position) & RegexOptions.IgnoreCase) != 0 && run.Any(LeadingText.MayHaveCase))
            return null;

        var text = New(ReducedKind.Text, items[start], isBackward);
        text.Text = run;
        return text;
    }

    /// <summary>A node that is not reduced yet, with children that are.</summary>
    private ReducedNode BuildUnit(Node node, bool isBackward)
    {
        var unit = New(KindOf(node), node, IsBackward(node, isBackward));
        switch (node)
        {
            case CharacterNode character:
                unit.Class = classes.Read(character);
                break;
            case AnchorNode anchor:
                unit.Anchor = anchor.Kind;
                break;
            case BackreferenceNode reference:
                unit.Group = reference.Group;
                break;
            case GroupNode group:
                (unit.Group, unit.Uncapture) = (group.Capture ?? OpenGroup.NoGroup, group.Uncapture);
                break;
            case LookaroundNode look:
                unit.IsNegated = look.IsNegated;
                break;
            case GroupConditionalNode conditional:
                unit.Group = conditional.Group;
                break;
        }
        foreach (var child in node.Children)
            unit.Adopt(BuildBody(child, unit));
        return unit;
    }

    private static ReducedKind KindOf(Node node) => node switch
    {
        CharacterNode => ReducedKind.Character,
        AnchorNode => ReducedKind.Anchor,
        BackreferenceNode => ReducedKind.Backreference,
        GroupNode => ReducedKind.Capture,
        AtomicNode => ReducedKind.Atomic,
        LookaroundNode => ReducedKind.Lookaround,
        GroupConditionalNode => ReducedKind.GroupConditional,
        _ => ReducedKind.ExpressionConditional,
    };

    private static bool IsBackward(Node node, bool isOutsideBackward) => node is LookaroundNode look ? look.IsBehind : isOutsideBackward;

    private ReducedNode New(ReducedKind kind, Node origin, bool isBackward) =>
        new(kind, origin) { IsBackward = isBackward, Options = Kept(tree.OptionsAt(origin.Span.Start)) };

    /// <summary>.NET 10 has put IgnoreCase into the classes by now.</summary>
    private RegexOptions Kept(RegexOptions options) => reducer.IsFramework ? options : options & ~RegexOptions.IgnoreCase;
}
