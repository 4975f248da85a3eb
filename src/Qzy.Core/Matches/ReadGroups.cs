using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Matches;

/// <summary>Finds the parentheses to mark, and makes sure that the marks of a group tell its captures.</summary>
internal static class ReadGroups
{
    /// <exception cref="LimitException">The captures of a group may not come in the order of their positions.</exception>
    public static HashSet<GroupNode> Of(PatternTree tree, Func<int, bool> isRead)
    {
        var groups = new HashSet<GroupNode>();
        var owners = new Dictionary<int, Node?>();
        foreach (var group in tree.Root.DescendantsAndSelf().OfType<GroupNode>())
        {
            if (group.Capture is not { } number || !isRead(number) || IsNeverKept(group))
                continue;
            if (group.Ancestors().Any(outer => (outer as GroupNode)?.Capture == number))
                throw new LimitException("a group inside another of the same name is not modelled");

            var owner = LookaroundOf(group);
            var isSplit = owners.TryGetValue(number, out var otherOwner) && otherOwner != owner;
            if (isSplit || (owner is not null && owner.Ancestors().Any(outer => outer is RepeatNode { Max: > 1 })))
                throw new LimitException("a group that captures both in a lookaround and at another time is not modelled");

            owners[number] = owner;
            groups.Add(group);
        }
        return groups;
    }

    private static bool IsNeverKept(GroupNode group) => group.Ancestors().Any(outer => outer is LookaroundNode { IsNegated: true });

    /// <summary>The innermost lookaround or test of a conditional that the group is in.</summary>
    private static Node? LookaroundOf(GroupNode group) =>
        group.Ancestors().Prepend(group).FirstOrDefault(
            node => node is LookaroundNode || node == (node.Parent as ExpressionConditionalNode)?.Test);
}
