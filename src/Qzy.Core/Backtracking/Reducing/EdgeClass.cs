namespace Qzy.Backtracking.Reducing;

/// <summary>The class that every match of a node starts or ends with, as far as the runtime works it out.</summary>
internal sealed class EdgeClass(bool isFirst, Reducer reducer)
{
    private RuntimeClass? found;

    /// <summary>From the least to the most telling, so that the worst of several branches is their minimum.</summary>
    private enum Outcome
    {
        Unknown,
        MayBeEmpty,
        Consumes,
    }

    /// <summary>Null if the node may be empty, or its classes cannot be merged.</summary>
    public static RuntimeClass? First(ReducedNode node, Reducer reducer) => new EdgeClass(isFirst: true, reducer).Of(node);

    /// <inheritdoc cref="First"/>
    public static RuntimeClass? Last(ReducedNode node, Reducer reducer) => new EdgeClass(isFirst: false, reducer).Of(node);

    private RuntimeClass? Of(ReducedNode node) => Collect(node) == Outcome.Consumes ? found!.Canonical() : null;

    private Outcome Collect(ReducedNode node)
    {
        reducer.Visit();
        return node.Kind switch
        {
            ReducedKind.Character => Add(node.Class),
            ReducedKind.CharacterLoop => Repeated(node, Add(node.Class)),
            ReducedKind.Text => Add(RuntimeClass.Of(node.Text[isFirst == node.IsBackward ? node.Text.Length - 1 : 0])),
            ReducedKind.Loop => Repeated(node, Collect(node.Body)),
            ReducedKind.Capture or ReducedKind.Atomic => Collect(node.Body),
            ReducedKind.Sequence => CollectSequence(node.Children),
            ReducedKind.Alternation or ReducedKind.GroupConditional => CollectBranches(node.Children, start: 0),
            ReducedKind.ExpressionConditional => CollectBranches(node.Children, start: 1),
            ReducedKind.Backreference => Outcome.Unknown,
            _ => Outcome.MayBeEmpty,
        };
    }

    private static Outcome Repeated(ReducedNode loop, Outcome round) =>
        round == Outcome.Consumes && loop.Min == 0 ? Outcome.MayBeEmpty : round;

    private Outcome CollectSequence(List<ReducedNode> items)
    {
        var outcome = Outcome.MayBeEmpty;
        for (var i = 0; i < items.Count && outcome == Outcome.MayBeEmpty; i++)
            outcome = Collect(items[isFirst ? i : items.Count - 1 - i]);
        return outcome;
    }

    private Outcome CollectBranches(List<ReducedNode> branches, int start)
    {
        var worst = Outcome.Consumes;
        for (var i = start; i < branches.Count && worst != Outcome.Unknown; i++)
            worst = (Outcome)Math.Min((int)worst, (int)Collect(branches[i]));
        return worst;
    }

    private Outcome Add(RuntimeClass more)
    {
        if (more.Form != ClassForm.Set)
            more = RuntimeClass.Listing(more.Set);
        if (found is not null && !(found.CanMerge && more.CanMerge))
            return Outcome.Unknown;

        found = found is null ? more : reducer.Merge(found, more);
        return Outcome.Consumes;
    }
}
