using Qzy.Syntax;

namespace Qzy.Backtracking.Repairing;

/// <summary>Proposes to take out of a class what a rival part matches.</summary>
internal static class ClassEdits
{
    /// <summary>A class loses the items that its rival has too: <c>\w+([_.]\w+)*</c> becomes <c>\w+([.]\w+)*</c>.</summary>
    public static IEnumerable<Proposal> DropItems(Suspects suspects)
    {
        foreach (var (node, rival) in Pairs(suspects))
        {
            if (node is not ClassNode { IsNegated: false, Items: var items })
                continue;
            var shared = Array.FindAll(items, item => item.Kind != ClassItemKind.Subtraction && item.Set.IsSubsetOf(rival.Set));
            if (shared.Length > 0 && shared.Length < items.Length)
                yield return new Proposal(RepairKind.NarrowClass, [.. shared.Select(item => new PatternEdit(item.Span, ""))]);
        }
    }

    /// <summary>A class refuses its rival's characters: <c>.</c> becomes <c>[^,\n]</c>, and <c>\S</c> becomes <c>[^\s,]</c>.</summary>
    public static IEnumerable<Proposal> Exclude(Suspects suspects) =>
        from pair in Pairs(suspects)
        let items = ItemsOf(pair.Rival, suspects)
        where items is not null
        select new Proposal(RepairKind.NarrowClass, Excluding(pair.Node, items, suspects));

    /// <summary>The rivals of a class are the other suspects, and what comes right after a loop at fault.</summary>
    private static IEnumerable<(CharacterNode Node, CharacterNode Rival)> Pairs(Suspects suspects)
    {
        var rivals = suspects.Classes.Concat(suspects.Loops.Select(FirstClassAfter).OfType<CharacterNode>())
            .GroupBy(rival => rival.Set, (_, alike) => alike.First())
            .ToList();
        foreach (var node in suspects.Classes)
        {
            suspects.Budget.Spend(rivals.Count);
            var pumped = suspects.Pumped & node.Set;
            foreach (var rival in rivals.Where(rival => pumped.Overlaps(rival.Set) && !node.Set.IsSubsetOf(rival.Set)))
                yield return (node, rival);
        }
    }

    private static CharacterNode? FirstClassAfter(RepeatNode loop)
    {
        var next = loop.Ancestors().OfType<SequenceNode>()
            .Select(sequence => Array.Find(sequence.Children, item => item.Span.Start >= loop.Span.End))
            .FirstOrDefault(item => item is not null);
        return next?.DescendantsAndSelf().OfType<CharacterNode>().FirstOrDefault();
    }

    private static PatternEdit Excluding(CharacterNode node, string items, Suspects suspects)
    {
        var text = suspects.TextOf(node.Span);
        if (node is ClassNode brackets)
        {
            // Items go before a closing dash, which would otherwise make a range.
            var end = node.Span.End - 1;
            return brackets.IsNegated
                ? PatternEdit.Insert(suspects.TextOf(brackets.Items[^1].Span) == "-" ? end - 1 : end, items)
                : PatternEdit.Insert(end, $"-[{items}]");
        }
        return new PatternEdit(node.Span, text switch
        {
            "." => node.Set.Contains('\n') ? $"[^{items}]" : $@"[^{items}\n]",
            ['\\', var letter, ..] when char.IsUpper(letter) => $@"[^\{char.ToLowerInvariant(letter)}{text.Substring(2)}{items}]",
            _ => $"[{text}-[{items}]]",
        });
    }

    /// <summary>How a node's characters are written inside brackets. Null if that would take a negation.</summary>
    private static string? ItemsOf(CharacterNode node, Suspects suspects) => node switch
    {
        ClassNode { IsNegated: true } or ClassNode { Items: [.., { Kind: ClassItemKind.Subtraction }] } => null,
        ClassNode brackets => string.Concat(brackets.Items.Select(item => Escaped(suspects.TextOf(item.Span)))),
        _ => suspects.TextOf(node.Span) is not "." and var text ? Escaped(text) : null,
    };

    private static string Escaped(string item) => item is "-" or "]" or "[" or "^" ? @"\" + item : item;
}
