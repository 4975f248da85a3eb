using System.Text.RegularExpressions;
using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>A sequence in which a group captures at most once, and only after that is referred to.</summary>
/// <param name="Group">The only group with its number.</param>
/// <param name="Sequence">The smallest node that holds the group and all references to it.</param>
/// <param name="Path">The group and its ancestors below the sequence.</param>
/// <param name="Direction">The direction in which the sequence is matched.</param>
/// <param name="IsOptional">Whether the sequence can match without the group.</param>
/// <param name="NeedsValue">Whether a backreference is among the references, and not only conditionals.</param>
internal sealed record CaptureScope(
    GroupNode Group, SequenceNode Sequence, List<Node> Path, Direction Direction, bool IsOptional, bool NeedsValue);

/// <summary>What the shape of a pattern tells about its groups.</summary>
internal static class Captures
{
    public static IEnumerable<GroupNode> Groups(PatternTree tree, int number) =>
        tree.Root.DescendantsAndSelf().OfType<GroupNode>().Where(group => group.Capture == number);

    public static bool AlwaysTakesPart(PatternTree tree, int number)
    {
        if (number == 0)
            return true;

        // Children come before their parents in this order.
        var always = new HashSet<Node>();
        foreach (var node in tree.Root.DescendantsAndSelf().Reverse())
        {
            if (node is GroupNode { Uncapture: { } taken } && taken == number)
                return false;
            var captures = node switch
            {
                GroupNode group when group.Capture == number => true,
                AlternationNode or GroupConditionalNode => node.Children.All(always.Contains),
                ExpressionConditionalNode conditional => always.Contains(conditional.Yes) && always.Contains(conditional.No),
                RepeatNode { Min: 0 } or LookaroundNode { IsNegated: true } => false,
                _ => node.Children.Any(always.Contains),
            };
            if (captures)
                always.Add(node);
        }
        return always.Contains(tree.Root);
    }

    /// <summary>The scopes of those groups that are referred to and have one.</summary>
    public static IEnumerable<CaptureScope> Scopes(PatternTree tree)
    {
        // Far more than any real pattern has, and it keeps the work linear.
        const int MaxScopes = 32;

        var nodes = tree.Root.DescendantsAndSelf().ToList();
        var groups = nodes.OfType<GroupNode>().ToLookup(group => group.Capture);
        var references = nodes.Where(node => ReferredGroup(node) is not null).ToLookup(ReferredGroup);
        foreach (var uses in references.Take(MaxScopes))
        {
            if (groups[uses.Key].ToList() is [{ Uncapture: null } group]
                && !uses.OfType<GroupNode>().Any()
                && ScopeOf(tree, group, [.. uses]) is { } scope
                && !(scope.NeedsValue
                    && group.Body.DescendantsAndSelf().OfType<GroupNode>().Any(inner => references.Contains(inner.Capture))))
            {
                yield return scope;
            }
        }
    }

    private static int? ReferredGroup(Node node) => node switch
    {
        BackreferenceNode reference => reference.Group,
        GroupConditionalNode conditional => conditional.Group,
        GroupNode group => group.Uncapture,
        _ => null,
    };

    private static CaptureScope? ScopeOf(PatternTree tree, GroupNode group, List<Node> uses)
    {
        int first = uses.Min(use => use.Span.Start), last = uses.Max(use => use.Span.End);
        List<Node> path = [group];
        var scope = group.Parent;
        for (; scope is not null && (first < scope.Span.Start || last > scope.Span.End); scope = scope.Parent)
        {
            // Under anything else, the matcher's order or an earlier round would decide what the group holds.
            if (scope is not (SequenceNode or AlternationNode or GroupNode or RepeatNode { Max: <= 1 }))
                return null;
            path.Add(scope);
        }
        if (scope is not SequenceNode sequence)
            return null;

        var isBackward = sequence.Ancestors().OfType<LookaroundNode>().FirstOrDefault()?.IsBehind
            ?? tree.Options.HasFlag(RegexOptions.RightToLeft);
        var comesFirst = isBackward ? last <= path[^1].Span.Start : path[^1].Span.End <= first;
        var isOptional = path.Any(node => node is AlternationNode or RepeatNode { Min: 0 });
        var mayKeepOldValue = isOptional && sequence.Ancestors().Any(node => node is RepeatNode { Max: > 1 });
        var direction = isBackward ? Direction.Backward : Direction.Forward;
        return comesFirst && !mayKeepOldValue
            ? new CaptureScope(group, sequence, path, direction, isOptional, uses.Exists(use => use is BackreferenceNode))
            : null;
    }
}
