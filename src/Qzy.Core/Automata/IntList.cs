namespace Qzy.Automata;

/// <summary>A list and stack of integers for inner loops. Unlike <see cref="List{T}"/>, it can be cut short in constant time.</summary>
internal sealed class IntList(int capacity = 16)
{
    public int[] Items = new int[capacity];
    public int Count;

    public ref int this[int index] => ref Items[index];

    public int Last => Items[Count - 1];

    public void Add(int item)
    {
        if (Count == Items.Length)
            Array.Resize(ref Items, (2 * Count) + 4);
        Items[Count++] = item;
    }

    public int Pop() => Items[--Count];

    public void Clear() => Count = 0;

    /// <summary>Pads the list with zeros to at least this length.</summary>
    public void PadTo(int count)
    {
        while (Count < count)
            Add(0);
    }

    public void Sort(int from = 0) => Array.Sort(Items, from, Count - from);

    public int[] ToArray()
    {
        var items = new int[Count];
        Array.Copy(Items, items, Count);
        return items;
    }
}
