using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>Small questions about the character classes of a pattern.</summary>
internal static class ClassShape
{
    private static readonly CharSet Printable = CharSet.Range(' ', '~');

    /// <summary>The classes that are written in brackets.</summary>
    public static IEnumerable<ClassNode> Classes(this PatternTree tree) =>
        tree.Text.IndexOf('[') < 0 ? [] : tree.Root.DescendantsAndSelf().OfType<ClassNode>();

    /// <summary>Whether the character is among those between the brackets, be the class negated or not.</summary>
    public static bool Lists(this ClassNode node, int character) => node.Set.Contains(character) != node.IsNegated;

    /// <summary>
    /// The printable ASCII characters that the class lists through these items, and through no others.
    /// </summary>
    public static CharSet ListedOnlyBy(this ClassNode node, Func<ClassItem, bool> isOneOfThem)
    {
        var listed = Printable & (node.IsNegated ? ~node.Set : node.Set);
        foreach (var other in node.Items.Where(item => item.Kind != ClassItemKind.Subtraction && !isOneOfThem(item)))
            listed -= node.IgnoresCase ? CaseFolding.Close(other.Set & Printable, Casing.Invariant) : other.Set;
        return listed;
    }
}
