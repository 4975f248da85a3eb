namespace Qzy.Cli.Diffing;

/// <summary>Pairs things with their earlier selves, in passes that go from the surest sign to the least sure.</summary>
internal sealed class Pairing<T>(IEnumerable<T> before, IEnumerable<T> after)
    where T : class
{
    private readonly List<T> olds = [.. before];
    private readonly List<T> news = [.. after];

    public List<(T Old, T New)> Pairs { get; } = [];

    /// <summary>The new things that have no earlier self so far.</summary>
    public List<T> Added => news;

    /// <summary>Pairs those with the same key, in their order.</summary>
    public Pairing<T> By<TKey>(Func<T, TKey> key) => By(key, (oldOnes, newOnes) => oldOnes.Zip(newOnes));

    /// <summary>Pairs those with the same key, as far as the function chooses to.</summary>
    public Pairing<T> By<TKey>(Func<T, TKey> key, Func<List<T>, List<T>, IEnumerable<(T Old, T New)>> choose)
    {
        var oldGroups = olds.ToLookup(key);
        var pairs = news.GroupBy(key).SelectMany(group => choose([.. oldGroups[group.Key]], [.. group])).ToList();
        var paired = new HashSet<T>(pairs.SelectMany(pair => new[] { pair.Old, pair.New }), ReferenceEqualityComparer.Instance);
        olds.RemoveAll(paired.Contains);
        news.RemoveAll(paired.Contains);
        Pairs.AddRange(pairs);
        return this;
    }
}
