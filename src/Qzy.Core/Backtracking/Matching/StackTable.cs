using Qzy.Automata;

namespace Qzy.Backtracking.Matching;

/// <summary>Immutable stacks of integers. Each is a number, and equal stacks have the same one.</summary>
internal sealed class StackTable
{
    public const int Empty = 0;

    private readonly IntList tops = new();
    private readonly IntList rests = new();
    private PairTable? numbers;

    public int Push(int stack, int value)
    {
        ref var number = ref (numbers ??= new PairTable()).Slot(stack, value);
        if (number != Empty)
            return number;

        Limits.CheckNodes(tops.Count);
        tops.Add(value);
        rests.Add(stack);
        return number = tops.Count;
    }

    public int Top(int stack) => tops[stack - 1];

    public int Pop(int stack) => rests[stack - 1];
}
