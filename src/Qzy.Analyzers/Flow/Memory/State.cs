using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Memory;

/// <summary>All that is known at one point of a function.</summary>
/// <param name="Path">What must hold to get here.</param>
/// <param name="Heap">What the cells hold.</param>
/// <param name="Slots">A snapshot of the function's <see cref="Memory.Slots"/>.</param>
internal sealed record State(PathCondition Path, Heap Heap, Value?[] Slots)
{
    /// <summary>The state where several ways meet.</summary>
    public static State Join(List<State> ways)
    {
        if (ways is [var only])
            return only;
        var paths = ways.ConvertAll(way => way.Path);
        var chooser = new Chooser(paths);
        var heap = Heap.Join([.. ways.Select(way => way.Heap)], chooser.Choose);
        return new State(PathCondition.Join(paths), heap, JoinSlots(ways, chooser));
    }

    private static Value?[] JoinSlots(List<State> ways, Chooser chooser)
    {
        if (ways.TrueForAll(way => way.Slots == ways[0].Slots))
            return ways[0].Slots;

        var joined = new Value?[ways.Max(way => way.Slots.Length)];
        var onEachWay = new Value?[ways.Count];
        for (var slot = 0; slot < joined.Length; slot++)
        {
            for (var way = 0; way < ways.Count; way++)
                onEachWay[way] = slot < ways[way].Slots.Length ? ways[way].Slots[slot] : null;
            joined[slot] = chooser.Choose(onEachWay);
        }
        return joined;
    }
}
