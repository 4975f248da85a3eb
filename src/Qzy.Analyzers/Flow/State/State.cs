namespace Qzy.Analyzers.Flow;

/// <summary>All that is known at one point of a function.</summary>
/// <param name="Path">What must hold to get here.</param>
/// <param name="Heap">The cells.</param>
/// <param name="Slots">The values of the function's own variables and of the graph's captures. Null where one is not assigned.</param>
internal sealed record State(PathCondition Path, Heap Heap, Value?[] Slots)
{
    public Value? this[int slot] => slot < Slots.Length ? Slots[slot] : null;

    public static State Join(List<State> ways)
    {
        if (ways is [var only])
            return only;
        var paths = ways.ConvertAll(way => way.Path);
        var choose = Chooser(paths);
        var slots = ways[0].Slots;
        if (ways.Exists(way => way.Slots != slots))
        {
            slots = new Value?[ways.Max(way => way.Slots.Length)];
            var values = new Value?[ways.Count];
            for (var slot = 0; slot < slots.Length; slot++)
            {
                for (var way = 0; way < values.Length; way++)
                    values[way] = ways[way][slot];
                slots[slot] = choose(values);
            }
        }
        return new(PathCondition.Join(paths), Heap.Join([.. ways.Select(way => way.Heap)], choose), slots);
    }

    /// <summary>Makes, of a value for each of some ways, the value for the way that was taken.</summary>
    public static Func<Value?[], Value?> Chooser(List<PathCondition> ways)
    {
        Formula[]? isTaken = null;
        return values =>
        {
            // C# reads no variable that is not assigned, so a way without a value does not count.
            Value? chosen = null;
            for (var way = values.Length - 1; way >= 0; way--)
            {
                if (values[way] is { } value && value != chosen)
                    chosen = chosen is null ? value : Choice.Between(IsTaken(way), value, chosen);
            }
            return chosen;
        };

        Func<Formula> IsTaken(int way) => () => (isTaken ??= Selectors(ways))[way];
    }

    /// <summary>
    /// For each way, whether it is taken rather than a later one. A path condition is only necessary, and several may hold at once,
    /// as those of a try and its catch do. Then the choice is free.
    /// </summary>
    private static Formula[] Selectors(List<PathCondition> ways)
    {
        var conditions = PathCondition.Differences(ways);
        var later = Formula.False;
        for (var way = conditions.Length - 1; way >= 0; way--)
        {
            var own = conditions[way];
            conditions[way] = (own & later) == Formula.False ? own : own & (!later | new FreeBoolean());
            later |= own;
        }
        return conditions;
    }
}
