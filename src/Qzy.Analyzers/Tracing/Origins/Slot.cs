using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

internal enum SlotKind
{
    /// <summary>An element of a collection, or the value of a <c>Lazy</c>. A dictionary's elements are pairs.</summary>
    Item,

    /// <summary>A part of a tuple, a pair or an anonymous object.</summary>
    Part,

    /// <summary>What a delegate returns.</summary>
    Result,
}

/// <summary>Where a text lies in a value. The values of a dictionary are at Item, and then at Part 1.</summary>
/// <param name="Kind">The first step.</param>
/// <param name="Key">Which item or part: an index, a key or a name. Null for any item.</param>
/// <param name="Inner">The steps after it.</param>
internal sealed record Slot(SlotKind Kind, object? Key, Slot? Inner)
{
    public int Depth => 1 + (Inner?.Depth ?? 0);

    public static Slot Item(Slot? inner, object? key = null) => new(SlotKind.Item, key, inner);

    public static Slot Part(object key, Slot? inner) => new(SlotKind.Part, key, inner);

    /// <summary>The key of a member of a tuple, a pair or an anonymous object. Null for any other.</summary>
    public static object? KeyOf(ISymbol member)
    {
        if (member.ContainingType is not { } type)
            return null;
        if (type.IsAnonymousType)
            return member.Name;
        if (type.Name == nameof(KeyValuePair<,>) && type.IsInFramework())
            return member.Name == "Key" ? 0 : 1;
        return Construction.TuplePositionOf(member);
    }
}
