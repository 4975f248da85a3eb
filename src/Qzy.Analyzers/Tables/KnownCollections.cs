namespace Qzy.Analyzers.Tables;

/// <summary>What a library type promises of its elements.</summary>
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
}

/// <summary>The collections that a table may be, and the classes that make and search them.</summary>
internal sealed class KnownCollections
{
    private const string Generic = "System.Collections.Generic.";
    private const string Immutable = "System.Collections.Immutable.";
    private const string Frozen = "System.Collections.Frozen.";
    private const string ObjectModel = "System.Collections.ObjectModel.";

    private readonly Dictionary<ISymbol, CollectionTraits> traits = new(SymbolEqualityComparer.Default);
    private readonly Compilation compilation;

    public KnownCollections(Compilation compilation)
    {
        this.compilation = compilation;
        Add(
            CollectionTraits.Ordered,
            Generic + "IEnumerable`1", Generic + "IReadOnlyCollection`1", Generic + "IReadOnlyList`1", Generic + "ICollection`1",
            Generic + "IList`1", Generic + "List`1", ObjectModel + "Collection`1", ObjectModel + "ReadOnlyCollection`1",
            "System.ReadOnlySpan`1", "System.Array", "System.Linq.Enumerable", "System.Linq.ImmutableArrayExtensions",
            Generic + "CollectionExtensions", Immutable + "ImmutableArray", Immutable + "ImmutableList");
        Add(
            CollectionTraits.Ordered | CollectionTraits.Immutable,
            Immutable + "ImmutableArray`1", Immutable + "ImmutableList`1", Immutable + "IImmutableList`1");
        Add(
            CollectionTraits.Ordered | CollectionTraits.Keyed,
            Generic + "Dictionary`2", Generic + "OrderedDictionary`2", Generic + "IDictionary`2", Generic + "IReadOnlyDictionary`2",
            ObjectModel + "ReadOnlyDictionary`2");
        Add(CollectionTraits.Keyed, Generic + "SortedDictionary`2", Generic + "SortedList`2");
        Add(CollectionTraits.Keyed | CollectionTraits.Immutable, Immutable + "ImmutableDictionary`2", Frozen + "FrozenDictionary`2");
        Add(CollectionTraits.Immutable, Immutable + "ImmutableHashSet`1", Frozen + "FrozenSet`1");
        Add(
            CollectionTraits.None,
            Generic + "HashSet`1", Immutable + "ImmutableHashSet", Immutable + "ImmutableDictionary",
            Frozen + "FrozenSet", Frozen + "FrozenDictionary");
        Pair = compilation.GetTypeByMetadataName(Generic + "KeyValuePair`2");
    }

    public INamedTypeSymbol? Pair { get; }

    public bool Has(ITypeSymbol? type, CollectionTraits wanted) => (TraitsOf(type) & wanted) == wanted;

    /// <summary>The collection that a method of the library is called on, be it an extension or not. Null for other methods.</summary>
    public IOperation? SourceOf(IInvocationOperation call) =>
        Has(call.TargetMethod.ContainingType, CollectionTraits.Known) ? call.Instance ?? call.Arguments.At(0) : null;

    /// <summary>The arguments of such a call, besides the collection and those left to their defaults.</summary>
    public static List<IOperation> OthersOf(IInvocationOperation call) =>
    [
        .. call.Arguments
            .Where(argument => argument.ArgumentKind != ArgumentKind.DefaultValue)
            .Where(argument => call.Instance is not null || argument.Parameter?.Ordinal != 0)
            .Select(argument => argument.Value),
    ];

    /// <summary>The lambda that is all that such a call is given, if it takes an element and no index.</summary>
    public static IAnonymousFunctionOperation? LambdaOf(IInvocationOperation call) =>
        OthersOf(call) is [IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda }]
        && lambda.Symbol is { Parameters: [_], IsAsync: false }
            ? lambda
            : null;

    /// <summary>The value of a body that does nothing but return it.</summary>
    public static IOperation? ResultOf(IBlockOperation? body) =>
        body?.Operations is [IReturnOperation { Kind: OperationKind.Return } only] ? only.ReturnedValue : null;

    private CollectionTraits TraitsOf(ITypeSymbol? type) =>
        type is IArrayTypeSymbol { Rank: 1 } ? CollectionTraits.Known | CollectionTraits.Ordered
        : type is not null && traits.TryGetValue(type.OriginalDefinition, out var known) ? known
        : CollectionTraits.None;

    private void Add(CollectionTraits shared, params string[] names)
    {
        foreach (var type in names.Select(compilation.GetTypeByMetadataName).OfType<ISymbol>())
            traits[type] = shared | CollectionTraits.Known;
    }
}
