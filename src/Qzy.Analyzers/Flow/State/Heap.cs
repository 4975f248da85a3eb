using System.Runtime.CompilerServices;

namespace Qzy.Analyzers.Flow;

/// <summary>A place that other code may write: a field, a property, an array's element, or a variable that is shared.</summary>
/// <param name="Owner">The object that holds it.</param>
/// <param name="Key">Which of its places this is.</param>
/// <param name="Family">Cells of different families never overlap. Null for one that may be any other under another name.</param>
internal readonly record struct Cell(Value Owner, object Key, object? Family);

/// <summary>What the cells hold at one moment. A new heap knows nothing, as after a call of unknown code.</summary>
internal sealed class Heap(Func<Cell, Func<Value>, Value?>? earlier = null)
{
    private Dictionary<Cell, Value>? values;

    public static Heap Join(Heap[] heaps, Func<Value?[], Value?> choose) => Array.TrueForAll(heaps, heap => heap == heaps[0])
        ? heaps[0]
        : new((cell, unknown) => choose(Array.ConvertAll(heaps, heap => heap.Read(cell, unknown))));

    public Value Read(Cell cell, Func<Value> unknown)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return (values ??= []).TryGetValue(cell, out var value) ? value : values[cell] = earlier?.Invoke(cell, unknown) ?? unknown();
    }

    /// <summary>Two objects may be one, so the rest of the cell's family is forgotten.</summary>
    public Heap Write(Cell written, Value value) => new((cell, unknown) =>
        cell == written ? value
        : cell.Family is null || written.Family is null || cell.Family.Equals(written.Family) ? null
        : Read(cell, unknown));
}
