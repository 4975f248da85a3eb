using System.Text.RegularExpressions;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Backtracking.Matching;

/// <summary>The groups that a pattern itself asks about, by a backreference, a conditional or balancing. No other matters.</summary>
internal sealed class UsedGroups
{
    private readonly PatternTree tree;
    private readonly List<int> numbers = [];
    private readonly HashSet<int> referenced = [];
    private readonly HashSet<int> balanced = [];

    public UsedGroups(PatternTree tree)
    {
        this.tree = tree;
        if (!tree.UsesGroups)
            return;

        var tested = new HashSet<int>();
        foreach (var node in tree.Root.DescendantsAndSelf())
        {
            if (node is BackreferenceNode reference)
                referenced.Add(reference.Group);
            else if (node is GroupConditionalNode conditional)
                tested.Add(conditional.Group);
            else if (node is GroupNode { Uncapture: { } group })
                balanced.Add(group);
        }
        numbers.AddRange(referenced.Union(balanced).Union(tested));
    }

    public int Count => numbers.Count;

    /// <summary>Whether a backreference to a group that has not captured matches the empty string, and does not fail.</summary>
    public bool UnsetIsEmpty => (tree.Options & RegexOptions.ECMAScript) != 0;

    /// <summary>The group's place among those that are used, or -1.</summary>
    public int IndexOf(int group) => numbers.IndexOf(group);

    /// <summary>Whether the text that the group has captured matters.</summary>
    public bool IsReferenced(int group) => referenced.Contains(group);

    /// <summary>Whether the group's earlier captures matter.</summary>
    public bool IsBalanced(int group) => balanced.Contains(group);

    public bool IsUsed(ReducedNode capture) => capture.Uncapture is not null || numbers.Contains(capture.Group);

    /// <summary>A loop over one character, which takes at least the texts that the backreference can.</summary>
    public ReducedNode StandIn(ReducedNode reference)
    {
        var groups = tree.Root.DescendantsAndSelf().OfType<GroupNode>().Where(group => group.Capture == reference.Group).ToList();
        var parts = groups.SelectMany(group => group.DescendantsAndSelf()).ToList();
        var characters = parts.OfType<CharacterNode>().ToList();
        var takesOtherText = parts.Exists(part => part is BackreferenceNode or GroupNode { Uncapture: not null });
        var repeats = takesOtherText || parts.Exists(part => part is RepeatNode { Max: > 1 });
        var set = takesOtherText ? CharSet.CodeUnits : characters.Aggregate(CharSet.Empty, (all, character) => all | character.Set);
        return new ReducedNode(ReducedKind.CharacterLoop, reference.Origin)
        {
            IsBackward = reference.IsBackward,
            Set = reference.Origin is BackreferenceNode { IgnoresCase: true } ? CaseFolding.Close(set, tree.Casing) : set,
            Min = !UnsetIsEmpty && groups.TrueForAll(TakesACharacter) ? 1 : 0,
            Max = repeats ? RepeatNode.Unbounded : Math.Max(1, characters.Count),
        };
    }

    private static bool TakesACharacter(GroupNode group) => group.Uncapture is null && group.Body switch
    {
        AlternationNode alternation => alternation.Children.All(IsOneOrMore),
        SequenceNode sequence => sequence.Children.Any(IsOneOrMore),
        var body => IsOneOrMore(body),
    };

    private static bool IsOneOrMore(Node node) => node is CharacterNode or RepeatNode { Min: > 0, Body: CharacterNode };
}
