using Qzy.Syntax;

namespace Qzy.Z3;

/// <summary>All characters, cut into the classes that some sets tell apart. The solver's own alphabet is what is being checked.</summary>
internal static class Partition
{
    public static CharSet[] By(IEnumerable<CharSet> sets)
    {
        CharSet[] classes = [CharSet.CodePoints];
        foreach (var set in sets.Distinct())
            classes = [.. classes.SelectMany(part => new[] { part & set, part - set }).Where(part => !part.IsEmpty)];
        return [.. classes.OrderBy(part => part.First)];
    }
}
