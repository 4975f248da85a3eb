using Qzy.Analyzers.Regexes;
using Qzy.Syntax;

namespace Qzy.Analyzers.Solving;

/// <summary>What it takes to cover an alternative.</summary>
internal enum CoverKind
{
    /// <summary>Another that is written the same.</summary>
    Twin,

    One,

    Several,
}

/// <param name="First">The first of the covering alternatives that takes the sample.</param>
/// <param name="Kind">Whether that one is enough.</param>
internal sealed record AlternativeCover(Node First, CoverKind Kind);

/// <summary>
/// Proves that some alternatives match all that another does, by making a pattern of its own out of each side.
/// </summary>
/// <param name="tree">The pattern that they are in.</param>
/// <param name="dependsOnSearchStart">Whether that has a <c>\G</c> which may hold anywhere.</param>
/// <param name="refutes">Asks the solver for a proof that a constraint never holds.</param>
internal sealed class AlternativeCoverage(PatternTree tree, bool dependsOnSearchStart, Func<Constraint, bool> refutes)
{
    private readonly StringVariable input = new("input");

    /// <summary>
    /// Null unless the candidates are proved to match each string of the alternative, or a part of it.
    /// </summary>
    /// <param name="alternative">The alternative.</param>
    /// <param name="sample">One of its strings.</param>
    /// <param name="candidates">Others of the same alternation.</param>
    /// <param name="anchoring">The ends of the string that the part must reach.</param>
    public AlternativeCover? Of(Node alternative, string sample, List<Node> candidates, Anchoring anchoring)
    {
        if (SampleMatcher.FirstMatching(candidates, sample, anchoring) is not { } first)
            return null;
        if (tree.TextOf(first.Span) == tree.TextOf(alternative.Span) && MeanTheSame([first], [alternative]))
            return new AlternativeCover(first, CoverKind.Twin);

        // An assertion looks outside its alternative, so it can be judged apart only where the alternation is all there is.
        var isWholePattern = anchoring == Anchoring.None
            && tree.Root.WithoutGroups() == alternative.Parent
            && !dependsOnSearchStart;
        if (!isWholePattern && alternative.HasAssertion())
            return null;
        if (!isWholePattern)
            candidates = candidates.FindAll(candidate => !candidate.HasAssertion());

        // All together are tried first, since they mostly fail, and one question then settles it.
        if (candidates.Count > 1 && !Cover(candidates, alternative, anchoring))
            return null;
        if (candidates.Contains(first) && Cover([first], alternative, anchoring))
            return new AlternativeCover(first, CoverKind.One);
        return candidates.Count > 1 ? new AlternativeCover(first, CoverKind.Several) : null;
    }

    /// <summary>
    /// Whether two spellings of the same text have come out with the same sets and anchors, under their options.
    /// </summary>
    private static bool MeanTheSame(List<Node> some, List<Node> others)
    {
        return LeavesOf(some).SequenceEqual(LeavesOf(others));

        static IEnumerable<(CharSet?, Anchor?)> LeavesOf(List<Node> nodes) => nodes
            .SelectMany(node => node.DescendantsAndSelf())
            .Where(node => node is CharacterNode or AnchorNode)
            .Select(node => ((node as CharacterNode)?.Set, (node as AnchorNode)?.Kind));
    }

    private bool Cover(List<Node> candidates, Node alternative, Anchoring anchoring) =>
        AsPattern([alternative], anchoring) is { } covered
        && AsPattern(candidates, anchoring) is { } covering
        && refutes(input.IsIn(covered.Search) & !input.IsIn(covering.Search));

    /// <summary>Null if the alternatives mean something else without the options around them.</summary>
    private Pattern? AsPattern(List<Node> alternatives, Anchoring anchoring)
    {
        var leadingOptions = tree.Text.Substring(0, tree.Root.Span.Start);
        var start = anchoring.HasFlag(Anchoring.Start) ? @"\A" : "";
        var end = anchoring.HasFlag(Anchoring.End) ? @"\z" : "";
        var body = string.Join("|", alternatives.Select(alternative => tree.TextOf(alternative.Span)));
        var text = $"{leadingOptions}{start}(?:{body}){end}";
        if (!Pattern.TryParse(text, tree.Options, out var pattern, out _) || pattern.Tree.UsesGroups)
            return null;

        var group = pattern.Tree.Root.Items()[start.Length == 0 ? 0 : 1];
        return MeanTheSame(alternatives, [group]) ? pattern : null;
    }
}
