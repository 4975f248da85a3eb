using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>The faults of older regex engines. Those that .NET 10 still has are in <see cref="RuntimeFaults"/>.</summary>
internal static class OlderEngines
{
    /// <summary>The target must be older than .NET 10. One that is older than a faulty runtime may still run on that.</summary>
    public static bool MayGoWrongAt(Node node, PatternTree tree, TargetRuntime target) => node switch
    {
        AnchorNode { Kind: Anchor.Boundary or Anchor.EcmaBoundary } boundary when target.MayBeOlderThan(Runtime.Net8) =>
            RuntimeFaults.Neighbours(boundary, Direction.Backward).Exists(single => IsOptionalStartOfWord(single, tree)),
        RepeatNode { Body: not CharacterNode } loop =>
            MayCompileWrongly(loop, tree, target) || (target.MayBeOlderThan(Runtime.Net6) && MustSplitOneRun(loop)),
        _ => false,
    };

    /// <summary>.NET 5 lets no round of such a loop give characters to the next, so <c>(b+){2}</c> does not match "bb".</summary>
    private static bool MustSplitOneRun(RepeatNode outer)
    {
        if (outer.Max <= 1)
            return false;
        var inside = outer.Body.DescendantsAndSelf().ToList();
        var sets = inside.OfType<CharacterNode>().Select(single => single.Set).ToList();
        var loops = inside.OfType<RepeatNode>().ToList();
        if (sets.Distinct().Count() != 1 || loops.TrueForAll(loop => loop.Min == loop.Max))
            return false;
        return outer.Min > 1 || sets.Count > 1 || loops.Exists(loop => loop.Min > 1);
    }

    /// <summary>
    /// What .NET 7 to 9 compile for a lazy loop that is matched backward may match too much, or throw. .NET 7 also goes wrong on
    /// an empty round of one, and inside another loop.
    /// </summary>
    private static bool MayCompileWrongly(RepeatNode loop, PatternTree tree, TargetRuntime target)
    {
        if (!loop.IsLazy || (tree.Options & RegexOptions.Compiled) == 0)
            return false;
        var isBackward = loop.Ancestors().OfType<LookaroundNode>().FirstOrDefault()?.IsBehind ?? tree.IsRightToLeft();
        var tripsNet7 = loop.Body.MayBeEmpty() || loop.Ancestors().Any(outer => outer is RepeatNode { Max: > 1 });
        return isBackward || (tripsNet7 && target.MayBeOlderThan(Runtime.Net8));
    }

    /// <summary>
    /// .NET 5 to 7 let no loop of word characters before <c>\b</c> give one back, so <c>^a?\b</c> does not match "ab". That does no
    /// harm after another word character, as in <c>cats?\b</c>.
    /// </summary>
    private static bool IsOptionalStartOfWord(CharacterNode single, PatternTree tree) =>
        IsWordCharacter(single) && !FollowsWordCharacter(single) && single.Ancestors().Any(outer => HasOptionalPart(outer, tree));

    private static bool IsWordCharacter(Node node) => node is CharacterNode single && single.Set.IsSubsetOf(CharClasses.BoundaryWord);

    private static bool FollowsWordCharacter(Node node)
    {
        while (node.Parent is RepeatNode or GroupNode)
            node = node.Parent;
        var before = node.Parent is SequenceNode sequence ? sequence.Children.TakeWhile(item => item != node).LastOrDefault() : null;
        return before is not null && IsWordCharacter(before is RepeatNode { Min: > 0 } loop ? loop.Body : before);
    }

    /// <summary>The optimizer makes <c>-a?</c> of <c>-a|-</c>.</summary>
    private static bool HasOptionalPart(Node node, PatternTree tree)
    {
        if (node is not AlternationNode)
            return node is RepeatNode { Min: 0 };

        // In this order, a text that starts others stands just before one of them.
        var texts = node.Children.Select(branch => tree.TextOf(branch.Span)).OrderBy(text => text, StringComparer.Ordinal).ToList();
        return texts.Zip(texts.Skip(1), (text, next) => next.StartsWith(text, StringComparison.Ordinal)).Contains(true);
    }
}
