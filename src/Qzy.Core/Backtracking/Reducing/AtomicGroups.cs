namespace Qzy.Backtracking.Reducing;

/// <summary>Simplifies what is in an atomic group, where only the first way to match counts.</summary>
internal static class AtomicGroups
{
    /// <summary>Fewer branches are not sorted by their first character.</summary>
    private const int FewestSorted = 3;

    public static ReducedNode Simplify(ReducedNode atomic, Reducer reducer)
    {
        while (atomic.Body.Kind == ReducedKind.Atomic)
            atomic = atomic.Body;

        var body = atomic.Body;
        if (body.Kind == ReducedKind.CharacterLoop)
        {
            Loops.EndAtFirstChoice(body, reducer);
            return body;
        }
        if (body.Kind is ReducedKind.Nothing or ReducedKind.Empty)
            return body;
        if (body.Kind == ReducedKind.Alternation && !atomic.IsBackward)
        {
            if (body.Body.Kind == ReducedKind.Empty)
                return body.Sibling(ReducedKind.Empty);
            DropBranchesAfterEmpty(body.Children);
            if (GroupByFirstCharacter(body.Children, reducer) || body.Children is [_, { Kind: ReducedKind.Empty }])
                reducer.Replace(atomic, 0, body);
        }

        body = atomic.Body;
        EndingBacktracking.Remove(body, reducer);
        return body.Kind == ReducedKind.Empty ? body : atomic;
    }

    private static void DropBranchesAfterEmpty(List<ReducedNode> branches)
    {
        var kept = branches.FindIndex(branch => branch.Kind == ReducedKind.Empty) + 1;
        if (kept > 0)
            branches.RemoveRange(kept, branches.Count - kept);
    }

    /// <summary>In each run of branches that start with a literal, brings those with the same first character together.</summary>
    /// <returns>Whether a branch has moved.</returns>
    private static bool GroupByFirstCharacter(List<ReducedNode> branches, Reducer reducer)
    {
        var hasMoved = false;
        for (var start = 0; start < branches.Count; start++)
        {
            var end = start;
            for (; end < branches.Count && CommonPrefixes.LeadingLiteral(branches[end]) is not null; end++)
                reducer.Visit();
            if (end - start >= FewestSorted)
            {
                var groups = branches.GetRange(start, end - start).GroupBy(branch => CommonPrefixes.LeadingLiteral(branch)!.Literal[0]);
                foreach (var branch in groups.SelectMany(group => group))
                {
                    hasMoved |= branches[start] != branch;
                    branches[start++] = branch;
                }
            }
            start = end;
        }
        return hasMoved;
    }
}
