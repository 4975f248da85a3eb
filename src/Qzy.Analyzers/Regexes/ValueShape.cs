using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>
/// Tells a pattern that describes a whole value, such as <c>[A-Z]{2}[0-9]+</c>, from one that looks for a part of it, such as
/// <c>^https?://</c> or <c>[A-Z]</c>. The sign is a <i>field</i> at an end with no anchor: a search has no use for its length.
/// </summary>
internal static class ValueShape
{
    /// <summary>The ends at which a pattern that describes a whole value has no anchor. None for any other pattern.</summary>
    public static Anchoring OpenEnds(PatternTree tree)
    {
        var root = tree.Root.WithoutGroups();
        var items = root.Items();
        var body = Array.FindAll(items, item => item is not AnchorNode);
        if (body.Length == 0 || root.Has(ShowsThatItSearches) || Array.Exists(body, item => item.Has(part => part is AnchorNode)))
            return Anchoring.None;
        if (HasProse(items, tree))
            return Anchoring.None;

        return (items[0].IsStartAnchor(), items[items.Length - 1].IsEndAnchor()) switch
        {
            (true, true) => Anchoring.None,
            (true, false) => EndsInField(body) && !tree.Text.Contains("://") ? Anchoring.End : Anchoring.None,
            (false, true) => StartsWithField(body) ? Anchoring.Start : Anchoring.None,
            _ => IsValueOrList(root, tree) ? Anchoring.Both : Anchoring.None,
        };

        bool EndsInField(Node[] all) => IsField(all, parts => parts[parts.Length - 1], tree);

        bool StartsWithField(Node[] all) => IsField(all, parts => parts[0], tree);
    }

    /// <summary>Whether it is one repeated class, such as <c>[0-9]+</c>, which may as well ask that there be a digit.</summary>
    public static bool IsOneField(PatternTree tree) =>
        tree.Root.WithoutGroups() is RepeatNode { Max: RepeatNode.Unbounded } repeat && repeat.Body.WithoutGroups() is CharacterNode;

    /// <summary>As <c>open|closed</c> is.</summary>
    public static bool IsListOfWords(PatternTree tree) => tree.Root.WithoutGroups() is AlternationNode list
        && list.Children.All(word => word.Items() is [_, ..] letters && letters.All(one => IsLetterOrDigit(tree.LiteralOf(one))));

    private static bool IsLetterOrDigit(char? literal) => literal is { } character && char.IsLetterOrDigit(character);

    /// <summary>A word boundary, a lookaround, or a run of anything such as <c>.*</c> and <c>\S+</c>.</summary>
    private static bool ShowsThatItSearches(Node node) => node switch
    {
        AnchorNode => !node.IsStartAnchor() && !node.IsEndAnchor(),
        RepeatNode { Max: > 1, Body: CharacterNode any } => any.Set.Contains('!') && any.Set.Contains('~') && any.Set.Contains('\u2603'),
        _ => node is LookaroundNode,
    };

    /// <summary>Of a pattern or an alternative with no anchor at all.</summary>
    private static bool IsValueOrList(Node node, PatternTree tree)
    {
        if (node is AlternationNode)
            return IsListOfWords(tree) || node.Children.All(alternative => IsValueOrList(alternative.WithoutGroups(), tree));

        // An at sign is where a domain starts.
        var items = node.Items();
        if (items.Length == 0 || tree.LiteralOf(items[0]) == '@' || HasProse(items, tree))
            return false;

        return IsField(items, parts => parts[0], tree) || IsField(items, parts => parts[parts.Length - 1], tree);
    }

    /// <summary>Words beside a field, as in <c>Version \d+</c>, are what it is found by in a longer text.</summary>
    private static bool HasProse(Node[] items, PatternTree tree) =>
        string.Concat(items.Select(item => tree.LiteralOf(item) ?? '\0'))
            .Split('\0')
            .Any(text => text.Count(char.IsLetter) > 3 || text.Contains(": "));

    /// <summary>Whether the item at one edge repeats a class, or is a class among several that spell out a value.</summary>
    private static bool IsField(Node[] items, Func<Node[], Node> edgeOf, PatternTree tree)
    {
        const int FewestSpeltOut = 3;
        return items.Length > 0 && edgeOf(items).WithoutGroups() switch
        {
            RepeatNode { Min: 1, Max: 1 } once => IsField([once.Body], edgeOf, tree),
            RepeatNode repeat => repeat.Has(IsClass),
            AlternationNode choice => choice.Children.Any(alternative => IsField(alternative.Items(), edgeOf, tree)),
            SequenceNode sequence => IsField(sequence.Children, edgeOf, tree),
            var single => IsClass(single) && items.Count(item => item.Has(IsClass)) >= FewestSpeltOut,
        };

        bool IsClass(Node part) => part is not ClassNode { IsNegated: true } && part.MayBeLetterOrDigit() && tree.LiteralOf(part) is null;
    }
}
