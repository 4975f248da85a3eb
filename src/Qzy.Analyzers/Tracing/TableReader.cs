using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Reads the rows out of an expression that makes a collection.</summary>
internal sealed class TableReader(Codebase codebase, TableIndex tables)
{
    /// <summary>The methods that give the same rows in another kind of collection.</summary>
    private static readonly HashSet<string> Copies =
    [
        "AsReadOnly", "CreateRange", "ToArray", "ToFrozenDictionary", "ToFrozenSet", "ToHashSet", "ToImmutableArray",
        "ToImmutableDictionary", "ToImmutableHashSet", "ToImmutableList", "ToList",
    ];

    private readonly RowKeys keys = new(codebase, tables);

    private KnownCollections Collections => codebase.Collections;

    /// <summary>Null unless every row is in sight.</summary>
    public Table? Read(IOperation value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value switch
        {
            { Syntax: CollectionExpressionSyntax syntax } => FromCollectionExpression(value, syntax),
            IConversionOperation conversion when Collections.KeepsElements(conversion) => Read(conversion.Operand),
            IArrayCreationOperation { DimensionSizes: [_], Initializer: { } all } =>
                TableOf(all.ElementValues, value.Type),
            IObjectCreationOperation creation when Collections.Has(value.Type, CollectionTraits.Known) =>
                FromCreation(creation),
            IInvocationOperation call when Collections.SourceOf(call) is { } source => FromCall(call, source),
            _ => tables.NamedBy(value) is { } other
                ? other with { CopyOf = value.Syntax, Mentions = ImmutableArray<IOperation>.Empty }
                : null,
        };
    }

    private static Row RowOf(SyntaxNode syntax, IOperation value)
    {
        while (syntax.Parent is ParenthesizedExpressionSyntax outer)
            syntax = outer;
        return new Row(syntax, TracedValue.Of(value));
    }

    /// <summary>A second comparer, which is for a dictionary's values, stays among them.</summary>
    private static List<IArgumentOperation> ArgumentsBesidesComparer(IOperation call)
    {
        var comparer = call.CallArguments().FirstOrDefault(Comparers.IsComparer);
        return [.. call.CallArguments().Where(argument => argument != comparer && argument.ArgumentKind != ArgumentKind.DefaultValue)];
    }

    private bool IsOrdered(ITypeSymbol? type) => Collections.Has(type, CollectionTraits.Ordered);

    private bool IsKeyed(ITypeSymbol? type) => Collections.Has(type, CollectionTraits.Keyed);

    private Table TableOf(IEnumerable<IOperation> values, ITypeSymbol? type) =>
        new([.. values.Select(value => RowOf(value.Syntax, value))], IsOrdered(type)) { Comparison = DefaultComparisonOf(type) };

    private StringComparison DefaultComparisonOf(ITypeSymbol? type) =>
        Collections.Has(type, CollectionTraits.Sorted) ? StringComparison.CurrentCulture : StringComparison.Ordinal;

    private Table? CopyOf(IOperation source, ITypeSymbol? type)
    {
        if (Read(source) is not { } table)
            return null;
        var comparison = Collections.Has(type, CollectionTraits.Wrapper) ? table.Comparison : DefaultComparisonOf(type);
        return table with { IsOrdered = table.IsOrdered && IsOrdered(type), Comparison = comparison };
    }

    /// <summary>The rows in the collection that a creation or a call makes, under the comparer that this is given, if any.</summary>
    private Table? UnderComparerOf(IOperation maker, Table? table)
    {
        if (table is null || maker.CallArguments().FirstOrDefault(Comparers.IsComparer) is not { } comparer)
            return table;
        var compared = table with { Comparison = Comparers.ComparisonOf(comparer.Value, codebase) };
        var dropsOnlyCopies = compared.Comparison == StringComparison.Ordinal && !IsKeyed(maker.Type);
        return dropsOnlyCopies || keys.AreDistinct(compared, IsKeyed(maker.Type)) ? compared : compared with { MayLackRows = true };
    }

