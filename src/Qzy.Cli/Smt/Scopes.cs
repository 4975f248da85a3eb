namespace Qzy.Cli.Smt;

/// <summary>The levels of <c>push</c> and <c>pop</c>. Whatever changes the script's state says here how to change it back.</summary>
internal sealed class Scopes
{
    private readonly Stack<(long Depth, Action Undo)> changes = new();

    public long Depth { get; private set; }

    public void Push(int levels) => Depth += levels;

    public void Pop(int levels)
    {
        Depth -= levels;
        while (changes.TryPeek(out var change) && change.Depth > Depth)
            changes.Pop().Undo();
    }

    public void OnPop(Action undo)
    {
        if (Depth > 0)
            changes.Push((Depth, undo));
    }

    public void Add<T>(List<T> list, T item)
    {
        list.Add(item);
        OnPop(() => list.RemoveAt(list.Count - 1));
    }

    /// <summary>Empties the list for the present level.</summary>
    public T[] TakeAll<T>(List<T> list)
    {
        var items = list.ToArray();
        list.Clear();
        OnPop(() => list.AddRange(items));
        return items;
    }
}
