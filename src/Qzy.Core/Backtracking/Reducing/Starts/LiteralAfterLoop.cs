using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing.Starts;

/// <summary>The search for a pattern like <c>(\w+)@x</c>: it finds "@x", and goes back over the word characters before it.</summary>
/// <param name="Loop">The leading loop.</param>
/// <param name="Literal">What may stand at each place of the literal. The loop takes nothing of the first.</param>
internal sealed record LiteralAfterLoop(ReducedNode Loop, IReadOnlyList<CharSet> Literal)
{
    /// <summary>A larger class does not count as a literal.</summary>
    private const int MaxCharacters = 5;

    public string Example => field ??= new([.. Literal.Select(set => (char)set.First)]);

    public static LiteralAfterLoop? Find(ReducedNode root, Reducer reducer)
    {
        if (Ungrouped(root) is not { Kind: ReducedKind.Sequence, Children: var items })
            return null;
        var loop = Ungrouped(items[0]);
        var next = items[1].Kind == ReducedKind.SkipAhead ? 2 : 1;
        if (loop is not { Kind: ReducedKind.CharacterLoop, Class.Form: ClassForm.Set, Max: RepeatNode.Unbounded } || next == items.Count)
            return null;

        var literal = LiteralOf(items[next], reducer);
        return literal.Count == 0 || literal[0].Overlaps(loop.Set) ? null : new LiteralAfterLoop(loop, literal);
    }

    public bool TryFindStart(string input, ref int position)
    {
        var run = 0;
        for (var at = position; at + Literal.Count <= input.Length; at++)
        {
            if (run >= Loop.Min && StandsAt(input, at))
            {
                position = at - run;
                return true;
            }
            run = Loop.Set.Contains(input[at]) ? run + 1 : 0;
        }
        return false;
    }

    private static List<CharSet> LiteralOf(ReducedNode node, Reducer reducer)
    {
        if (LeadingText.Exact(node, reducer) is { Length: > 0 } text)
            return [.. text.Select(CharClasses.Only)];
        if (LeadingText.IgnoringCase(node) is { Count: > 1 } caseless)
            return caseless;

        while (node is { Kind: ReducedKind.Sequence or ReducedKind.Capture or ReducedKind.Atomic } or { Kind: ReducedKind.Loop, Min: > 0 })
            node = node.Body;
        var isFew = node is { HasClass: true, LeastCount: > 0, Class.IsNegated: false } && node.Class.FitsList(MaxCharacters);
        return isFew && !node.Set.IsEmpty ? [node.Set] : [];
    }

    private static ReducedNode Ungrouped(ReducedNode node)
    {
        while (node.Kind is ReducedKind.Capture or ReducedKind.Atomic)
            node = node.Body;
        return node;
    }

    private bool StandsAt(string input, int position)
    {
        for (var i = 0; i < Literal.Count; i++)
        {
            if (!Literal[i].Contains(input[position + i]))
                return false;
        }
        return true;
    }
}