    /// <summary>
    /// The Roslyn that we build against has no interface for these, so the elements are taken as the children.
    /// </summary>
    private Table? FromCollectionExpression(IOperation value, CollectionExpressionSyntax syntax)
    {
        if (!Collections.Has(value.Type, CollectionTraits.Known) || IsKeyed(value.Type))
            return null;
        var children = value.WithoutConversions().ChildOperations;
        var areElements = children.Count == syntax.Elements.Count
            && syntax.Elements.Zip(children, StandsFor).All(same => same);
        return areElements ? TableOf(children, value.Type) : null;

        static bool StandsFor(CollectionElementSyntax element, IOperation child) =>
            element is ExpressionElementSyntax || (element is SpreadElementSyntax && child.Syntax == element);
    }

    private Table? FromCreation(IObjectCreationOperation creation)
    {
        var others = ArgumentsBesidesComparer(creation).FindAll(argument => argument.Parameter?.Name != "capacity");
        if (creation.Initializer is { Initializers: var entries })
            return others is [] ? FromEntries(creation, entries) : null;
        return others is [{ Parameter.Name: "collection" or "list" or "dictionary" or "set" } source]
            ? UnderComparerOf(creation, CopyOf(source.Value, creation.Type))
            : null;
    }

    private Table? FromEntries(IObjectCreationOperation creation, ImmutableArray<IOperation> entries)
    {
        var type = creation.Type;
        var adds = entries.OfType<IInvocationOperation>().Where(add => add.TargetMethod.ContainingType.Is(type)).ToList();
        if (!IsKeyed(type))
        {
            var elements = TableOf([], type) with { Rows = adds.ConvertAll(add => RowOf(add.Syntax, add.Arguments[0].Value)) };
            return adds.Count == entries.Length ? UnderComparerOf(creation, elements) : null;
        }

        // On a key that comes again, a dictionary's Add throws, but `[key] = value` replaces the row.
        var pairs = UnderComparerOf(creation, TableOf(entries, type))!;
        if (adds.Count == entries.Length)
            return pairs with { MayLackRows = false };
        return entries.All(entry => entry is ISimpleAssignmentOperation) && keys.AreDistinct(pairs, isKeyed: true) ? pairs : null;
    }

    private Table? FromCall(IInvocationOperation call, IOperation source) => call.TargetMethod.Name switch
    {
        "Create" => UnderComparerOf(call, FromCreate(call)),
        "Select" or "ConvertAll" => FromProjection(call, source),
        var name when Copies.Contains(name) => UnderComparerOf(call, FromCopy(call)),
        _ => null,
    };

    private Table? FromCopy(IInvocationOperation call) => (call.Instance, ArgumentsBesidesComparer(call)) switch
    {
        ({ } source, []) => CopyOf(source, call.Type),
        (null, [var source]) => CopyOf(source.Value, call.Type),
        _ => null,
    };

    /// <summary><c>ImmutableArray.Create</c> and its like take their rows one by one, or as <c>params</c>.</summary>
    private Table? FromCreate(IInvocationOperation call)
    {
        var arguments = ArgumentsBesidesComparer(call);
        if (arguments is [{ Parameter.IsParams: true } items])
        {
            var given = items.Value.WithoutConversions();
            var isCollection = items.ArgumentKind == ArgumentKind.Explicit || given is IArrayCreationOperation;
            return isCollection ? CopyOf(items.Value, call.Type) : TableOf(given.ChildOperations, call.Type);
        }

        if (!arguments.TrueForAll(argument => argument.Parameter?.OriginalDefinition.Type is ITypeParameterSymbol))
            return null;
        return TableOf(arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(one => one.Value), call.Type);
    }

    private Table? FromProjection(IInvocationOperation call, IOperation source)
    {
        if (KnownCollections.LambdaOf(call) is not { } lambda || lambda.Body.OnlyResult() is not { } result)
            return null;
        if (Read(source) is not { } table)
            return null;
        var made = table.Rows.Select(
            row => row with { Value = TracedValue.Of(result).InRow(lambda.Syntax, table, row.Value) });
        return table with { Rows = [.. made], Comparison = StringComparison.Ordinal };
    }
}
