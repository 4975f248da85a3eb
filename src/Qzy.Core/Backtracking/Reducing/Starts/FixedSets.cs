using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing.Starts;

/// <summary>A set that holds the character at a distance from the start of every match.</summary>
internal readonly record struct FixedSet(CharSet Set, int Distance);

/// <summary>Finds the sets that .NET 10 knows at fixed distances. Only compiled code looks into an alternation for them.</summary>
internal sealed class FixedSets(Reducer reducer)
{
    // The runtime stops at so many sets, and at so many rounds of one loop.
    private const int MaxSets = 50, MaxRounds = 20;

    private readonly List<FixedSet> found = [];
    private long distance;

    public static IReadOnlyList<FixedSet> Of(ReducedNode node, Reducer reducer)
    {
        var sets = new FixedSets(reducer);
        sets.Collect(node);
        sets.found.RemoveAll(known => known.Set.Equals(CharSet.CodeUnits));
        return sets.found.Count > 0 ? sets.found : OfFirstClass(node, reducer);
    }

    public static IReadOnlyList<FixedSet> OfFirstClass(ReducedNode node, Reducer reducer) =>
        EdgeClass.First(node, reducer) is { } first && !first.Equals(RuntimeClass.Any) ? [new FixedSet(first.Set, 0)] : [];

    public static IReadOnlyList<FixedSet> OfText(string text, bool isBackward)
    {
        var sets = new FixedSet[Math.Min(text.Length, MaxSets)];
        for (var i = 0; i < sets.Length; i++)
            sets[i] = new FixedSet(CharClasses.Only(text[isBackward ? text.Length - 1 - i : i]), i);
        return sets;
    }

    /// <returns>Whether the distance after the node is known.</returns>
    private bool Collect(ReducedNode node)
    {
        reducer.Visit();
        if (node.IsBackward)
            return false;
        switch (node.Kind)
        {
            case ReducedKind.Character or ReducedKind.CharacterLoop:
                return CollectClass(node);
            case ReducedKind.Text:
                return node.Text.All(character => TryAdd(CharClasses.Only(character)));
            case ReducedKind.Sequence or ReducedKind.Capture or ReducedKind.Atomic:
                return node.Children.TrueForAll(Collect);
            case ReducedKind.Loop when node.Min > 0:
                Collect(node.Body);
                return false;
            case ReducedKind.Alternation when reducer.Runtime == RegexRuntime.Compiled:
                return CollectBranches(node.Children);
            default:
                return node.IsAssertion || node.Kind == ReducedKind.Empty;
        }
    }

    private bool CollectClass(ReducedNode node)
    {
        if (node.Class.Form == ClassForm.AllButOne)
        {
            distance += node.LeastCount;
            return node.Min == node.Max && distance < int.MaxValue / 2;
        }
        for (var round = 0; round < node.LeastCount; round++)
        {
            if (round == MaxRounds || !TryAdd(node.Set))
                return false;
        }
        return node.Min == node.Max;
    }

    private bool CollectBranches(List<ReducedNode> branches)
    {
        var common = new FixedSets(reducer);
        var isFixed = common.Collect(branches[0]);
        for (var i = 1; i < branches.Count && common.found.Count > 0; i++)
        {
            var branch = new FixedSets(reducer);
            isFixed &= branch.Collect(branches[i]) && branch.distance == common.distance;
            common.Widen(branch.found);
        }

        found.AddRange(common.found.Take(MaxSets - found.Count).Select(known => known with { Distance = known.Distance + (int)distance }));
        distance += common.distance;
        return isFixed && common.found.Count > 0 && distance < int.MaxValue / 2;
    }

    /// <summary>Keeps the distances that another branch knows too, with the characters of both.</summary>
    private void Widen(List<FixedSet> others)
    {
        for (var i = found.Count - 1; i >= 0; i--)
        {
            var known = found[i];
            var other = others.FindIndex(candidate => candidate.Distance == known.Distance);
            reducer.Scan(others.Count + known.Set.Edges.Length);
            if (other < 0)
                found.RemoveAt(i);
            else if (!others[other].Set.IsSubsetOf(known.Set))
                found[i] = known with { Set = known.Set | others[other].Set };
        }
    }

    private bool TryAdd(CharSet set)
    {
        if (found.Count == MaxSets)
            return false;
        found.Add(new FixedSet(set, (int)distance++));
        return true;
    }
}
