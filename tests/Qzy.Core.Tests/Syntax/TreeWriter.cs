using Qzy.Syntax;

namespace Qzy.Tests.Syntax;

/// <summary>Writes a tree as a pattern in the plainest syntax, so that the runtime can say whether the two mean the same.</summary>
internal static class TreeWriter
{
    /// <summary>Sets are cut down to the alphabet, to keep the pattern short.</summary>
    public static string Write(PatternTree tree, string alphabet) =>
        Write(tree.Root, alphabet) + string.Concat(tree.GroupNumbers.Skip(1).Select(number => $"(?<{number}>){{0}}"));

    private static string Write(Node node, string alphabet)
    {
        var parts = node.Children.Select(child => Write(child, alphabet)).ToArray();
        return node switch
        {
            SequenceNode => string.Concat(parts),
            AlternationNode => string.Join('|', parts),
            CharacterNode one =>
                $@"[\uE000{string.Concat(alphabet.Where(unit => one.Set.Contains(unit)).Select(unit => $@"\u{(int)unit:X4}"))}]",
            RepeatNode repeat => $"{parts[0]}{{{repeat.Min},{repeat.Max}}}{(repeat.IsLazy ? "?" : "")}",
            GroupNode { Uncapture: not null } group => $"(?<{group.Capture}-{group.Uncapture}>{parts[0]})",
            GroupNode { Capture: not null } group => $"(?<{group.Capture}>{parts[0]})",
            GroupNode => $"(?:{parts[0]})",
            AtomicNode => $"(?>{parts[0]})",
            LookaroundNode look => $"(?{(look.IsBehind ? "<" : "")}{(look.IsNegated ? '!' : '=')}{parts[0]})",
            BackreferenceNode reference => $@"(?:(?{(reference.IgnoresCase ? "i" : "-i")})\k<{reference.Group}>)",
            GroupConditionalNode conditional => $"(?({conditional.Group}){parts[0]}|{parts[1]})",
            ExpressionConditionalNode => $"(?(?:{parts[0]}){parts[1]}|{parts[2]})",
            _ => Write(((AnchorNode)node).Kind),
        };
    }

    private static string Write(Anchor anchor) => anchor switch
    {
        Anchor.Start => @"\A",
        Anchor.End => @"\z",
        Anchor.EndOrFinalNewline => @"\Z",
        Anchor.LineStart => "^",
        Anchor.LineEnd => "$",
        Anchor.SearchStart => @"\G",
        Anchor.Boundary or Anchor.EcmaBoundary => @"\b",
        _ => @"\B",
    };
}
