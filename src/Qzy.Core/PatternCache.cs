using System.Text.RegularExpressions;

namespace Qzy;

/// <summary>
/// The patterns used lately. There are two generations: when the young one is full it becomes the old one, and whatever
/// was not used in a whole generation is dropped.
/// </summary>
internal static class PatternCache
{
    /// <summary>Room for a few thousand everyday patterns in a generation, which come to some tens of megabytes.</summary>
    private const int GenerationCharacters = 200_000;

    /// <summary>What an entry costs beyond its text, in characters' worth.</summary>
    private const int EntryOverhead = 20;

    private static readonly object Gate = new();
    private static Dictionary<Key, Pattern> young = [];
    private static Dictionary<Key, Pattern> old = [];
    private static int youngCharacters;

    public static Pattern? Find(string text, RegexOptions options)
    {
        var key = new Key(text, (int)options);
        lock (Gate)
            return young.TryGetValue(key, out var pattern) ? pattern : old.TryGetValue(key, out pattern) ? Add(pattern) : null;
    }

    /// <returns>The cached pattern: this one, or an equal one that another thread added first.</returns>
    public static Pattern Add(Pattern pattern)
    {
        var key = new Key(pattern.Tree.Text, (int)pattern.Tree.Options);
        var size = key.Text.Length + EntryOverhead;
        if (size > GenerationCharacters)
            return pattern;

        lock (Gate)
        {
            if (young.TryGetValue(key, out var first))
                return first;
            if (youngCharacters + size > GenerationCharacters)
                (old, young, youngCharacters) = (young, [], 0);
            youngCharacters += size;
            return young[key] = pattern;
        }
    }

    public static void Clear()
    {
        lock (Gate)
            (old, young, youngCharacters) = ([], [], 0);
    }

    /// <remarks>The options are a number: the comparer of an enum would be compiled at the first query.</remarks>
    private sealed record Key(string Text, int Options);
}
