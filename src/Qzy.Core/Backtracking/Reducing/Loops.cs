using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>Makes loops, and joins a loop with one that is right inside it: <c>(?:a+)*</c> is <c>a*</c>.</summary>
internal static class Loops
{
    /// <summary>.NET 10 writes out a counted literal character up to this length.</summary>
    private const int LongestWrittenOut = 64;

    public static ReducedNode Quantify(ReducedNode body, Node origin, int min, int max, Greed greed, Reducer reducer)
    {
        if (min == 1 && max == 1)
            return body;
        if (max > 0 && body.Kind != ReducedKind.Character)
        {
            var loop = body.Sibling(ReducedKind.Loop);
            (loop.Origin, loop.Min, loop.Max, loop.Greed) = (origin, min, max, greed);
            reducer.Add(loop, body);
            return loop;
        }

        body.Origin = origin;
        body.BecomeLoop(min, max, greed);
        if (max == 0 || (min == max && !reducer.IsFramework))
            WriteOut(body);
        return body;
    }

    public static ReducedNode Simplify(ReducedNode loop, Reducer reducer)
    {
        // A count of zero stays out of the product. So the runtime turns (?:a+|)+ into a+, though it can match the empty string.
        var (min, max) = (loop.Min, loop.Max);
        while (loop.Kind == ReducedKind.Loop && CanJoin(loop, loop.Body))
        {
            reducer.Visit();
            var inner = loop.Body;
            inner.Origin = OriginOfBoth(loop, inner);
            if (inner.Min > 0)
                inner.Min = min = Multiply(inner.Min, min);
            if (inner.Max > 0)
                inner.Max = max = Multiply(inner.Max, max);
            loop = inner;
        }
        if (min == RepeatNode.Unbounded)
            return loop.Sibling(ReducedKind.Nothing);
        return loop.Kind == ReducedKind.Loop && !reducer.IsFramework ? SimplifyByBody(loop, reducer) : loop;
    }

    /// <summary>Lets a loop give nothing back. A lazy one then stays at its minimum.</summary>
    public static void EndAtFirstChoice(ReducedNode loop, Reducer reducer)
    {
        if (loop.Greed != Greed.Lazy)
        {
            MakeAtomic(loop, reducer);
            return;
        }

        loop.Max = loop.Min;
        if (loop.Max > 0)
            MakeAtomic(loop, reducer);
        WriteOut(loop);
    }

    /// <summary>Lets a loop take all that it can, and give nothing back.</summary>
    public static void MakeAtomic(ReducedNode loop, Reducer reducer)
    {
        if (loop.Kind == ReducedKind.CharacterLoop)
        {
            loop.Greed = Greed.Atomic;
            return;
        }
        if (loop.Parent is { Kind: ReducedKind.Atomic })
            return;

        var inner = loop.Sibling(ReducedKind.Loop);
        (inner.Min, inner.Max) = (loop.Min, loop.Max);
        (loop.Kind, loop.Min, loop.Max, loop.Greed) = (ReducedKind.Atomic, 0, 0, Greed.Greedy);
        reducer.Add(inner, loop.Body);
        reducer.Replace(loop, 0, inner);
    }

    /// <summary>Of two loops that become one, a message should name the one that repeats more.</summary>
    public static Node OriginOfBoth(ReducedNode preferred, ReducedNode other)
    {
        if (other.Origin is not RepeatNode written)
            return preferred.Origin;
        return preferred.Origin is RepeatNode repeat && repeat.Max >= written.Max ? repeat : written;
    }

    /// <summary>Turns a loop of a fixed count into a literal, where the runtime does.</summary>
    private static void WriteOut(ReducedNode loop)
    {
        if (loop.Kind is ReducedKind.Loop or ReducedKind.CharacterLoop && loop.Max == 0)
            loop.BecomeLiteral("");
        else if (loop is { Kind: ReducedKind.CharacterLoop, Class.Form: ClassForm.One, Max: > 1 and <= LongestWrittenOut })
            loop.BecomeLiteral(new string(loop.Class.Character, loop.Max));
    }

    private static bool CanJoin(ReducedNode outer, ReducedNode inner)
    {
        if (inner.Kind is not (ReducedKind.Loop or ReducedKind.CharacterLoop))
            return false;

        // An atomic inner loop counts as a greedy one. The counts of (?:a{2,})* and (?:a{2,3})+ would have gaps.
        var isSameOrder = (outer.Greed == Greed.Lazy) == (inner.Greed == Greed.Lazy);
        var leavesGap = (outer.Min == 0 && inner.Min > 1) || inner.Max < unchecked(inner.Min * 2);
        return isSameOrder && !leavesGap;
    }

    private static int Multiply(int one, int other) => (int)Math.Min((long)one * other, RepeatNode.Unbounded);

    private static ReducedNode SimplifyByBody(ReducedNode loop, Reducer reducer)
    {
        var body = loop.Body;
        if (body.Kind == ReducedKind.Empty)
            return body;
        if (body.Kind == ReducedKind.Character)
        {
            body.BecomeLoop(loop.Min, loop.Max, loop.Greed);
            body.Origin = loop.Origin;
            return body;
        }
        if (!body.IsAssertion || (!body.IsNegated && reducer.Holds(body, inner => inner.Kind == ReducedKind.Capture)))
            return loop;
        return loop.Min == 0 ? loop.Sibling(ReducedKind.Empty) : body;
    }
}
