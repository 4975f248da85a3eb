using System.Runtime.CompilerServices;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Memory;

/// <summary>What the cells hold at one moment. A new heap knows nothing, as after a call of unknown code.</summary>
/// <remarks>A heap is worked out lazily: it asks the heaps before it only about the cells that are read.</remarks>
internal sealed class Heap
{
    private readonly Lookup? earlier;
    private Dictionary<Cell, Value>? values;

    public Heap()
    {
    }

    private Heap(Lookup earlier) => this.earlier = earlier;

    /// <summary>What the cell has kept from before. Null if nothing is known of it.</summary>
    private delegate Value? Lookup(Cell cell, Func<Value> makeUnknown);

    /// <summary>The heap where several paths meet.</summary>
    /// <param name="heaps">The heap on each path.</param>
    /// <param name="choose">Makes one value of those that a cell has on each path.</param>
    public static Heap Join(Heap[] heaps, Func<Value?[], Value?> choose)
    {
        if (Array.TrueForAll(heaps, heap => heap == heaps[0]))
            return heaps[0];
        return new Heap((cell, makeUnknown) => choose(Array.ConvertAll(heaps, heap => heap.Read(cell, makeUnknown))));
    }

    /// <summary>
    /// The cell's value. If nothing is known of it, it gets an unknown one, which later reads see too.
    /// </summary>
    public Value Read(Cell cell, Func<Value> makeUnknown)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        values ??= [];
        if (!values.TryGetValue(cell, out var value))
            values[cell] = value = earlier?.Invoke(cell, makeUnknown) ?? makeUnknown();
        return value;
    }

    /// <summary>The heap after a write. It forgets each cell that may be the written one under another name.</summary>
    public Heap Write(Cell written, Value value) => new((cell, makeUnknown) =>
    {
        if (cell == written)
            return value;
        return cell.MayOverlap(written) ? null : Read(cell, makeUnknown);
    });
}
