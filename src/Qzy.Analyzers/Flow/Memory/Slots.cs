using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Memory;

/// <summary>
/// A variable that only its own function assigns, or a temporary of the flow graph, which Roslyn calls a capture.
/// </summary>
internal readonly record struct Slot(ISymbol? Variable, CaptureId? Capture)
{
    public static Slot Of(ISymbol variable) => new(variable, Capture: null);

    public static Slot Of(CaptureId capture) => new(Variable: null, capture);
}

/// <summary>The values in the slots of one function. States share their array until a slot is written.</summary>
internal sealed class Slots
{
    /// <summary>Room for the next few slots, which saves copying the array for each.</summary>
    private const int Spare = 4;

    private readonly Dictionary<Slot, int> numbers = [];
    private Value?[] values = [];
    private bool isShared;

    /// <summary>The slots that have had a value so far, on any path.</summary>
    public IEnumerable<Slot> Used => numbers.Keys;

    /// <summary>Null if the slot has not been assigned on this path.</summary>
    public Value? Get(Slot slot) => In(values, slot);

    /// <summary>The same, as of an earlier <see cref="Snapshot"/>.</summary>
    public Value? In(Value?[] snapshot, Slot slot) =>
        numbers.TryGetValue(slot, out var number) && number < snapshot.Length ? snapshot[number] : null;

    public Value Set(Slot slot, Value value)
    {
        if (!numbers.TryGetValue(slot, out var number))
            numbers[slot] = number = numbers.Count;
        if (isShared || number >= values.Length)
        {
            var copy = new Value?[Math.Max(values.Length, numbers.Count + Spare)];
            values.CopyTo(copy, 0);
            values = copy;
            isShared = false;
        }
        return values[number] = value;
    }

    /// <summary>The values as they are now. Later writes leave the array alone.</summary>
    public Value?[] Snapshot()
    {
        isShared = true;
        return values;
    }

    public void Restore(Value?[] snapshot)
    {
        values = snapshot;
        isShared = true;
    }
}
