using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>
/// Reads from a generic signature where values go. A library method cannot make a <c>T</c>, so each <c>T</c> that it gives is one
/// that it was given. That one rule serves for <c>Select</c>, <c>Concat</c>, <c>ToDictionary</c>, <c>GetOrAdd</c> and all their like.
/// </summary>
internal static class TypeShapes
{
    /// <summary>No signature of the library nests deeper.</summary>
    private const int MaxDepth = 4;

    /// <summary>
    /// The type parameter that a slot of this type lies in, and the rest of the way from there. In <c>List&lt;T&gt;</c>, Item and
    /// Part 0 lead to <c>T</c> and Part 0.
    /// </summary>
    public static (ITypeParameterSymbol Parameter, Slot? Inner)? Enter(ITypeSymbol? type, Slot? slot)
    {
        for (; type is not null; slot = slot.Inner)
        {
            if (type is ITypeParameterSymbol parameter)
                return (parameter, slot);
            if (slot is null)
                return null;
            var step = slot;
            type = InsideOf(type).FirstOrDefault(one => one.Kind == step.Kind && (one.Key is null || one.Key.Equals(step.Key))).Type;
        }
        return null;
    }

    /// <summary>The other way round: the slots of this type that lead to the type parameter, and on from there.</summary>
    public static IEnumerable<Slot?> SlotsOf(ITypeParameterSymbol parameter, Slot? inner, ITypeSymbol type, int depth = 0)
    {
        if (type.Is(parameter))
            return [inner];
        return
            from step in depth < MaxDepth ? InsideOf(type) : []
            from rest in SlotsOf(parameter, inner, step.Type, depth + 1)
            select new Slot(step.Kind, step.Key, rest);
    }

    /// <summary>Whether its items are pairs of a key and a value.</summary>
    public static bool IsKeyed(ITypeSymbol? type) =>
        type is not null && ElementOf(type.OriginalDefinition)?.Name == nameof(KeyValuePair<,>);

    private static IEnumerable<(SlotKind Kind, object? Key, ITypeSymbol Type)> InsideOf(ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { DelegateInvokeMethod: { } function })
            return [(SlotKind.Result, null, function.ReturnType)];
        if (type is INamedTypeSymbol { Name: "ValueTuple" or "Tuple" or nameof(KeyValuePair<,>) } tuple)
            return tuple.TypeArguments.Select((part, position) => (SlotKind.Part, (object?)position, part));
        return ElementOf(type) is { } element ? [(SlotKind.Item, null, element)] : [];
    }

    private static ITypeSymbol? ElementOf(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => array.ElementType,
        INamedTypeSymbol { Name: "Lazy" or "Nullable" or "Span" or "ReadOnlySpan", TypeArguments: [var only] } => only,
        INamedTypeSymbol named => named.AllInterfaces.Prepend(named)
            .FirstOrDefault(one => one.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)
            ?.TypeArguments[0],
        _ => null,
    };
}
