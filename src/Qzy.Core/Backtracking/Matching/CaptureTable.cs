using Qzy.Automata;

namespace Qzy.Backtracking.Matching;

/// <summary>What the used groups have captured at some point of a match. Equal states have the same number.</summary>
internal sealed class CaptureTable(UsedGroups groups, StackTable stacks)
{
    public const int None = 0;

    // For each state, a stack for each used group, with the number of each captured text.
    private readonly List<int[]> states = [new int[groups.Count]];
    private readonly List<string> texts = [];
    private Dictionary<int[], int>? numbers;
    private Dictionary<string, int>? textNumbers;

    public bool HasCaptured(int state, int group) => states[state][groups.IndexOf(group)] != StackTable.Empty;

    public string LastText(int state, int group) => texts[stacks.Top(states[state][groups.IndexOf(group)])];

    /// <remarks>It forgets what can make no difference, so that more paths come to the same state.</remarks>
    public int Capture(int state, int group, string text)
    {
        var index = groups.IndexOf(group);
        if (index < 0)
            return state;

        var earlier = groups.IsBalanced(group) ? states[state][index] : StackTable.Empty;
        return With(state, index, stacks.Push(earlier, NumberOf(text)));
    }

    public int Uncapture(int state, int group)
    {
        var index = groups.IndexOf(group);
        return With(state, index, stacks.Pop(states[state][index]));
    }

    private int NumberOf(string text)
    {
        textNumbers ??= [];
        if (textNumbers.TryGetValue(text, out var known))
            return known;

        texts.Add(text);
        return textNumbers[text] = texts.Count - 1;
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
