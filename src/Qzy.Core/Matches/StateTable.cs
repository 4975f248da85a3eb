using Qzy.Automata;

namespace Qzy.Matches;

/// <summary>Gives equal lists of numbers one number.</summary>
internal sealed class StateTable(Budget budget)
{
    private readonly Dictionary<int[], int> numbers = new(IntArrayComparer.Instance);
    private readonly List<int[]> states = [];

    public int[] this[int number] => states[number];

    public int Number(IntList list)
    {
        budget.Spend(4 + (list.Count / 2));
        var state = list.ToArray();
        if (numbers.TryGetValue(state, out var number))
            return number;

        states.Add(state);
        return numbers[state] = states.Count - 1;
    }
}
