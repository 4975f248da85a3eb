using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Tracing;

/// <summary>Reads the keys of a dictionary, and the elements of a set, which are their own keys.</summary>
internal sealed class RowKeys(Codebase codebase, TableIndex tables)
{
    /// <summary>Null if it is not in sight.</summary>
    public TracedValue? Of(Row row, bool isKeyed)
    {
        if (!isKeyed)
            return row.Value;
        return codebase.Types.KeyValuePair?.GetMembers("Key") is [var key]
            ? new Construction(codebase).ValueOf(key, row.Value.At(row.Value.Operation.WithoutConversions()))
            : null;
    }

    /// <summary>Whether the table's comparer is sure to tell all the keys apart.</summary>
    public bool AreDistinct(Table table, bool isKeyed)
    {
        var seen = new HashSet<object>();
        return table.Comparison is { } comparison
            && table.Rows.All(row => Of(row, isKeyed) is { } key && IdentityOf(key, comparison) is { } identity && seen.Add(identity));
    }

    /// <summary>Something that is equal for any two keys that the table may take for equal. Null if not known.</summary>
    private object? IdentityOf(TracedValue key, StringComparison comparison)
    {
        var tracer = new Tracer(codebase, tables);
        var constant = tracer.ConstantOf(key);
        if (constant is string text)
        {
            // Some cultures pair the letter I otherwise, which tells more words apart and not fewer.
            var widest = comparison == StringComparison.CurrentCultureIgnoreCase ? StringComparison.InvariantCultureIgnoreCase : comparison;
            return new TextSearch(text, Anchoring.Both, widest) is { IsModelled: true } search ? search.Folded : null;
        }
        if (constant is not null)
            return constant;

        // Regexes are compared by reference: each creation is one, and so is each generated member.
        if (tracer.SourcesOf(key) is not [{ Operation: var regex }] || !regex.Type.Is(codebase.Types.Regex))
            return null;
        if (regex is IObjectCreationOperation)
            return regex.Syntax;
        return regex.Holder() is { } member && codebase.Types.GeneratedRegexOn(member) is not null ? member : null;
    }
}
