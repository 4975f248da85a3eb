using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Tables;

/// <summary>Reads the rows out of an expression that makes a collection.</summary>
internal sealed class TableReader(TableIndex index)
{
    private KnownCollections Collections => index.Collections;

    public Table? Read(IOperation value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value switch
        {
            { Syntax: CollectionExpressionSyntax syntax } => FromElements(value, syntax),
            IConversionOperation conversion when index.KeepsRows(conversion) => Read(conversion.Operand),
            IArrayCreationOperation { DimensionSizes: [_], Initializer: { } initializer } => Of(initializer.ElementValues, value.Type),
            IObjectCreationOperation creation when Collections.Has(creation.Type, CollectionTraits.Known) => FromCreation(creation),
            IInvocationOperation call when Collections.SourceOf(call) is { } source => FromCall(call, source),
            _ => index.Named(value) is { } other ? new Table(other.Rows, other.IsOrdered) { Source = value.Syntax } : null,
        };
    }

    private Table Of(IEnumerable<IOperation> values, ITypeSymbol? type) => new(
        [.. values.Select(value => new Row(Outermost(value.Syntax), Origin.Of(value)))],
        Collections.Has(type, CollectionTraits.Ordered));

    private static SyntaxNode Outermost(SyntaxNode value) => value.Parent is ParenthesizedExpressionSyntax outer ? Outermost(outer) : value;

    /// <summary>The Roslyn that we build against has no interface for a collection expression, so its elements are its children.</summary>
    private Table? FromElements(IOperation value, CollectionExpressionSyntax syntax)
    {
        var elements = value.WithoutConversions().ChildOperations;
        return Collections.Has(value.Type, CollectionTraits.Known) && !Collections.Has(value.Type, CollectionTraits.Keyed)
            && elements.Count == syntax.Elements.Count && syntax.Elements.Zip(elements, StandsFor).All(isSame => isSame)
                ? Of(elements, value.Type)
                : null;

        static bool StandsFor(CollectionElementSyntax element, IOperation child) =>
            element is ExpressionElementSyntax || (element is SpreadElementSyntax && child.Syntax == element);
    }

    private Table? FromCreation(IObjectCreationOperation creation)
    {
        if (creation is { Initializer: null, Arguments: [{ Parameter.Name: "collection" or "list" or "dictionary" } only] })
            return Copy(only.Value, creation.Type);
        if (creation.Initializer is not { Initializers: var entries })
            return null;

        // A comparer may take two rows for one. Where a dictionary's Add does, it throws.
        var isKeyed = Collections.Has(creation.Type, CollectionTraits.Keyed);
        var hasComparer = creation.Arguments.Named("comparer") is not null;
        if (creation.Arguments.Any(argument => argument.Parameter?.Name is not ("capacity" or "comparer")))
            return null;
        if (entries.All(entry => entry is IInvocationOperation call && call.TargetMethod.ContainingType.Is(creation.Type)))
            return isKeyed ? Of(entries, creation.Type) : hasComparer ? null : Added(entries, creation.Type);
        return isKeyed && HasDistinctKeys(entries, hasComparer) ? Of(entries, creation.Type) : null;
    }

    private Table Added(ImmutableArray<IOperation> calls, ITypeSymbol? type) => new(
        [.. calls.Cast<IInvocationOperation>().Select(call => new Row(Outermost(call.Syntax), Origin.Of(call.Arguments[0].Value)))],
        Collections.Has(type, CollectionTraits.Ordered));

    /// <summary>In <c>[key] = value</c>, a key that comes again replaces its row.</summary>
    private bool HasDistinctKeys(ImmutableArray<IOperation> entries, bool hasComparer)
    {
        var seen = new HashSet<object>();
        return entries.All(entry =>
            entry is ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Arguments: [var key] } }
            && Identity(key.Value) is { } identity && seen.Add(identity));

        object? Identity(IOperation key) => index.NewTrace().Ends(Origin.Of(key)) switch
        {
            // Of the comparers in use, none equates more words than this.
            [{ Operation.ConstantValue.Value: string text }] when hasComparer =>
                text.All(char.IsLetterOrDigit) ? text.ToUpperInvariant() : null,
            _ when hasComparer => null,
            [{ Operation.ConstantValue.Value: { } constant }] => constant,
            [{ Operation: var regex }] when regex.Type.Is(index.Types.Regex) => regex switch
            {
                IObjectCreationOperation => regex.Syntax,
                _ => TableIndex.HolderOf(regex) is { } member && Resolver.GeneratedRegexOn(member, index.Types) is not null ? member : null,
            },
            _ => null,
        };
    }

    private Table? FromCall(IInvocationOperation call, IOperation source)
    {
        switch (call.TargetMethod.Name)
        {
            case "Create" when call.Arguments is [{ Parameter.IsParams: true } items]:
                var given = items.Value.WithoutConversions();
                return items.ArgumentKind == ArgumentKind.Explicit || given is IArrayCreationOperation
                    ? Copy(items.Value, call.Type)
                    : Of(given.ChildOperations, call.Type);
            case "Create" when call.Arguments.All(argument => argument.Parameter?.OriginalDefinition.Type is ITypeParameterSymbol):
                return Of(call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(argument => argument.Value), call.Type);
            case "ToArray" or "ToList" or "ToHashSet" or "AsReadOnly" or "CreateRange" or "ToImmutableArray" or "ToImmutableList"
                or "ToImmutableHashSet" or "ToImmutableDictionary" or "ToFrozenSet" or "ToFrozenDictionary"
                when KnownCollections.OthersOf(call) is []:
                return Copy(source, call.Type);
            case "Select" or "ConvertAll" when KnownCollections.LambdaOf(call) is { } lambda
                && KnownCollections.ResultOf(lambda.Body) is { } result && Read(source) is { } table:
                var made = table.Rows.Select(row => row with { Value = Origin.Of(result).InRow(lambda.Syntax, table, row.Value) });
                return table with { Rows = [.. made] };
            default:
                return null;
        }
    }

    private Table? Copy(IOperation source, ITypeSymbol? type) =>
        Read(source) is { } table ? table with { IsOrdered = table.IsOrdered && Collections.Has(type, CollectionTraits.Ordered) } : null;
}
