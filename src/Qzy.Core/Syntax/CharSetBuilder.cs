namespace Qzy.Syntax;

/// <summary>The union of many ranges, in any order. Joining them one by one would take quadratic time.</summary>
internal sealed class CharSetBuilder
{
    private readonly List<int> starts = [];
    private readonly List<int> ends = [];

    public void Add(int character)
    {
        starts.Add(character);
        ends.Add(character + 1);
    }

    public void Add(CharSet set)
    {
        for (var i = 0; i < set.Edges.Length; i += 2)
        {
            starts.Add(set.Edges[i]);
            ends.Add(set.Edges[i + 1]);
        }
    }

    public CharSet Build()
    {
        // Sorted apart, the two lists still show the gaps: there is one wherever a start lies beyond all the ends before it.
        starts.Sort();
        ends.Sort();
        var edges = new int[starts.Count * 2];
        var count = 0;
        for (var i = 0; i < starts.Count; i++)
        {
            if (i == 0 || starts[i] > ends[i - 1])
            {
                edges[count] = starts[i];
                count += 2;
            }
            edges[count - 1] = ends[i];
        }
        Array.Resize(ref edges, count);
        return new CharSet(edges);
    }
}
