using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Reads the comparers that sets, dictionaries and their lookups are given.</summary>
internal static class Comparers
{
    /// <summary>Whether the argument is a comparer that is written out, and not left to its default.</summary>
    public static bool IsComparer(IArgumentOperation argument) =>
        argument is { ArgumentKind: not ArgumentKind.DefaultValue, Parameter.Type.Name: "IEqualityComparer" or "IComparer" };

    /// <summary>How one of the library's comparers compares, where a local or a static field may keep it. Null for any other.</summary>
    public static StringComparison? ComparisonOf(IOperation comparer, Codebase codebase) =>
        ComparisonOf(StoredValues.OnlyValueOf(comparer.WithoutConversions(), codebase) ?? comparer, codebase.Types);

    /// <summary>How one of the library's comparers, such as <c>StringComparer.Ordinal</c>, compares. Null for any other.</summary>
    public static StringComparison? ComparisonOf(IOperation comparer, KnownTypes types)
    {
        if (comparer.WithoutConversions() is not IPropertyReferenceOperation { Instance: null, Property: var property })
            return null;
        return property.ContainingType.Is(types.StringComparer) && Enum.TryParse<StringComparison>(property.Name, out var comparison)
            ? comparison
            : null;
    }
}
