namespace Qzy.Analyzers.Code;

/// <summary>
/// The one table of what library calls do: whether they have effects, and whether they can throw. A member that is not
/// in it may do anything. What a call <i>returns</i> is a question for the models of the flow analysis.
/// </summary>
internal sealed class LibraryCalls
{
    private const string Regexes = "System.Text.RegularExpressions.";
    private const string RenderTreeBuilder = "Microsoft.AspNetCore.Components.Rendering.RenderTreeBuilder";
    private const string All = "*";

    private static readonly CallBehavior Pure = new(CallEffect.None);
    private static readonly CallBehavior NeverThrows = new(CallEffect.None, CallThrows.Never);
    private static readonly CallBehavior ThrowsOnNull = new(CallEffect.None, CallThrows.OnNullArgument);
    private static readonly CallBehavior Stores = NeverThrows with { OnlyStores = true };
    private static readonly CallBehavior HasHiddenEffect = new(CallEffect.Hidden);

    /// <summary>
    /// The library's types whose values it can read without running the user's code, given such type arguments.
    /// </summary>
    private static readonly string[] PlainTypes =
    [
        .. Types("System.", "Index Range TimeSpan Nullable`1 ReadOnlySpan`1 Collections.Generic.KeyValuePair`2"),
        .. Types("System.", "ValueTuple`2 ValueTuple`3 ValueTuple`4"),
        .. Types(Regexes, "Match Group Capture MatchCollection GroupCollection CaptureCollection"),
    ];

    /// <summary>
    /// The first entry that names a member counts. A name that ends in a star stands for all that start so.
    /// </summary>
    private static readonly Entry[] Table =
    [
        new(["System.String"], "Length Equals op_* IsNullOr* Trim* ToLower* ToUpper*", NeverThrows),
        new(["System.String"], "StartsWith EndsWith Contains IndexOf LastIndexOf", ThrowsOnNull),
        new(["System.Char"], "Is* Equals CompareTo GetNumericValue GetUnicodeCategory ToLower* ToUpper*", NeverThrows),
        new(Types("System.", "String Char Boolean Single Double Decimal Math TimeSpan Index Range"), All, Pure),
        new(Types("System.", "SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64"), All, Pure),
        new(["System.Convert"], "ToBase64CharArray", CallBehavior.Unknown),
        new(Types("System.", "Convert MemoryExtensions ReadOnlySpan`1"), All, Pure),

        new(["System.Linq.Enumerable"], "Shuffle", HasHiddenEffect),
        new(["System.Linq.Enumerable", "System.Array"], "Empty", Stores),
        new(["System.Linq.Enumerable"], All, Pure),
        new(["System.Array"], "Length LongLength Rank", NeverThrows),
        new(["System.Collections.Generic.List`1"], "Count", Stores),

        new(["System.IO.Path"], "GetFileName* GetExtension GetDirectoryName HasExtension ChangeExtension Combine Join", Pure),
        new(["System.IO.Path"], All, HasHiddenEffect),
        new(["System.Text.StringBuilder"], "Length", NeverThrows),
        new(["System.Text.StringBuilder"], All, HasHiddenEffect),
        new([RenderTreeBuilder], "OpenElement CloseElement AddMarkupContent AddContent AddAttribute", HasHiddenEffect),
        new(["System.Globalization.CultureInfo"], "InvariantCulture CurrentCulture CurrentUICulture", NeverThrows),
        new(["System.Globalization.CultureInfo"], ".ctor CreateSpecificCulture GetCultureInfo Name", Pure),

        new(Types(Regexes, "Match Group Capture"), "Success Value ValueSpan Index Length Name Groups", NeverThrows),
        new(Types(Regexes, "Regex Match Group Capture MatchCollection GroupCollection CaptureCollection"), All, Pure),

        new(["System.Nullable`1"], "Value", Stores with { Throws = CallThrows.Unknown }),
        new(["System.Nullable`1"], ".ctor HasValue GetValueOrDefault", Stores),
        new(Types("System.Collections.Generic.", "KeyValuePair KeyValuePair`2"), ".ctor Create Key Value", Stores),
        new(Types("System.", "Tuple Tuple`2 Tuple`3 Tuple`4 Tuple`5 Tuple`6 Tuple`7"), ".ctor Create Item*", Stores),
        new(Types("System.", "ValueTuple ValueTuple`2 ValueTuple`3 ValueTuple`4"), ".ctor Create", Stores),
    ];

    private readonly Dictionary<ISymbol, List<Entry>> entriesByType = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> plainTypes = new(SymbolEqualityComparer.Default);
    private readonly KnownTypes types;

    public LibraryCalls(Compilation compilation, KnownTypes types)
    {
        this.types = types;
        plainTypes.UnionWith(PlainTypes.Select(compilation.GetTypeByMetadataName).OfType<ISymbol>());
        foreach (var entries in Table.SelectMany(entry => entry.Types, (entry, name) => (entry, name)).GroupBy(pair => pair.name))
        {
            if (compilation.LibraryType(entries.Key) is { } type)
                entriesByType[type] = [.. entries.Select(pair => pair.entry)];
        }
    }

