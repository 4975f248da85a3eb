using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing.Starts;

/// <summary>The least and the greatest length of a match, as .NET 10 works them out.</summary>
internal static class MatchLengths
{
    private const long Unbounded = RepeatNode.Unbounded;

    public static int Min(ReducedNode node, Reducer reducer) => (int)Math.Min(Length(node, isMax: false, reducer), Unbounded - 1);

    /// <summary>Null if there is no bound.</summary>
    public static int? Max(ReducedNode node, Reducer reducer) =>
        Length(node, isMax: true, reducer) is < Unbounded and var max ? (int)max : null;

    private static long Length(ReducedNode node, bool isMax, Reducer reducer)
    {
        reducer.Visit();
        var count = isMax ? node.Max : node.Min;
        var length = node.Kind switch
        {
            ReducedKind.Character => 1,
            ReducedKind.Text => node.Text.Length,
            ReducedKind.CharacterLoop => count,
            ReducedKind.Loop => count is 0 or RepeatNode.Unbounded ? count : count * Length(node.Body, isMax, reducer),
            ReducedKind.Sequence or ReducedKind.Capture or ReducedKind.Atomic => Sum(node.Children, isMax, reducer),
            ReducedKind.Alternation or ReducedKind.GroupConditional => Extreme(node.Children, start: 0, isMax, reducer),
            ReducedKind.ExpressionConditional => Extreme(node.Children, start: 1, isMax, reducer),
            ReducedKind.Backreference when isMax => Unbounded,
            _ => 0,
        };
        return Math.Min(length, Unbounded);
    }

    private static long Sum(List<ReducedNode> items, bool isMax, Reducer reducer)
    {
        var sum = 0L;
        foreach (var item in items)
            sum += Length(item, isMax, reducer);
        return sum;
    }

    private static long Extreme(List<ReducedNode> branches, int start, bool isMax, Reducer reducer)
    {
        var extreme = isMax ? 0 : Unbounded;
        for (var i = start; i < branches.Count; i++)
        {
            var length = Length(branches[i], isMax, reducer);
            extreme = isMax ? Math.Max(extreme, length) : Math.Min(extreme, length);
        }
        return extreme;
    }
}
