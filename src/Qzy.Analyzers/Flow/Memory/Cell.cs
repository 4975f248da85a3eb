using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Memory;

/// <summary>A place that other code may write: a field, a property, an element, or a variable that is shared.</summary>
/// <param name="Owner">The object that holds it.</param>
/// <param name="Key">Which of that object's places it is.</param>
/// <param name="Family">Cells of different families never overlap. Null for one that may be any other cell.</param>
internal readonly record struct Cell(Value Owner, Key Key, Key? Family)
{
    /// <summary>A shared variable may be a <c>ref</c> to anything.</summary>
    public static Cell OfVariable(Value owner, ISymbol variable) => new(owner, new SymbolKey(variable), Family: null);

    /// <summary>
    /// Two objects may be one, so the same member of each is one family. A struct may lie in any other cell, and be
    /// replaced with it.
    /// </summary>
    public static Cell OfMember(Value owner, ISymbol member)
    {
        var isInStruct = !member.IsStatic && member.ContainingType.IsValueType;
        return new Cell(owner, new SymbolKey(member), isInStruct ? null : new SymbolKey(member.OriginalDefinition));
    }

    /// <summary>A mark that is set once the initializers of a type are known to have run.</summary>
    public static Cell OfInitialization(Value statics, INamedTypeSymbol type) => new(statics, new SymbolKey(type), new SymbolKey(type));

    /// <summary>The library's own memory, such as the text of a <c>StringBuilder</c>, which only a span can show.</summary>
    public static Cell OfLibrary(Value statics) => new(statics, new LibraryKey(), new LibraryKey());

    /// <summary>The text of one <c>StringBuilder</c>, which any change of the library's memory may change.</summary>
    public static Cell OfBuiltText(Value builder) => new(builder, new LibraryKey(), new LibraryKey());

    /// <summary>The elements of all arrays and lists are one family.</summary>
    public static Cell OfElement(Value list, Value index)
    {
        Key key = index is Constant { Integer: { } position } ? new PositionKey(position) : new IndexKey(index);
        return new Cell(list, key, new ElementsKey());
    }

    /// <summary>A mark on a new array, which a write to any element wipes out.</summary>
    public static Cell OfUnchangedElements(Value array) => new(array, new ElementsKey(), new ElementsKey());

    /// <summary>The characters under a span, which may be those of any array or variable.</summary>
    public static Cell OfSpanContent(Value span) => new(span, new SpanContentKey(), Family: null);

    public bool MayOverlap(Cell other) => Family is null || other.Family is null || Family == other.Family;

    private sealed record PositionKey(long Position) : Key;

    private sealed record IndexKey(Value Index) : Key;

    private sealed record ElementsKey : Key;

    private sealed record SpanContentKey : Key;

    private sealed record LibraryKey : Key;
}