    /// <summary>What a call, a creation or a read of a property does with the arguments that it has here.</summary>
    /// <param name="call">The operation.</param>
    /// <param name="isHarmless">Vouches for an argument that is not plain, such as a lambda that has been read.</param>
    public CallBehavior Of(IOperation call, Func<IOperation, bool>? isHarmless = null)
    {
        if (MemberUsedBy(call) is not { } member)
            return CallBehavior.Unknown;
        var behavior = Of(member);
        if (behavior.OnlyStores || behavior.Effect == CallEffect.Unknown)
            return behavior;

        var arguments = call.CallArguments();
        if (!arguments.All(argument => IsOnlyRead(argument) || isHarmless?.Invoke(argument.Value) == true))
            return CallBehavior.Unknown;
        return arguments.All(IsAlwaysValid) ? behavior : behavior with { Throws = CallThrows.Unknown };
    }

    /// <summary>What a member does if it is given only plain values.</summary>
    public CallBehavior Of(ISymbol member)
    {
        if (OnlyGivesRegex(member))
            return Stores;
        if (member.ContainingType is not { } type || !entriesByType.TryGetValue(type.OriginalDefinition, out var entries))
            return CallBehavior.Unknown;
        if (entries.Find(entry => entry.Names(member)) is not { Behavior: var behavior })
            return CallBehavior.Unknown;
        var typeArguments = type.TypeArguments.Concat((member as IMethodSymbol)?.TypeArguments.AsEnumerable() ?? []);
        if (!behavior.OnlyStores && !typeArguments.All(IsPlain))
            return CallBehavior.Unknown;

        // A method that returns nothing is called for its effect, which may be to fill an array.
        if (member is not IMethodSymbol { ReturnsVoid: true, MethodKind: not MethodKind.Constructor } procedure)
            return behavior;
        var takesArray = procedure.Parameters.Any(parameter => parameter.Type is IArrayTypeSymbol);
        return takesArray ? CallBehavior.Unknown : HasHiddenEffect;
    }

    /// <summary>
    /// Whether the library can read this value, or turn it into text, without running the user's code.
    /// </summary>
    public bool IsPlain(IOperation value) => value.IsNullConstant() || IsPlain(value.WithoutConversions().Type);

    /// <inheritdoc cref="IsPlain(IOperation)"/>
    public bool IsPlain(ITypeSymbol? type) => type switch
    {
        _ when type.IsPrimitive() => true,
        IArrayTypeSymbol array => IsPlain(array.ElementType),
        INamedTypeSymbol named => plainTypes.Contains(named.OriginalDefinition) && named.TypeArguments.All(IsPlain),
        _ => false,
    };

    private static string[] Types(string prefix, string names) => [.. names.Split(' ').Select(name => prefix + name)];

    private static ISymbol? MemberUsedBy(IOperation call) =>
        call is IPropertyReferenceOperation read ? read.Property : call.CalledMethod();

    /// <summary>A generated regex, or a <c>Lazy</c> one, is taken to do nothing else.</summary>
    private bool OnlyGivesRegex(ISymbol member)
    {
        var result = (member as IMethodSymbol)?.ReturnType ?? member.DeclaredType();
        return result.Is(types.Regex)
            && (member.ContainingType.Is(types.Lazy) || types.GeneratedRegexOn(member) is not null);
    }

    private bool IsOnlyRead(IArgumentOperation argument)
    {
        if (argument.Parameter is not { } parameter || parameter.Type.Is(types.Span))
            return false;
        return IsPlain(argument.Value) || IsLibraryCulture(argument.Value.WithoutConversions());
    }

    /// <summary>A culture from anywhere else may be of a class that the user has derived.</summary>
    private bool IsLibraryCulture(IOperation value) =>
        value.Type.Is(types.CultureInfo) && MemberUsedBy(value)?.ContainingType.Is(types.CultureInfo) == true;

    /// <summary>An index, a count, a culture or an option that is only known at run time may be refused.</summary>
    private bool IsAlwaysValid(IArgumentOperation argument) => argument.Parameter?.Type switch
    {
        { TypeKind: TypeKind.Enum } => argument.Value is IFieldReferenceOperation { Field.IsConst: true },
        IArrayTypeSymbol array => array.ElementType.IsChar(),
        var type => types.IsText(type) || type.IsChar(),
    };

    /// <param name="Types">The metadata names of some types.</param>
    /// <param name="Members">The names of some of their members, with spaces between.</param>
    /// <param name="Behavior">What those members do.</param>
    private sealed record Entry(string[] Types, string Members, CallBehavior Behavior)
    {
        private readonly string[] names = Members.Split(' ');

        public bool Names(ISymbol member) => Array.Exists(names, name => name.EndsWith(All, StringComparison.Ordinal)
            ? string.CompareOrdinal(member.Name, 0, name, 0, name.Length - All.Length) == 0
            : member.Name == name);
    }
}
