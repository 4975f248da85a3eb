using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>A table that is used for nothing but searches and lookups, and for at least one. The rules start from here.</summary>
internal sealed class SearchedTable
{
    private readonly List<TableLoop> loops = [];
    private readonly List<SyntaxNode> sizes = [];
    private readonly Resolver resolver;

    private SearchedTable(Table table, Resolver resolver)
    {
        Rows = table.Rows;
        this.resolver = resolver;
    }

    public IReadOnlyList<Row> Rows { get; }

    public List<TableSearch> Searches { get; } = [];

    public List<TableLookup> Lookups { get; } = [];

    /// <summary>Whether it, or a copy of it, is <see cref="Table.IsVisible"/>.</summary>
    public bool IsVisible { get; private set; }

    /// <summary>Whether its rows are also listed for someone whose string was refused, as in "Use one of: ...".</summary>
    public bool IsListed { get; private set; }

    /// <summary>Whether the number of rows is read for anything but to go through them.</summary>
    public bool IsSizeRead => !sizes.TrueForAll(size => loops.Exists(loop => loop.IsBoundedBy(size)));

    /// <summary>Whether all code that could miss a row is in sight, and none counts the rows.</summary>
    public bool CanLoseRows => !IsVisible && !IsSizeRead;

    private TableIndex Tables => resolver.Tables.WithVisible;

    /// <summary>Null if the table has any other use, or none.</summary>
    public static SearchedTable? Of(Table table, Resolver resolver)
    {
        var searched = new SearchedTable(table, resolver);
        if (!searched.AddUsesOf(table) || searched.loops.Count + searched.Lookups.Count == 0)
            return null;

        foreach (var loop in searched.loops)
        {
            if (loop.Table.MayLackRows || TableSearch.Of(loop, resolver) is not { } search)
                return null;
            searched.Searches.Add(search);
        }
        return searched;
    }

    /// <summary>Whether it is joined to a text in a <c>throw</c>, or under an <c>if</c> that has not found a string in the table.</summary>
    private static bool IsListedInRefusal(IOperation mention, Table table)
    {
        var user = mention.Ancestors().FirstOrDefault(
            outer => outer is not (IConversionOperation or IArgumentOperation or IPropertyReferenceOperation { Property.Name: "Keys" }));
        if (user is not IInvocationOperation { TargetMethod: { Name: "Join" } method } || !method.ContainingType.IsString())
            return false;
        return user.Ancestors().Any(outer => outer is IThrowOperation || (outer is IConditionalOperation choice && Refuses(choice)));

        bool Refuses(IConditionalOperation choice) => choice.WhenTrue.Syntax.Contains(mention.Syntax)
            && choice.Condition.DescendantsAndSelf().OfType<IUnaryOperation>()
                .Any(negation => table.Mentions.Any(other => negation.Syntax.Contains(other.Syntax)));
    }

    /// <summary>Adds the uses of the table and of its copies. It tells whether all are understood.</summary>
    private bool AddUsesOf(Table table)
    {
        IsVisible |= table.IsVisible;
        return table.Mentions.All(mention => !mention.IsInExpressionTree() && AddUse(mention, table));
    }

    private bool AddUse(IOperation mention, Table table)
    {
        if (LooksUpRowThatWasFound(mention, table))
            return true;
        if (TableUses.SizeOf(mention) is { } size)
        {
            sizes.Add(size.Syntax);
        }
        else if (TableLookup.At(mention, table, resolver) is { } lookup)
        {
            Lookups.Add(lookup);
        }
        else if (TableLoop.At(mention, table, resolver.Codebase) is { } loop)
        {
            if (!loops.Exists(other => other.Cursor == loop.Cursor))
                loops.Add(loop);
        }
        else if (IsListedInRefusal(mention, table))
        {
            IsListed = true;
        }
        else
        {
            return CopyMadeFrom(mention) is { } copy && AddUsesOf(copy);
        }
        return true;
    }

    /// <summary>
    /// Whether this is <c>table[x]</c>, where <c>x</c> is the position or the key that a search of it has come to.
    /// </summary>
    private bool LooksUpRowThatWasFound(IOperation mention, Table table)
    {
        if (TableUses.IndexInto(mention) is not ILocalReferenceOperation { Local: var found })
            return false;
        return CollectionSearchedFor(found, resolver.Codebase) is { } searched
            && ReferenceEquals(Tables.NamedBy(searched.WithoutConversions()), table)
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

    private Table? CopyMadeFrom(IOperation mention)
    {
        var declaration = mention.Ancestors()
            .FirstOrDefault(outer => outer is ISymbolInitializerOperation or IAssignmentOperation);
        var copy = declaration?.AssignedHolder() is { } holder ? Tables.HeldBy(holder) : null;
        return copy?.CopyOf == mention.Syntax ? copy : null;
    }
}
