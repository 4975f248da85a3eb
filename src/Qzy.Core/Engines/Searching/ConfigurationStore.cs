using Qzy.Automata;

namespace Qzy.Engines.Searching;

/// <summary>The configurations that a search has met, numbered from 1 and packed into one list.</summary>
internal sealed class ConfigurationStore
{
    /// <summary>With what a search keeps beside them, either limit comes to about 50 MB.</summary>
    private const int MaxCount = 250_000;
    private const int MaxWords = 6_000_000;

    /// <summary>Each is its history's number, its signature, and its functions.</summary>
    private const int HeaderSize = 2;

    private readonly IntList words = new(128);
    private readonly IntList ends = new(32);

    public ConfigurationStore() => ends.Add(0);

    /// <returns>Its number.</returns>
    public int Add(Configuration configuration)
    {
        if (ends.Count > MaxCount || words.Count > MaxWords)
            throw new LimitException($"the search has outgrown its memory, at {ends.Count - 1} sets of states");

        var functions = configuration.Functions.Members;
        words.Add(configuration.History.Number);
        words.Add(configuration.Signature);
        for (var i = 0; i < functions.Count; i++)
            words.Add(functions[i]);
        ends.Add(words.Count);
        return ends.Count - 1;
    }

    /// <summary>Copies out the functions.</summary>
    /// <returns>The history's number.</returns>
    public int Load(int number, IntList functions)
    {
        functions.Clear();
        for (var at = ends[number - 1] + HeaderSize; at < ends[number]; at++)
            functions.Add(words[at]);
        return words[ends[number - 1]];
    }

    /// <summary>Whether the stored one asks for no more than the other, and so accepts all that the other does.</summary>
    public bool Subsumes(int number, Configuration other)
    {
        var start = ends[number - 1];
        if ((words[start + 1] & ~other.Signature) != 0 || words[start] != other.History.Number)
            return false;
        for (var at = start + HeaderSize; at < ends[number]; at++)
        {
            if (!other.Functions.Contains(words[at]))
                return false;
        }
        return true;
    }

    public bool IsSame(int number, Configuration other) =>
        ends[number] - ends[number - 1] - HeaderSize == other.Functions.Members.Count && Subsumes(number, other);
}
