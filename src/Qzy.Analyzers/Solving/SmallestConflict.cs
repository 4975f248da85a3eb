namespace Qzy.Analyzers.Solving;

/// <summary>Finds which guards, rows or requirements a conflict needs, so that a message names no others.</summary>
internal static class SmallestConflict
{
    /// <summary>
    /// Some of the items that still conflict, and of which none can be left out. Where there is a choice, earlier items
    /// are kept. Items are dropped by halves, so that a conflict among hundreds takes few questions.
    /// </summary>
    /// <param name="items">Items that are known to conflict. The result keeps their order.</param>
    /// <param name="conflict">Whether these items are proved to conflict by themselves.</param>
    public static List<T> Among<T>(IReadOnlyList<T> items, Func<List<T>, bool> conflict)
    {
        var kept = items.ToList();
        Drop(start: 0, items.Count);
        return kept;

        // The later half goes first, so the items before 'start' are still where they were.
        void Drop(int start, int count)
        {
            if (count == 0)
                return;
            var rest = new List<T>(kept);
            rest.RemoveRange(start, count);
            if (conflict(rest))
            {
                kept = rest;
            }
            else if (count > 1)
            {
                var half = count / 2;
                Drop(start + half, count - half);
                Drop(start, half);
            }
        }
    }
}
