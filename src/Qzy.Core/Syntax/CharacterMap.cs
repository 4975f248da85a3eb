namespace Qzy.Syntax;

/// <summary>Reads a mapping of <see cref="UnicodeTables"/> where it lies, without decoding it.</summary>
internal static class CharacterMap
{
    public static char Map(string pairs, char character)
    {
        var index = FirstAtOrAbove(pairs, character);
        return index < pairs.Length && pairs[index] == character ? pairs[index + 1] : character;
    }

    /// <summary>For a mapping that runs in cycles, adds what the set lacks of each cycle that it touches.</summary>
    public static void AddCycles(string pairs, CharSet set, CharSetBuilder builder)
    {
        for (var edge = 0; edge < set.Edges.Length; edge += 2)
        {
            for (var i = FirstAtOrAbove(pairs, set.Edges[edge]); i < pairs.Length && pairs[i] < set.Edges[edge + 1]; i += 2)
            {
                for (var next = pairs[i + 1]; !set.Contains(next); next = Map(pairs, next))
                    builder.Add(next);
            }
        }
    }

    private static int FirstAtOrAbove(string pairs, int character)
    {
        int low = 0, high = pairs.Length / 2;
        while (low < high)
        {
            var middle = (low + high) >> 1;
            if (pairs[middle * 2] < character)
                low = middle + 1;
            else
                high = middle;
        }
        return low * 2;
    }
}
