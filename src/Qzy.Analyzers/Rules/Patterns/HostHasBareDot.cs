using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>A dot in a host name that matches any character.</summary>
/// <remarks>
/// Host names are looked for in the outline of a sequence: a string with one character for each item. A literal stands
/// for itself, and anything else is one of four control characters. So <c>\w+.example\.com</c> has the outline
/// Label, BareDot, "example.com".
/// </remarks>
internal sealed class HostHasBareDot : TypoRule
{
    private const char BareDot = '\u0001';

    /// <summary>Something that may be a part of a name, such as <c>\w+</c>.</summary>
    private const char Label = '\u0002';

    /// <summary>A choice of endings, such as <c>(com|org)</c>.</summary>
    private const char Domain = '\u0003';

    /// <summary>Letters in a group, such as <c>(work)?</c>. They go on with the word before them, so they stand as one more.</summary>
    private const char Letters = 'x';

    private const char NotOfHost = '\0';

    /// <summary>Endings that make a host name of whatever stands before them.</summary>
    private static readonly string[] Domains = ["com", "org", "net", "edu", "gov"];

    /// <summary>Endings that are also words and file types, so they need a second dot or an @ to count.</summary>
    private static readonly string[] ShortDomains =
        ["io", "co", "uk", "de", "fr", "nl", "ru", "cn", "jp", "au", "ca", "eu", "br", "dev", "example"];

    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection)
    {
        var tree = inspection.Tree;
        if (tree.Text.IndexOf('.') < 0)
            return [];
        return tree.Root.DescendantsAndSelf()
            .OfType<SequenceNode>()
            .Where(sequence => Array.Exists(sequence.Children, tree.IsBareDot))
            .SelectMany(sequence => FaultsIn(sequence.Children, inspection));
    }

    private static IEnumerable<PatternFault> FaultsIn(Node[] items, PatternInspection inspection)
    {
        var outline = string.Concat(items.Select(item => OutlineOf(item, inspection.Tree)));
        for (var start = 0; start < outline.Length; start++)
        {
            var run = string.Concat(outline.Substring(start).TakeWhile(MayBeInHost));
            var host = run.Substring(0, HostLength(run, before: outline.Substring(0, start)));
            var dots = BareDotsBetweenLabels(host).Select(at => items[start + at]).ToList();
            if (dots.Count > 0)
            {
                var span = new PatternSpan(items[start].Span.Start, items[start + host.Length - 1].Span.End);
                if (FaultOf(dots, span, inspection) is { } fault)
                    yield return fault;
            }
            start += run.Length;
        }
    }

    private static char OutlineOf(Node item, PatternTree tree)
    {
        if (tree.IsBareDot(item))
            return BareDot;
        if (tree.LiteralOf(item) is { } literal)
            return literal;
        if (item.WithoutGroups() is AlternationNode choice && choice.Children.Any(one => Domains.Contains(tree.TextOf(one.Span))))
            return Domain;
        if (item is AnchorNode or LookaroundNode || item.Has(part => tree.LiteralOf(part) is '/' or ':'))
            return NotOfHost;
        var characters = item.DescendantsAndSelf().OfType<CharacterNode>().Select(tree.LiteralOf).ToList();
        return characters.Count > 0 && characters.TrueForAll(one => one is { } letter && char.IsLetter(letter)) ? Letters : Label;
    }

    private static bool MayBeInHost(char character) =>
        character is BareDot or Label or Domain or '.' or '-' || PatternShape.AsciiLettersAndDigits.Contains(character);

    /// <summary>How much of a run of labels and dots is plainly a host name.</summary>
    private static int HostLength(string run, string before)
    {
        var labels = run.Split(BareDot, '.');
        var startsLikeHost = before.EndsWith("://", StringComparison.Ordinal) || labels[0] == "www";
        for (var count = labels.Length; count >= 2; count--)
        {
            // What follows a name, such as a port or a path, may be one group.
            var ending = labels[count - 1].TrimEnd(Label);
            if (IsEndOfHost(ending, count))
                return labels.Take(count - 1).Sum(label => label.Length + 1) + ending.Length;
        }
        return 0;

        bool IsEndOfHost(string ending, int labelCount)
        {
            if (ending is [Domain] || Domains.Contains(ending))
                return true;
            if (ShortDomains.Contains(ending) && (labelCount > 2 || before is [.., '@']))
                return true;
            return startsLikeHost && ending.Length >= 2 && ending.All(char.IsLetter);
        }
    }

    /// <summary>Dots in a row are meant to match any characters.</summary>
    private static IEnumerable<int> BareDotsBetweenLabels(string host)
    {
        for (var at = 1; at < host.Length - 1; at++)
        {
            if (host[at] == BareDot && host[at - 1] is not (BareDot or '.') && host[at + 1] is not (BareDot or '.'))
                yield return at;
        }
    }

    private static PatternFault? FaultOf(List<Node> dots, PatternSpan host, PatternInspection inspection)
    {
        // The example is a name that anyone can register, with a dash for the first dot.
        PatternEdit[] edits = [.. dots.Select(dot => PatternEdit.Insert(dot.Span.Start, @"\"))];
        var lookAlike = inspection.Edited(dots.Select(dot => new PatternEdit(dot.Span, dot == dots[0] ? "-" : @"\.")));
        if (lookAlike is null || inspection.Edited(edits) is not { } escaped)
            return null;
        var example = inspection.Example(lookAlike, butNotBy: escaped);
        if (example is null || inspection.Pattern.Search.Contains(example) != true)
            return null;

        var message = $"A bare dot in {inspection.Quote(host)} matches any character, "
            + $@"so {Wording.Example(example)} matches; write '\.'";
        var span = new PatternSpan(dots[0].Span.Start, dots[dots.Count - 1].Span.End);
        return Typo(FaultKind.BareDot, span, message) with { Example = example, Edits = edits };
    }
}
