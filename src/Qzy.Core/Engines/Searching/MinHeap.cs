namespace Qzy.Engines.Searching;

/// <summary>A priority queue of numbers, least first. netstandard2.0 has none.</summary>
internal sealed class MinHeap
{
    private long[] items = new long[32];
    private int count;

    public bool IsEmpty => count == 0;

    public void Add(long item)
    {
        if (count == items.Length)
            Array.Resize(ref items, 2 * count);
        var at = count++;
        for (; at > 0 && items[(at - 1) / 2] > item; at = (at - 1) / 2)
            items[at] = items[(at - 1) / 2];
        items[at] = item;
    }

    public long RemoveMin()
    {
        long least = items[0], last = items[--count];
        var at = 0;
        for (var child = 1; child < count; at = child, child = (2 * at) + 1)
        {
            if (child + 1 < count && items[child + 1] < items[child])
                child++;
            if (items[child] >= last)
                break;
            items[at] = items[child];
        }
        items[at] = last;
        return least;
    }
}
