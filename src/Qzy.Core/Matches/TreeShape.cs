using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Matches;

/// <summary>Tells patterns that differ only in their spelling: in white space, comments, escapes or needless parentheses.</summary>
internal static class TreeShape
{
    public static bool AreAlike(PatternTree first, PatternTree second) =>
        Directions.Of(first) == Directions.Of(second)
        && first.GroupNumbers.SequenceEqual(second.GroupNumbers)
        && first.GroupNames.SequenceEqual(second.GroupNames)
        && ComparesCaseAlike(first, second)
        && Parts(first).SequenceEqual(Parts(second));

    /// <summary>These options change what a backreference matches, and are in no node.</summary>
    private static bool ComparesCaseAlike(PatternTree first, PatternTree second)
    {
        const RegexOptions Telling = RegexOptions.CultureInvariant | RegexOptions.ECMAScript;
        return !first.UsesGroups || (first.Options & Telling) == (second.Options & Telling);
    }

    /// <summary>The nodes in the order of the text, each with its number of children, which together fix the tree.</summary>
    private static IEnumerable<(int Children, object Meaning)> Parts(PatternTree tree) =>
        tree.Root.DescendantsAndSelf().Where(node => node.Ungrouped() == node).Select(node => (node.Children.Length, MeaningOf(node)));

    private static object MeaningOf(Node node) => node switch
    {
        CharacterNode single => single.Set,
        RepeatNode loop => (nameof(RepeatNode), loop.Min, loop.Max, loop.IsLazy),
        GroupNode group => (nameof(GroupNode), group.Capture, group.Uncapture),
        LookaroundNode look => (nameof(LookaroundNode), look.IsBehind, look.IsNegated),
        AnchorNode anchor => anchor.Kind,
        BackreferenceNode reference => (nameof(BackreferenceNode), reference.Group, reference.IgnoresCase),
        GroupConditionalNode conditional => (nameof(GroupConditionalNode), conditional.Group),
        _ => node.GetType(),
    };
}
