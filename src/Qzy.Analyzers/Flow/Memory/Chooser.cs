using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Memory;

/// <summary>Where several ways meet, makes of a value for each the value for the way that was taken.</summary>
internal sealed class Chooser(List<PathCondition> ways)
{
    /// <summary>For each way, whether it is taken rather than a later one.</summary>
    private Formula[] IsTaken => field ??= FindSelectors();

    /// <summary>C# reads no variable that is not assigned, so a way that has no value does not count.</summary>
    public Value? Choose(Value?[] values)
    {
        Value? chosen = null;
        for (var way = values.Length - 1; way >= 0; way--)
        {
            if (values[way] is { } value && value != chosen)
                chosen = chosen is null ? value : ChoiceOf(way, value, otherwise: chosen);
        }
        return chosen;
    }

    private Value ChoiceOf(int way, Value value, Value otherwise) =>
        Choice.Between(() => IsTaken[way], value, otherwise);

    /// <summary>
    /// A path condition is only necessary, so those of several ways may hold at once, as those of a <c>try</c> and its
    /// <c>catch</c> do. Then the choice between them is free.
    /// </summary>
    private Formula[] FindSelectors()
    {
        var conditions = PathCondition.Differences(ways);
        var selectors = new Formula[conditions.Length];
        var anyLater = Formula.False;
        for (var way = conditions.Length - 1; way >= 0; way--)
        {
            var own = conditions[way];
            var excludesLater = (own & anyLater) == Formula.False;
            selectors[way] = excludesLater ? own : own & (!anyLater | new FreeBoolean());
            anyLater |= own;
        }
        return selectors;
    }
}
