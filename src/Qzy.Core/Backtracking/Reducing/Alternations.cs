using System.Text.RegularExpressions;

namespace Qzy.Backtracking.Reducing;

/// <summary>Flattens an alternation, merges neighbours of one character into a class, and turns <c>x|</c> into <c>x?</c>.</summary>
internal static class Alternations
{
    public static ReducedNode Simplify(ReducedNode alternation, Reducer reducer)
    {
        if (alternation.Children.Count > 1)
            FlattenAndMerge(alternation, reducer);
        if (reducer.IsFramework || alternation.Children.Count < 2)
            return Unwrapped(alternation);

        // Each step may leave one branch, which can be an alternation again.
        var node = CommonPrefixes.ExtractText(alternation, reducer);
        if (node.Kind == ReducedKind.Alternation)
            node = CommonPrefixes.ExtractNode(node, reducer);
        if (node.Kind == ReducedKind.Alternation)
            node = DropNeedlessBranches(node);
        return node.Kind == ReducedKind.Alternation ? AsOptional(node, reducer) : node;
    }

    /// <summary>What stands for an alternation that has fewer than two branches left.</summary>
    public static ReducedNode Unwrapped(ReducedNode alternation) => alternation.Children switch
    {
        [] => alternation.Sibling(ReducedKind.Nothing),
        [var only] => only,
        _ => alternation,
    };

    private static void FlattenAndMerge(ReducedNode alternation, Reducer reducer)
    {
        var branches = alternation.Children;
        alternation.Children = new List<ReducedNode>(branches.Count);
        var isLastOpen = false;
        AddAll(branches);

        void AddAll(List<ReducedNode> nodes)
        {
            foreach (var branch in nodes)
            {
                reducer.Visit();
                if (branch.Kind == ReducedKind.Alternation)
                    AddAll(branch.Children);
                else if (branch.Kind != ReducedKind.Nothing)
                    Add(branch);
            }
        }

        void Add(ReducedNode branch)
        {
            var canMerge = branch.Kind == ReducedKind.Character && branch.Class.CanMerge;
            if (canMerge && isLastOpen && ReadsAlike(alternation.LastChild, branch))
                MergeIntoLast(alternation, branch, reducer);
            else
                alternation.Adopt(branch);
            isLastOpen = canMerge;
        }
    }

    /// <summary>Of the options, only the direction keeps literals apart, and on .NET Framework also IgnoreCase.</summary>
    public static bool ReadsAlike(ReducedNode one, ReducedNode other) =>
        one.IsBackward == other.IsBackward && ((one.Options ^ other.Options) & RegexOptions.IgnoreCase) == 0;

    private static void MergeIntoLast(ReducedNode alternation, ReducedNode branch, Reducer reducer)
    {
        var last = alternation.LastChild;
        var merged = reducer.Merge(last.Class, branch.Class);
        last.Class = reducer.IsFramework ? merged : merged.Canonical();
        last.Origin = alternation.Origin;
    }

    private static ReducedNode DropNeedlessBranches(ReducedNode alternation)
    {
        var firstEmpty = alternation.Children.Find(branch => branch.Kind == ReducedKind.Empty);
        alternation.Children.RemoveAll(
            branch => branch.Kind == ReducedKind.Nothing || (branch.Kind == ReducedKind.Empty && branch != firstEmpty));
        return Unwrapped(alternation);
    }

    private static ReducedNode AsOptional(ReducedNode alternation, Reducer reducer) => alternation.Children switch
    {
        [var body, { Kind: ReducedKind.Empty }] => Loops.Quantify(body, alternation.Origin, 0, 1, Greed.Greedy, reducer),
        [{ Kind: ReducedKind.Empty }, var body] => Loops.Quantify(body, alternation.Origin, 0, 1, Greed.Lazy, reducer),
        _ => alternation,
    };
}
