using Qzy.Syntax;

namespace Qzy.Matches;

/// <summary>
/// Tells when a proof under one casing holds under another too. Only the four letters I differ. If each of them is, under the other
/// casing, in just the sets that one of them is in under the first, then every string runs as some string does there.
/// </summary>
internal static class CasingCover
{
    /// <param name="proved">The patterns under the casing of the proof.</param>
    /// <param name="other">The same patterns under another.</param>
    public static bool Holds(PatternTree[] proved, PatternTree[] other)
    {
        // To any other \b, all four are word characters.
        if (NodesOf(proved).Any(node => node is AnchorNode { Kind: Anchor.EcmaBoundary or Anchor.EcmaNonBoundary } or BackreferenceNode))
            return false;

        var known = LettersI.Letters.Select(letter => Membership(letter, proved)).ToList();
        return LettersI.Letters.All(letter => known.Exists(Membership(letter, other).SequenceEqual));
    }

    private static IEnumerable<Node> NodesOf(PatternTree[] trees) => trees.SelectMany(tree => tree.Root.DescendantsAndSelf());

    private static List<bool> Membership(char letter, PatternTree[] trees) =>
        [.. NodesOf(trees).OfType<CharacterNode>().Select(single => single.Set.Contains(letter))];
}
