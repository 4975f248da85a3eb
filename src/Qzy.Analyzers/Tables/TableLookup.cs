using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>The text of a row as it is compared with a string, and the code that it is written in.</summary>
internal sealed record TableKey(TextSearch Search, SyntaxNode Syntax);

/// <summary>Code that compares one string with the keys of a table: <c>Contains</c>, <c>TryGetValue</c>, an indexer.</summary>
/// <param name="Code">The call, the indexer or the comparison.</param>
/// <param name="Input">The string.</param>
/// <param name="KeyOf">The key of a row, by its position. Null where that is not known.</param>
internal sealed record TableLookup(IOperation Code, IOperation Input, Func<int, TableKey?> KeyOf)
{
    /// <summary>Whether it tells only that there is such a key, and nothing of its row.</summary>
    public bool OnlyAsks { get; private init; }

    /// <summary>Whether it tells the position of the key, so that a row may be there only to keep the others in theirs.</summary>
    public bool UsesPosition { get; private init; }

    /// <summary>The lookup that a mention of the table is for, if its comparer is known.</summary>
    public static TableLookup? At(IOperation mention, Table table, Resolver resolver)
    {
        var codebase = resolver.Codebase;
        var isKeyed = codebase.Collections.Has(mention.Type, CollectionTraits.Keyed);
        var (use, asksForKeys) = UserOf(mention, codebase.Collections);
        if (use is null || !IsLookup(use, isKeyed, asksForKeys, codebase))
            return null;

        // The first argument of an extension or a static method is the table.
        var arguments = use.CallArguments().Where(argument => argument.ArgumentKind != ArgumentKind.DefaultValue)
            .OrderBy(argument => argument.Parameter?.Ordinal)
            .Skip(use is IInvocationOperation { Instance: null } ? 1 : 0)
            .ToList();
        if (arguments is not [{ Value: var input }, ..] || !input.Type.IsString() || input.Syntax.Contains(mention.Syntax))
            return null;
        var comparer = arguments.Find(Comparers.IsComparer);
        if ((comparer is null ? table.Comparison : Comparers.ComparisonOf(comparer.Value, codebase)) is not { } comparison)
            return null;

        // Once "A" has kept "a" out of a set, a lookup that minds case finds neither.
        if (table.MayLackRows && !new TextSearch("", Anchoring.Both, comparison).IgnoresCase)
            return null;

        var keys = new RowKeys(codebase, resolver.Tables);
        return new TableLookup(use, input, KeyOf)
        {
            OnlyAsks = !isKeyed && use is IInvocationOperation { TargetMethod.Name: "Contains" },
            UsesPosition = use is IInvocationOperation { TargetMethod.Name: "IndexOf" },
        };

        TableKey? KeyOf(int position)
        {
            var row = table.Rows[position];
            if (keys.Of(row, isKeyed) is not { } key || resolver.Text(key) is not { } text)
                return null;
            var search = new TextSearch(text.Value, Anchoring.Both, comparison);
            return new TableKey(search, isKeyed && row.Syntax.Contains(key.Operation.Syntax) ? key.Operation.Syntax : row.Syntax);
        }
    }

    /// <summary>A search for the texts of the rows is one too, unless a helper makes its test.</summary>
    public static TableLookup? Of(TableSearch search)
    {
        if (search.Test is not { Text: { } test, Code: { Call: null } code })
            return null;
        return new TableLookup(code.Operation, test.Input, KeyOf) { OnlyAsks = search.IsAnyOf, UsesPosition = search.Loop.UsesPosition };

        TableKey? KeyOf(int row) =>
            search.Tests[row]?.Search is { } sought ? new TableKey(sought, search.Loop.Table.Rows[row].Syntax) : null;
    }

    /// <summary>The operation that takes the table or its <c>Keys</c>, and which of them it takes.</summary>
    private static (IOperation? Use, bool AsksForKeys) UserOf(IOperation table, KnownCollections collections) => table.Parent switch
    {
        IConversionOperation conversion when collections.KeepsElements(conversion) => UserOf(conversion, collections),
        IPropertyReferenceOperation { Property.Name: "Keys" } keys => (UserOf(keys, collections).Use, true),
        IArgumentOperation { Parameter.Ordinal: 0, Parent: IInvocationOperation { Instance: null } call } => (call, false),
        IArgumentOperation => (null, false),
        var use => (use, false),
    };

    private static bool IsLookup(IOperation use, bool isKeyed, bool asksForKeys, Codebase codebase)
    {
        if (use is IPropertyReferenceOperation { Property.IsIndexer: true })
            return isKeyed && !asksForKeys;
        if (use is not IInvocationOperation { TargetMethod: var method } call)
            return false;
        if (asksForKeys)
            return method.Name == "Contains" && !codebase.Compilation.Declares(method) && method.ContainingType.IsInFramework();
        if (codebase.Collections.SourceOf(call) is null && !TableUses.IsSearchOfSpan(call, codebase.Types))
            return false;
        return isKeyed
            ? method.Name is "ContainsKey" or "TryGetValue" or "GetValueOrDefault"
            : method.Name is "Contains" or "IndexOf" or "TryGetValue";
    }
}
