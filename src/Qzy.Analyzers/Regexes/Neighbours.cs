using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>Finds what is written right before or after a part of a pattern, across the brackets of its groups.</summary>
internal static class Neighbours
{
    /// <summary>Null at the start of the pattern, or of a lookaround.</summary>
    public static Node? ItemBefore(this Node node) => Beside(node, part => part.SiblingsBefore().LastOrDefault());

    /// <summary>Null at the end of the pattern, or of a lookaround.</summary>
    public static Node? ItemAfter(this Node node) => Beside(node, part => part.SiblingsAfter().FirstOrDefault());

    /// <summary>Whether the first thing that is written in each alternative of the item is a digit.</summary>
    public static bool StartsWithDigit(this Node? item) => HasDigitAt(item, parts => parts.FirstOrDefault());

    /// <summary>Whether the last thing that is written in each alternative of the item is a digit.</summary>
    public static bool EndsWithDigit(this Node? item) => HasDigitAt(item, parts => parts.LastOrDefault());

    private static Node? Beside(Node node, Func<Node, Node?> sibling) => node.Ancestors()
        .Prepend(node)
        .TakeWhile(part => part is not LookaroundNode)
        .Where(part => part.Parent is SequenceNode)
        .Select(sibling)
        .FirstOrDefault(item => item is not null);

    private static bool HasDigitAt(Node? item, Func<Node[], Node?> edgeOf) => item switch
    {
        CharacterNode one => !one.Set.IsEmpty && one.Set.IsSubsetOf(CharClasses.Digit),
        AlternationNode => item.Children.All(alternative => HasDigitAt(alternative, edgeOf)),
        SequenceNode or GroupNode or RepeatNode => HasDigitAt(edgeOf(item.Children), edgeOf),
        _ => false,
    };
}
