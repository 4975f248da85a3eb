using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>Flattens a sequence, drops what is empty, and joins literals into one text.</summary>
internal static class Sequences
{
    public static ReducedNode Simplify(ReducedNode sequence, Reducer reducer)
    {
        if (sequence.Children.Count > 1)
        {
            if (!reducer.IsFramework)
            {
                if (sequence.Children.Find(item => item.Kind == ReducedKind.Nothing) is { } nothing)
                    return nothing;
                AdjacentLoops.Join(sequence, reducer);
            }
            var items = sequence.Children;
            sequence.Children = new List<ReducedNode>(items.Count);
            AddAll(sequence, items, reducer);
        }

        if (sequence.Children is not [var only])
            return sequence.Children.Count == 0 ? sequence.Sibling(ReducedKind.Empty) : sequence;

        // The tree has no node for a run of characters, but here the written sequence is just that.
        if (only.IsLiteral && only.Origin is CharacterNode)
            only.Origin = sequence.Origin;
        return only;
    }

    private static void AddAll(ReducedNode sequence, List<ReducedNode> items, Reducer reducer)
    {
        reducer.Visit();
        reducer.Scan(items.Count);
        foreach (var item in items)
        {
            if (item.Kind == ReducedKind.Sequence && item.IsBackward == sequence.IsBackward)
                AddAll(sequence, item.Children, reducer);
            else if (item.IsLiteral && sequence.Children is [.., { IsLiteral: true } last] && Alternations.ReadsAlike(last, item))
                Append(last, item, reducer);
            else if (item.Kind != ReducedKind.Empty)
                sequence.Adopt(item);
        }
    }

    private static void Append(ReducedNode literal, ReducedNode next, Reducer reducer)
    {
        literal.BecomeLiteral(literal.IsBackward ? next.Literal + literal.Literal : literal.Literal + next.Literal);
        reducer.Scan(literal.Text.Length);
    }
}
