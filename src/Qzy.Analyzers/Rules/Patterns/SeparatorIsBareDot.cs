using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>
/// A dot that matches any character where a separator is meant: between digits, as in <c>\d+.\d+</c>, or in the place where
/// another alternative has a sign, as in <c>a.b|a-b</c>.
/// </summary>
internal sealed class SeparatorIsBareDot : TypoRule
{
    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection)
    {
        var tree = inspection.Tree;
        if (tree.Text.IndexOf('.') < 0)
            return [];

        return tree.Root.DescendantsAndSelf()
            .Where(tree.IsBareDot)
            .Take(MaxSuspects)
            .Where(dot => IsBetweenDigits(dot, tree) || StandsWhereOtherHasSign(dot, tree))
            .Select(dot => FaultOf(dot, inspection))
            .OfType<PatternFault>();
    }

    /// <summary>The dot, with its question mark if it has one.</summary>
    private static Node ItemOf(Node dot) => dot.Parent is RepeatNode { Min: 0, Max: 1 } optional ? optional : dot;

    private static bool IsBetweenDigits(Node dot, PatternTree tree)
    {
        // Repeated, or in a group or an alternative of its own, it stands for whatever is there.
        var item = ItemOf(dot);
        if (item.Parent is not SequenceNode sequence || IsInBraces(item, tree))
            return false;

        return HasDigitsAround(item) && !IsInTimeOfDay(sequence, tree) && !IsOnlySeparatorOfSearch(item, tree);
    }

    private static bool HasDigitsAround(Node item) => item.ItemBefore().EndsWithDigit() && item.ItemAfter().StartsWithDigit();

    /// <summary>
    /// A search for <c>HTTP/1.1</c> or <c>\d{4}.\d{4}</c> finds much the same with any one separator, and may be meant to.
    /// </summary>
    private static bool IsOnlySeparatorOfSearch(Node dot, PatternTree tree)
    {
        var sequence = dot.Parent!;
        var isOpenEnded = IsLong(dot.ItemBefore()!) || IsLong(dot.ItemAfter()!) || sequence.Ancestors().Any(outer => outer is RepeatNode);
        if (dot is RepeatNode || isOpenEnded || tree.Root.Has(part => part.IsEndAnchor()))
            return false;

        return sequence.Children.Count(item => tree.IsBareDot(item) && HasDigitsAround(item)) == 1;

        static bool IsLong(Node digits) => digits.Has(part => part is RepeatNode { Max: RepeatNode.Unbounded });
    }

    /// <summary>The fault of <c>{5.20}</c> is that it is no quantifier.</summary>
    private static bool IsInBraces(Node dot, PatternTree tree) =>
        tree.Text.Substring(0, dot.Span.Start).TrimEnd([.. "0123456789"]) is [.., not '\\', '{'];

    /// <summary>Before the fraction of <c>\d\d:\d\d.\d+</c>, formats differ, and a bare dot takes them all.</summary>
    private static bool IsInTimeOfDay(Node sequence, PatternTree tree) => sequence.Ancestors()
        .Prepend(sequence)
        .SelectMany(outer => outer.Items())
        .Any(item => tree.LiteralOf(item) == ':' && HasDigitsAround(item));

    private static bool StandsWhereOtherHasSign(Node dot, PatternTree tree)
    {
        var alternative = dot.Parent is SequenceNode sequence ? sequence : dot;
        if (alternative.Parent is not AlternationNode { Parent: not GroupNode { Parent: RepeatNode { Max: > 1 } } } choice)
            return false;

        // In `(:|.)` it is for whatever else may be there.
        if (alternative == dot && choice.Children is [_, var last] && last == dot && !HasDigitsAround(choice))
            return false;

        var texts = Array.ConvertAll(alternative.Items(), item => tree.TextOf(item.Span));
        return choice.Children.Any(other => other.Items().Length == texts.Length && DiffersOnlyBySign(other.Items()));

        bool DiffersOnlyBySign(Node[] others) => Enumerable.Range(0, others.Length).All(at => alternative.Items()[at] == dot
            ? tree.LiteralOf(others[at]) is '-' or '_' or ',' or '/' or ':'
            : tree.TextOf(others[at].Span) == texts[at]);
    }

    /// <summary>Enough of the pattern for a reader to find the dot by.</summary>
    private static PatternSpan Surroundings(Node dot)
    {
        var item = ItemOf(dot);
        if (item.Parent is AlternationNode choice)
            return choice.Span;

        return new PatternSpan(EndOfNumber(item.SiblingsBefore().Reverse()).Start, EndOfNumber(item.SiblingsAfter()).End);

        PatternSpan EndOfNumber(IEnumerable<Node> outward) =>
            (outward.TakeWhile((other, at) => at == 0 || (other is CharacterNode && other.StartsWithDigit())).LastOrDefault() ?? item).Span;
    }

    private static PatternFault? FaultOf(Node dot, PatternInspection inspection)
    {
        var escape = PatternEdit.Insert(dot.Span.Start, @"\");
        var withLetter = inspection.Edited(new PatternEdit(ItemOf(dot).Span, "x"));
        if (inspection.ExampleOfMatch(withLetter, butNotBy: inspection.Edited(escape)) is not { } example)
            return null;

        var message = $"The bare dot in {inspection.Quote(Surroundings(dot))} matches any character, "
            + $@"so {Wording.Example(example)} matches; write '\.'";

        // The input may have a comma or a dash there by now.
        return Typo(FaultKind.DotAsSeparator, dot.Span, message) with { Example = example, Edits = [escape], IsDoubtful = true };
    }
}
