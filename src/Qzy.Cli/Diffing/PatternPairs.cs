using Qzy.Cli.Scanning;

namespace Qzy.Cli.Diffing;

/// <summary>Finds the earlier self of each regex that has changed: by what holds it, or else by its member and its place there.</summary>
internal static class PatternPairs
{
    /// <summary>Where neither name nor place ties two patterns together, this share of their pairs of characters must.</summary>
    private const double Alike = 0.5;

    public static List<(SeenPattern Old, SeenPattern New)> Changed(List<SeenPattern> before, List<SeenPattern> after)
    {
        // A file that only one side has may be one that is renamed.
        var onBothSides = before.Select(one => one.Place.File).Intersect(after.Select(one => one.Place.File)).ToHashSet();
        var pairing = new Pairing<SeenPattern>(before, after).By(one => (Home(one), one.Call, one.Meaning));
        var gaps = GapsBetween(pairing.Pairs, before.Concat(after));
        pairing
            .By(one => (Home(one), one.Call, gaps[one]), OneForOne)
            .By(one => (Home(one), one.Meaning))
            .By(one => (Home(one), gaps[one]), InOrderOrByLikeness)

            // Its owner has moved to another file.
            .By(one => (one.Owner, one.Meaning))
            .By(one => (one.Owner, one.IsHeld), (olds, news) => news[0].IsHeld ? OneForOne(olds, news) : [])

            // It has moved, or its holder is renamed.
            .By(one => one.Meaning)

            // It has another holder and another text, but the same users or a like text.
            .By(one => (one.Place.File, one.Users), (olds, news) => OneForOne(olds, news).Where(HasNewHolder))
            .By(one => one.Member, IfAlike)
            .By(one => one.Name, IfAlike)
            .By(one => one.Place.File, IfAlike);
        return [.. pairing.Pairs.Where(pair => pair.Old.Meaning != pair.New.Meaning)];

        (string? File, string Owner) Home(SeenPattern one) => (onBothSides.Contains(one.Place.File) ? one.Place.File : null, one.Owner);
    }

    /// <summary>Numbers the stretches between the unchanged patterns of each owner. A pattern that is edited stays in its own.</summary>
    private static Dictionary<SeenPattern, int> GapsBetween(
        List<(SeenPattern Old, SeenPattern New)> unchanged, IEnumerable<SeenPattern> all)
    {
        var gaps = new Dictionary<SeenPattern, int>(ReferenceEqualityComparer.Instance);
        foreach (var (index, (old, current)) in unchanged.Index())
            gaps[old] = gaps[current] = index + 1;

        SeenPattern? previous = null;
        foreach (var pattern in all)
        {
            gaps.TryAdd(pattern, previous is not null && Follows(pattern, previous) ? gaps[previous] : 0);
            previous = pattern;
        }
        return gaps;

        static bool Follows(SeenPattern pattern, SeenPattern previous) =>
            (pattern.Place.File, pattern.Owner) == (previous.Place.File, previous.Owner);
    }

    private static bool HasNewHolder((SeenPattern Old, SeenPattern New) pair) =>
        (pair.Old.IsHeld || pair.New.IsHeld) && pair.New.Users.Length > 0;

    private static IEnumerable<(SeenPattern, SeenPattern)> OneForOne(List<SeenPattern> olds, List<SeenPattern> news) =>
        olds is [var old] && news is [var current] ? [(old, current)] : [];

    private static IEnumerable<(SeenPattern, SeenPattern)> InOrderOrByLikeness(List<SeenPattern> olds, List<SeenPattern> news) =>
        olds.Count == news.Count ? olds.Zip(news) : MostAlike(olds, news, atLeast: 0);

    private static IEnumerable<(SeenPattern, SeenPattern)> IfAlike(List<SeenPattern> olds, List<SeenPattern> news) =>
        MostAlike(olds.FindAll(one => one.Meaning.IsKnown), news.FindAll(one => one.Meaning.IsKnown), Alike);

    private static IEnumerable<(SeenPattern, SeenPattern)> MostAlike(List<SeenPattern> olds, List<SeenPattern> news, double atLeast)
    {
        var candidates =
            from old in olds.Select(WithCharacterPairs)
            from current in news.ConvertAll(WithCharacterPairs)
            let likeness = 2.0 * old.Pairs.Count(current.Pairs.Contains) / (old.Pairs.Count + current.Pairs.Count)
            where likeness >= atLeast
            orderby likeness descending
            select (Old: old.Pattern, New: current.Pattern);
        var taken = new HashSet<SeenPattern>(ReferenceEqualityComparer.Instance);
        foreach (var (old, current) in candidates.Where(pair => !taken.Contains(pair.Old) && !taken.Contains(pair.New)))
        {
            taken.UnionWith([old, current]);
            yield return (old, current);
        }
    }

    private static (SeenPattern Pattern, HashSet<(char, char)> Pairs) WithCharacterPairs(SeenPattern pattern) =>
        (pattern, [.. $" {pattern.Meaning.Text}".Zip($"{pattern.Meaning.Text} ")]);
}
