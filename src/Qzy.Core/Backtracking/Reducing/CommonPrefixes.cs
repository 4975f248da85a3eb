namespace Qzy.Backtracking.Reducing;

/// <summary>Takes out what neighbouring branches start with, when reading forward: <c>abc|ade</c> is <c>a(?:bc|de)</c>.</summary>
internal static class CommonPrefixes
{
    /// <summary>The literal that a branch starts with, if it does.</summary>
    public static ReducedNode? LeadingLiteral(ReducedNode branch)
    {
        var first = branch.Kind == ReducedKind.Sequence ? branch.Body : branch;
        return first.IsLiteral ? first : null;
    }

    /// <summary>Extracts common text. It gives up at the first branch that starts with something else.</summary>
    public static ReducedNode ExtractText(ReducedNode alternation, Reducer reducer)
    {
        if (alternation.IsBackward)
            return alternation;

        var branches = alternation.Children;
        for (var start = 0; start < branches.Count - 1 && LeadingLiteral(branches[start]) is { } first; start++)
        {
            var text = first.Literal;
            var (end, length) = (start + 1, text.Length);
            for (; end < branches.Count && LeadingLiteral(branches[end]) is { } next && next.HasOptionsOf(first); end++)
            {
                var shared = SharedLength(text, next.Literal, length);
                reducer.Scan(shared);
                if (shared == 0)
                    break;
                length = shared;
            }
            if (end - start == 1)
                continue;

            var prefix = first.Sibling(ReducedKind.Text);
            prefix.BecomeLiteral(text.Substring(0, length));
            for (var i = start; i < end; i++)
                branches[i] = WithoutText(branches[i], length, reducer);
            Join(alternation, start, end, prefix, prefix, reducer);
        }
        return Alternations.Unwrapped(alternation);
    }

    /// <summary>Extracts a common class, anchor or loop that has no choice, as in <c>\da|\db</c>, if every branch is a sequence.</summary>
    public static ReducedNode ExtractNode(ReducedNode alternation, Reducer reducer)
    {
        var branches = alternation.Children;
        if (alternation.IsBackward || !branches.TrueForAll(branch => branch is { Kind: ReducedKind.Sequence, Children.Count: > 1 }))
            return alternation;

        for (var start = 0; start < branches.Count - 1; start++)
        {
            reducer.Visit();
            var first = branches[start].Body;
            var end = start + 1;
            while (end < branches.Count && AreSameWithoutChoice(first, branches[end].Body))
                end++;
            if (end - start == 1)
                continue;

            for (var i = start; i < end; i++)
                branches[i].Children.RemoveAt(0);
            Join(alternation, start, end, first, alternation, reducer);
        }
        return Alternations.Unwrapped(alternation);
    }

    /// <summary>How many characters both texts start with, up to a limit that is within the first.</summary>
    public static int SharedLength(string one, string other, int limit)
    {
        var length = 0;
        while (length < limit && length < other.Length && one[length] == other[length])
            length++;
        return length;
    }

    private static ReducedNode WithoutText(ReducedNode branch, int length, Reducer reducer)
    {
        var literal = LeadingLiteral(branch)!;
        reducer.Scan(literal.Text.Length);
        literal.BecomeLiteral(literal.Literal.Substring(length));
        return reducer.Simplify(branch);
    }

    private static bool AreSameWithoutChoice(ReducedNode one, ReducedNode other)
    {
        if (one.Kind != other.Kind || !one.HasOptionsOf(other))
            return false;
        return one.Kind switch
        {
            ReducedKind.Anchor => one.Anchor == other.Anchor,
            ReducedKind.Character => one.Class.Equals(other.Class),
            ReducedKind.CharacterLoop when one.Greed == Greed.Atomic || one.Min == one.Max =>
                (one.Min, one.Max, one.Greed) == (other.Min, other.Max, other.Greed) && one.Class.Equals(other.Class),
            _ => false,
        };
    }

    /// <summary>Replaces some branches, which have lost their prefix, by the prefix and an alternation of what is left of them.</summary>
    private static void Join(ReducedNode alternation, int start, int end, ReducedNode prefix, ReducedNode optionsFrom, Reducer reducer)
    {
        var rest = New(ReducedKind.Alternation);
        for (var i = start; i < end; i++)
            reducer.Add(rest, alternation.Children[i]);
        if (alternation.Parent is { Kind: ReducedKind.Atomic })
        {
            var atomic = New(ReducedKind.Atomic);
            reducer.Add(atomic, rest);
            rest = atomic;
        }

        var sequence = New(ReducedKind.Sequence);
        reducer.Add(sequence, prefix);
        reducer.Add(sequence, rest);
        reducer.Replace(alternation, start, sequence);
        reducer.Scan(alternation.Children.Count);
        alternation.Children.RemoveRange(start + 1, end - start - 1);

        ReducedNode New(ReducedKind kind) => new(kind, alternation.Origin) { Options = optionsFrom.Options };
    }
}
