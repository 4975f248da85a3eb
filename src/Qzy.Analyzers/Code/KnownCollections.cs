namespace Qzy.Analyzers.Code;

/// <summary>What a library type promises about its elements.</summary>
[Flags]
internal enum CollectionTraits
{
    None = 0,
    Known = 1,

    /// <summary>They come out in the order in which they went in.</summary>
    Ordered = 2,

    Immutable = 4,

    /// <summary>They are pairs of a key and a value.</summary>
    Keyed = 8,

    /// <summary>Their default comparer is a culture's.</summary>
    Sorted = 16,

    /// <summary>It shows another collection, with that one's comparer.</summary>
    Wrapper = 32,
}

/// <summary>The collections of the library, and the classes that make and search them.</summary>
internal sealed class KnownCollections
{
    private const string Generic = "System.Collections.Generic.";
    private const string Immutable = "System.Collections.Immutable.";
    private const string Frozen = "System.Collections.Frozen.";
    private const string ObjectModel = "System.Collections.ObjectModel.";

    private readonly Dictionary<ISymbol, CollectionTraits> traits = new(SymbolEqualityComparer.Default);
    private readonly KnownTypes types;

    public KnownCollections(Compilation compilation, KnownTypes types)
    {
        this.types = types;

        var sequence = CollectionTraits.Ordered;
        Add(sequence, "System.", "Array", "ReadOnlySpan`1", "Linq.Enumerable", "Linq.ImmutableArrayExtensions");
        Add(sequence, Generic, "IEnumerable`1", "IReadOnlyCollection`1", "IReadOnlyList`1", "ICollection`1", "IList`1");
        Add(sequence, Generic, "List`1", "CollectionExtensions");
        Add(sequence, ObjectModel, "Collection`1", "ReadOnlyCollection`1");
        Add(sequence, Immutable, "ImmutableArray", "ImmutableList");
        Add(sequence | CollectionTraits.Immutable, Immutable, "ImmutableArray`1", "ImmutableList`1", "IImmutableList`1");

        var orderedMap = CollectionTraits.Ordered | CollectionTraits.Keyed;
        Add(orderedMap, Generic, "Dictionary`2", "OrderedDictionary`2", "IDictionary`2", "IReadOnlyDictionary`2");
        Add(orderedMap | CollectionTraits.Wrapper, ObjectModel, "ReadOnlyDictionary`2");
        Add(CollectionTraits.Keyed, "System.Collections.Concurrent.", "ConcurrentDictionary`2");
        Add(CollectionTraits.Keyed | CollectionTraits.Sorted, Generic, "SortedDictionary`2", "SortedList`2");
        Add(CollectionTraits.Keyed | CollectionTraits.Immutable, Immutable, "ImmutableDictionary`2", "IImmutableDictionary`2");
        Add(CollectionTraits.Keyed | CollectionTraits.Immutable, Frozen, "FrozenDictionary`2");

        Add(CollectionTraits.Immutable, Immutable, "ImmutableHashSet`1", "IImmutableSet`1");
        Add(CollectionTraits.Immutable, Frozen, "FrozenSet`1");
        Add(CollectionTraits.None, Generic, "HashSet`1", "ISet`1", "IReadOnlySet`1");
        Add(CollectionTraits.Wrapper, ObjectModel, "ReadOnlySet`1");
        Add(CollectionTraits.None, Immutable, "ImmutableHashSet", "ImmutableDictionary");
        Add(CollectionTraits.None, Frozen, "FrozenSet", "FrozenDictionary");

        void Add(CollectionTraits shared, string prefix, params string[] names)
        {
            foreach (var name in names)
            {
                if (compilation.LibraryType(prefix + name) is { } type)
                    traits[type] = shared | CollectionTraits.Known;
            }
        }
    }

    /// <summary>
    /// The arguments of a call on a collection, besides the collection and those left to their defaults.
    /// </summary>
    public static List<IOperation> OtherArguments(IInvocationOperation call) =>
    [
        .. call.Arguments
            .Where(argument => argument.ArgumentKind != ArgumentKind.DefaultValue)
            .Where(argument => call.Instance is not null || argument.Parameter?.Ordinal != 0)
            .Select(argument => argument.Value),
    ];

    /// <summary>
    /// The lambda that is all that a call on a collection is given, if it takes an element and no index.
    /// </summary>
    public static IAnonymousFunctionOperation? LambdaOf(IInvocationOperation call) =>
        OtherArguments(call) is [var only] ? LambdaIn(only) : null;

    /// <summary>The lambda that an argument is, if it takes an element and no index.</summary>
    public static IAnonymousFunctionOperation? LambdaIn(IOperation argument)
    {
        var lambda = (argument as IDelegateCreationOperation)?.Target as IAnonymousFunctionOperation;
        return lambda?.Symbol is { Parameters: [_], IsAsync: false } ? lambda : null;
    }

    public bool Has(ITypeSymbol? type, CollectionTraits wanted) => (TraitsOf(type) & wanted) == wanted;

    /// <summary>
    /// The collection that a library method is called on, be it an extension or not. Null for other methods.
    /// </summary>
    public IOperation? SourceOf(IInvocationOperation call)
    {
        if (!Has(call.TargetMethod.ContainingType, CollectionTraits.Known))
            return null;
        return call.Instance ?? call.Arguments.At(0);
    }

    /// <summary>Whether the same elements come out of a conversion as go in.</summary>
    public bool KeepsElements(IConversionOperation conversion) =>
        conversion.OperatorMethod is null || conversion.OperatorMethod.ContainingType.Is(types.ReadOnlySpan);

    private CollectionTraits TraitsOf(ITypeSymbol? type)
    {
        if (type is IArrayTypeSymbol { Rank: 1 })
            return CollectionTraits.Known | CollectionTraits.Ordered;
        if (type is not null && traits.TryGetValue(type.OriginalDefinition, out var known))
            return known;
        return CollectionTraits.None;
    }
}
