using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY1004: a dot in a host name that matches any character.</summary>
internal static class HostHasBareDot
{
    // In the outline of a sequence, each item is one character: itself if it is a literal, or one of these.
    private const char BareDot = '\u0001', Label = '\u0002', Domain = '\u0003', Other = '\0';

    /// <summary>Endings that make a host name of whatever stands before them.</summary>
    private static readonly string[] Domains = ["com", "org", "net", "edu", "gov"];

    /// <summary>Endings that are also words and file types, so they need a second dot or an @ to count.</summary>
    private static readonly string[] ShortDomains =
        ["io", "co", "uk", "de", "fr", "nl", "ru", "cn", "jp", "au", "ca", "eu", "br", "dev", "example"];

    public static void Check(Inspection inspection)
    {
        var tree = inspection.Tree;
        if (tree.Text.IndexOf('.') < 0)
            return;
        foreach (var node in tree.Root.DescendantsAndSelf())
        {
            if (node is SequenceNode && Array.Exists(node.Children, item => IsBareDot(tree, item)))
                Check(inspection, node.Children, string.Concat(node.Children.Select(item => Outline(tree, item))));
        }
    }

    private static bool IsBareDot(PatternTree tree, Node node) =>
        node is CharacterNode { Span.Length: 1 } && tree.Text[node.Span.Start] == '.';

    private static char Outline(PatternTree tree, Node item) =>
        IsBareDot(tree, item) ? BareDot
        : tree.LiteralOf(item) is { } literal ? literal
        : item is GroupNode && item.WithoutGroups() is AlternationNode choice
            && choice.Children.Any(one => Domains.Contains(tree.TextOf(one.Span))) ? Domain
        : item is AnchorNode or LookaroundNode || item.Has(part => tree.LiteralOf(part) is '/' or ':') ? Other
        : Label;

    private static bool IsOfHost(char character) =>
        character is BareDot or Label or Domain or '.' or '-' || PatternShape.LettersAndDigits.Contains(character);

    private static void Check(Inspection inspection, Node[] items, string outline)
    {
        for (int start = 0, end; start < outline.Length; start = end + 1)
        {
            for (end = start; end < outline.Length && IsOfHost(outline[end]);)
                end++;
            var length = HostLength(outline.Substring(0, start), outline.Substring(start, end - start));
            var dots = Enumerable.Range(start + 1, Math.Max(length - 2, 0))
                .Where(at => outline[at] == BareDot && outline[at - 1] is not (BareDot or '.') && outline[at + 1] is not (BareDot or '.'))
                .Select(at => items[at])
                .ToList();
            if (dots.Count > 0)
                Report(inspection, dots, new PatternSpan(items[start].Span.Start, items[start + length - 1].Span.End));
        }
    }

    /// <summary>How much of a run of labels and dots is plainly a host name.</summary>
    private static int HostLength(string before, string run)
    {
        var labels = run.Split(BareDot, '.');
        var followsScheme = before.EndsWith("//", StringComparison.Ordinal) || labels[0] == "www";
        for (var count = labels.Length; count >= 2; count--)
        {
            // What follows a name, such as a port or a path, may be one group.
            var ending = labels[count - 1].TrimEnd(Label);
            var isHost = Domains.Contains(ending) || ending is [Domain]
                || (ShortDomains.Contains(ending) && (count > 2 || before is [.., '@']))
                || (followsScheme && ending.Length >= 2 && ending.All(char.IsLetter));
            if (isHost)
                return labels.Take(count - 1).Sum(label => label.Length + 1) + ending.Length;
        }
        return 0;
    }

    private static void Report(Inspection inspection, List<Node> dots, PatternSpan host)
    {
        // A look-alike that anyone can register, with a dash or a letter for the first dot.
        var edits = dots.Select(dot => PatternEdit.Insert(dot.Span.Start, @"\")).ToArray();
        var lookAlike = inspection.Edited([.. dots.Select(dot => new PatternEdit(dot.Span, dot == dots[0] ? "-" : @"\."))]);
        if (lookAlike is null || inspection.Edited(edits) is not { } escaped
            || inspection.Example(inspection.Matches(lookAlike) & !inspection.Matches(escaped)) is not { } example
            || inspection.Pattern.Search.Contains(example) != true)
        {
            return;
        }
        var message = $@"A bare dot in {inspection.Quote(host)} matches any character, so {Wording.Example(example)} matches; write '\.'";
        var span = new PatternSpan(dots[0].Span.Start, dots[dots.Count - 1].Span.End);
        inspection.Faults.Add(new(Descriptors.Misleading, FaultKind.BareDot, span, message) { Example = example, Edits = edits });
    }
}
