using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>A table that is used for nothing but searches. The rules start from here.</summary>
/// <param name="Rows">Its rows.</param>
/// <param name="Searches">Every use of it, of which there is at least one.</param>
internal sealed record SearchedTable(IReadOnlyList<Row> Rows, List<TableSearch> Searches)
{
    /// <summary>
    /// Whether the number of rows is read for anything but to go through them, so that none can be removed.
    /// </summary>
    public bool IsSizeRead { get; private init; }

    /// <summary>Null if the table has any other use, or none.</summary>
    public static SearchedTable? Of(Table table, Resolver resolver)
    {
        var loops = new List<TableLoop>();
        var sizes = new List<SyntaxNode>();
        if (!AddUses(table, loops, sizes, resolver) || loops.Count == 0)
            return null;

        var searches = new List<TableSearch>();
        foreach (var loop in loops)
        {
            if (TableSearch.Of(loop, resolver) is not { } search)
                return null;
            searches.Add(search);
        }
        var onlyBoundLoops = sizes.TrueForAll(size => loops.Exists(loop => loop.IsBoundedBy(size)));
        return new SearchedTable(table.Rows, searches) { IsSizeRead = !onlyBoundLoops };
    }

    /// <summary>
    /// Adds the loops over the table and over its copies, and the reads of their size. It tells whether those are all
    /// its uses.
    /// </summary>
    private static bool AddUses(Table table, List<TableLoop> loops, List<SyntaxNode> sizes, Resolver resolver)
    {
        foreach (var mention in table.Mentions)
        {
            if (LooksUpRowThatWasFound(mention, table, resolver))
                continue;
            if (TableUses.SizeOf(mention) is { } size)
            {
                sizes.Add(size.Syntax);
            }
            else if (TableLoop.At(mention, table, resolver.Codebase) is { } loop)
            {
                if (!loops.Exists(other => other.Cursor == loop.Cursor))
                    loops.Add(loop);
            }
            else if (CopyMadeFrom(mention, resolver.Tables) is not { } copy || !AddUses(copy, loops, sizes, resolver))
            {
                return false;
            }
        }
        return true;
    }

    /// <summary>
    /// Whether this is <c>table[x]</c>, where <c>x</c> is the position or the key that a search of it has come to.
    /// </summary>
    private static bool LooksUpRowThatWasFound(IOperation mention, Table table, Resolver resolver)
    {
        if (TableUses.IndexInto(mention) is not ILocalReferenceOperation { Local: var found })
            return false;
        return CollectionSearchedFor(found, resolver.Codebase) is { } searched
            && ReferenceEquals(resolver.Tables.NamedBy(searched.WithoutConversions()), table)
            && resolver.Codebase.Assignments.KeepsItsValue(found);
    }

    private static IOperation? CollectionSearchedFor(ILocalSymbol found, Codebase codebase)
    {
        if (codebase.Declarations.SyntaxOf(found) is ForEachStatementSyntax loop)
            return OwnerOfKeys(codebase.Declarations.OperationOf(loop.Expression));
        if (codebase.Declarations.InitializerOf(found) is not IInvocationOperation call)
            return null;

        var source = codebase.Collections.SourceOf(call);
        return call.TargetMethod.Name switch
        {
            "FindIndex" or "FindLastIndex" => source,
            "First" or "FirstOrDefault" when KnownCollections.OtherArguments(call) is [_] => OwnerOfKeys(source),
            _ => null,
        };
    }

    private static IOperation? OwnerOfKeys(IOperation? keys) =>
        keys?.WithoutConversions() is IPropertyReferenceOperation { Property.Name: "Keys" } view ? view.Instance : null;

    private static Table? CopyMadeFrom(IOperation mention, TableIndex tables)
    {
        var declaration = mention.Ancestors()
            .FirstOrDefault(outer => outer is ISymbolInitializerOperation or IAssignmentOperation);
        var copy = declaration?.AssignedHolder() is { } holder ? tables.HeldBy(holder) : null;
        return copy?.CopyOf == mention.Syntax ? copy : null;
    }
}
