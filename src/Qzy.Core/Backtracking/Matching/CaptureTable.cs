using Qzy.Automata;

namespace Qzy.Backtracking.Matching;

/// <summary>What the used groups have captured at some point of a match. Each such state is a number, and equal ones have the same.</summary>
internal sealed class CaptureTable(UsedGroups groups, StackTable stacks)
{
    public const int None = 0;

    // For each state, a stack for each used group, with the start and then the end of each capture.
    private readonly List<int[]> states = [new int[groups.Count]];
    private Dictionary<int[], int>? numbers;

    public bool HasCaptured(int state, int group) => states[state][groups.IndexOf(group)] != StackTable.Empty;

    public (int Start, int End) Last(int state, int group)
    {
        var captures = states[state][groups.IndexOf(group)];
        return (stacks.Top(stacks.Pop(captures)), stacks.Top(captures));
    }

    /// <remarks>It forgets what can make no difference, so that more paths come to the same state.</remarks>
    public int Capture(int state, int group, int start, int end)
    {
        var index = groups.IndexOf(group);
        if (index < 0)
            return state;
        if (!groups.IsReferenced(group))
            start = end = 0;
        var earlier = groups.IsBalanced(group) ? states[state][index] : StackTable.Empty;
        return With(state, index, stacks.Push(stacks.Push(earlier, start), end));
    }

    public int Uncapture(int state, int group)
    {
        var index = groups.IndexOf(group);
        return With(state, index, stacks.Pop(stacks.Pop(states[state][index])));
    }

    private int With(int state, int index, int captures)
    {
        var changed = (int[])states[state].Clone();
        changed[index] = captures;
        numbers ??= new Dictionary<int[], int>(IntArrayComparer.Instance) { [states[None]] = None };
        if (numbers.TryGetValue(changed, out var known))
            return known;

        Limits.CheckNodes(states.Count * groups.Count);
        states.Add(changed);
        return numbers[changed] = states.Count - 1;
    }
}
