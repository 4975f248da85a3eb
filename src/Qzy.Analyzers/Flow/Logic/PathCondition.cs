namespace Qzy.Analyzers.Flow.Logic;

/// <summary>
/// What must hold for the code to get to some point: a list of facts, which shares its start with the points before it.
/// </summary>
/// <remarks>
/// A join adds the disjunction of the ways in, so paths are never enumerated. It also keeps the set of branches that
/// flow into it. Both sides of one fork cancel out there, so after <c>if (a || b) F();</c> the list is as it was.
/// </remarks>
internal sealed class PathCondition
{
    private PathCondition[] branches;

    /// <summary>On a branch, the other side of its fork.</summary>
    private PathCondition? sibling;

    /// <summary>The condition at the start of a function, where nothing is known.</summary>
    public PathCondition() => (Fact, branches) = (Formula.True, [this]);

    private PathCondition(PathCondition earlier, Formula fact) =>
        (Earlier, Fact, Depth, branches) = (earlier, fact, earlier.Depth + 1, earlier.branches);

    public PathCondition? Earlier { get; }

    /// <summary>The number of facts.</summary>
    public int Depth { get; }

    /// <summary>The latest fact.</summary>
    public Formula Fact { get; }

    /// <summary>The condition with one more fact, which the next join may forget.</summary>
    public PathCondition Assume(Formula fact) => fact == Formula.True ? this : new(this, fact);

    public (PathCondition WhenTrue, PathCondition WhenFalse) Fork(Formula condition)
    {
        var whenTrue = new PathCondition(this, condition);
        var whenFalse = new PathCondition(this, !condition);
        (whenTrue.branches, whenTrue.sibling) = ([whenTrue], whenFalse);
        (whenFalse.branches, whenFalse.sibling) = ([whenFalse], whenTrue);
        return (whenTrue, whenFalse);
    }

    /// <summary>The facts, from the latest back to the first.</summary>
    public IEnumerable<Formula> Facts()
    {
        for (var step = this; step.Earlier is not null; step = step.Earlier)
            yield return step.Fact;
    }

    public static PathCondition Join(IReadOnlyList<PathCondition> ways)
    {
        var shared = ways.Aggregate(Shared);
        var open = new HashSet<PathCondition>();
        var met = new List<PathCondition>();
        var pending = new Stack<PathCondition>(ways.SelectMany(way => way.branches));
        while (pending.Count > 0)
        {
            var branch = pending.Pop();
            if (branch.sibling is not null && open.Remove(branch.sibling))
                Array.ForEach(branch.Earlier!.branches, pending.Push);
            else if (open.Add(branch))
                met.Add(branch);
        }
        if (Array.TrueForAll(shared.branches, open.Contains))
            return shared;

        PathCondition[] left = [.. met.Where(open.Remove)];
        var start = left.Aggregate(shared, Shared);
        return new(start, Formula.Any(Since(start, left))) { branches = left };
    }

    /// <summary>For each of some ways, what holds on it beyond the facts that they all share.</summary>
    public static Formula[] Differences(IReadOnlyList<PathCondition> ways) => Since(ways.Aggregate(Shared), ways);

    /// <summary>What holds here beyond the facts that are shared with another point.</summary>
    public Formula Beyond(PathCondition other) => Since(Shared(this, other), [this])[0];

    /// <summary>For each of some ways, what holds on it beyond an earlier point.</summary>
    public static Formula[] Since(PathCondition start, IReadOnlyList<PathCondition> ways)
    {
        var known = new Dictionary<PathCondition, Formula> { [start] = Formula.True };
        var pending = new Stack<PathCondition>();
        return [.. ways.Select(way =>
        {
            for (var step = way; !known.ContainsKey(step); step = step.Earlier!)
                pending.Push(step);
            while (pending.Count > 0)
            {
                var step = pending.Pop();
                known[step] = known[step.Earlier!] & step.Fact;
            }
            return known[way];
        })];
    }

    private static PathCondition Shared(PathCondition one, PathCondition other)
    {
        while (one != other)
        {
            if (one.Depth >= other.Depth)
                one = one.Earlier!;
            else
                other = other.Earlier!;
        }
        return one;
    }
}
