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
                ? new Table(other.Rows, other.IsOrdered) { CopyOf = value.Syntax }
                : null,
        };
    }

    private static Row RowOf(SyntaxNode syntax, IOperation value)
    {
        while (syntax.Parent is ParenthesizedExpressionSyntax outer)
            syntax = outer;
        return new Row(syntax, TracedValue.Of(value));
    }

    private bool IsOrdered(ITypeSymbol? type) => Collections.Has(type, CollectionTraits.Ordered);

    private bool IsKeyed(ITypeSymbol? type) => Collections.Has(type, CollectionTraits.Keyed);

    private Table TableOf(IEnumerable<IOperation> values, ITypeSymbol? type) =>
        new([.. values.Select(value => RowOf(value.Syntax, value))], IsOrdered(type));

    private Table? CopyOf(IOperation source, ITypeSymbol? type) =>
        Read(source) is { } table ? table with { IsOrdered = table.IsOrdered && IsOrdered(type) } : null;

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
        var type = creation.Type;
        if (creation is { Initializer: null, Arguments: [{ Parameter.Name: "collection" or "list" or "dictionary" } only] })
            return CopyOf(only.Value, type);
        if (creation.Initializer is not { Initializers: var entries })
            return null;
        if (creation.Arguments.Any(argument => argument.Parameter?.Name is not ("capacity" or "comparer")))
            return null;

        var comparer = creation.Arguments.Named("comparer");
        var adds = entries.OfType<IInvocationOperation>()
            .Where(add => add.TargetMethod.ContainingType.Is(type))
            .ToList();
        if (adds.Count < entries.Length)
            return IsKeyed(type) && HasDistinctKeys(entries, comparer) ? TableOf(entries, type) : null;

        // A comparer may take two rows for one. A dictionary's Add then throws, but a set's drops the row.
        if (IsKeyed(type))
            return TableOf(entries, type);
        return comparer is not null
            ? null
            : new Table(adds.ConvertAll(add => RowOf(add.Syntax, add.Arguments[0].Value)), IsOrdered(type));
    }

    /// <summary>In <c>[key] = value</c>, a key that comes again replaces its row.</summary>
    private bool HasDistinctKeys(ImmutableArray<IOperation> entries, IOperation? comparer)
    {
        if (comparer is not null && !IsStringComparer(comparer.WithoutConversions()))
            return false;

        var seen = new HashSet<object>();
        foreach (var entry in entries)
        {
            if (entry is not ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Arguments: [var key] } })
                return false;
            if (IdentityOf(TracedValue.Of(key.Value), hasComparer: comparer is not null) is not { } identity || !seen.Add(identity))
                return false;
        }
        return true;
    }

    private bool IsStringComparer(IOperation comparer) =>
        comparer is IPropertyReferenceOperation { Instance: null } read && read.Property.ContainingType.Is(codebase.Types.StringComparer);

    /// <summary>
    /// Something that is equal for any two keys that the dictionary may take for equal. Null if not known.
    /// </summary>
    private object? IdentityOf(TracedValue key, bool hasComparer)
    {
        var tracer = new Tracer(codebase, tables);
        var constant = tracer.ConstantOf(key);

        // Of the library's comparers, none equates more ASCII words than this.
        if (hasComparer)
            return constant is string word && word.All(c => c <= 'z' && char.IsLetterOrDigit(c)) ? word.ToUpperInvariant() : null;
        if (constant is not null)
            return constant;

        // Regexes are compared by reference: each creation is one, and so is each generated member.
        if (tracer.SourcesOf(key) is not [{ Operation: var regex }] || !regex.Type.Is(codebase.Types.Regex))
            return null;
        if (regex is IObjectCreationOperation)
            return regex.Syntax;
        return regex.Holder() is { } member && codebase.Types.GeneratedRegexOn(member) is not null ? member : null;
    }

    private Table? FromCall(IInvocationOperation call, IOperation source) => call.TargetMethod.Name switch
    {
        "Create" => FromCreate(call),
        "Select" or "ConvertAll" => FromProjection(call, source),
        var name when Copies.Contains(name) && KnownCollections.OtherArguments(call) is [] => CopyOf(source, call.Type),
        _ => null,
    };

    /// <summary><c>ImmutableArray.Create</c> and its like take their rows one by one, or as <c>params</c>.</summary>
    private Table? FromCreate(IInvocationOperation call)
    {
        if (call.Arguments is [{ Parameter.IsParams: true } items])
        {
            var given = items.Value.WithoutConversions();
            var isCollection = items.ArgumentKind == ArgumentKind.Explicit || given is IArrayCreationOperation;
            return isCollection ? CopyOf(items.Value, call.Type) : TableOf(given.ChildOperations, call.Type);
        }

        if (!call.Arguments.All(argument => argument.Parameter?.OriginalDefinition.Type is ITypeParameterSymbol))
            return null;
        return TableOf(
            call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(one => one.Value), call.Type);
    }

    private Table? FromProjection(IInvocationOperation call, IOperation source)
    {
        if (KnownCollections.LambdaOf(call) is not { } lambda || lambda.Body.OnlyResult() is not { } result)
            return null;
        if (Read(source) is not { } table)
            return null;
        var made = table.Rows.Select(
            row => row with { Value = TracedValue.Of(result).InRow(lambda.Syntax, table, row.Value) });
        return table with { Rows = [.. made] };
    }
}
