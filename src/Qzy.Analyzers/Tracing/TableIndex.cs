using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// The tables of a compilation: collections that are private or local, get their rows once, and are only read.
/// </summary>
/// <param name="codebase">The compilation.</param>
/// <param name="takesVisible">Whether a readonly member that other types can see counts too.</param>
internal sealed class TableIndex(Codebase codebase, bool takesVisible = false)
{
    /// <summary>A table may be handed to a helper, and by that to another.</summary>
    private const int MaxCallDepth = 2;

    private readonly ConcurrentDictionary<ISymbol, Table?> tables = new(SymbolEqualityComparer.Default);
    private TableIndex? withVisible;

    /// <summary>The same, with the tables that are <see cref="Table.IsVisible"/>. What rests on one of those must say so.</summary>
    public TableIndex WithVisible => takesVisible ? this : LazyInitializer.EnsureInitialized(ref withVisible, () => new(codebase, true))!;

    private Declarations Declarations => codebase.Declarations;

    /// <summary>
    /// A look at the type that rules out most values: tables are arrays and the library's generic collections.
    /// </summary>
    public static bool MayBeTable(ITypeSymbol? type) =>
        type is IArrayTypeSymbol || type is INamedTypeSymbol { IsGenericType: true, DeclaringSyntaxReferences: [] };

    /// <summary>The table that an expression names.</summary>
    public Table? NamedBy(IOperation mention) =>
        MayBeTable(mention.Type) && mention.Holder() is { } holder ? HeldBy(holder) : null;

    /// <summary>The table that a local, a field or a property holds, or that a method returns.</summary>
    public Table? HeldBy(ISymbol holder) => MayHoldTable(holder) ? tables.GetOrAdd(holder.OriginalDefinition, Read) : null;

    /// <summary>A look at the declaration alone.</summary>
    public bool MayHoldTable(ISymbol holder)
    {
        if (!IsVisible(holder))
            return true;
        return takesVisible && holder is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null };
    }

    /// <summary>The table that an expression writes out, to be used on the spot.</summary>
    public Table? WrittenInline(IOperation value)
    {
        if (value is not (IArrayCreationOperation or IObjectCreationOperation { Initializer: not null }))
            return null;
        return RowsOf(value) is { } table ? table with { Mentions = ImmutableArray.Create(value) } : null;
    }

    private bool IsVisible(ISymbol holder) => codebase.Mentions.ScopesOf(holder) is null;

    private Table? RowsOf(IOperation value) =>
        ConditionalCode.IsIn(value.Syntax) ? null : new TableReader(codebase, this).Read(value);

    private Table? Read(ISymbol holder)
    {
        if (OnlyValueOf(holder) is not { } value || RowsOf(value) is not { } table)
            return null;

        var reads = new List<IOperation>();
        return AddReads(holder, value, reads, depth: 0)
            ? table with { Mentions = reads.Distinct().ToImmutableArray(), IsVisible = IsVisible(holder) }
            : null;
    }

    /// <summary>Adds the mentions of a holder, and those of each parameter that it is passed as. It tells whether all only read.</summary>
    private bool AddReads(ISymbol holder, IOperation rows, List<IOperation> reads, int depth)
    {
        foreach (var mention in new HolderReads(codebase).Of(holder))
        {
            if (mention is null)
                return false;

            var isGivenItsRows = mention.Parent is ISimpleAssignmentOperation assignment && assignment.Value.Syntax == rows.Syntax;
            if (isGivenItsRows || mention.Parent is INameOfOperation)
                continue;
            if (!holder.Is(mention.Holder() ?? mention.Variable()))
                return false;
            if (depth < MaxCallDepth && IsOnlyReadByCallee(mention, rows, reads, depth))
                continue;
            if (!TableUses.OnlyReads(mention, codebase))
                return false;
            reads.Add(mention);
        }
        return true;
    }

    private bool IsOnlyReadByCallee(IOperation mention, IOperation rows, List<IOperation> reads, int depth)
    {
        var inCallee = new List<IOperation>();
        if (TableUses.ParameterGiven(mention, codebase) is not { } parameter || !AddReads(parameter, rows, inCallee, depth + 1))
            return false;
        reads.AddRange(inCallee);
        return true;
    }

    /// <summary>The one value that the holder is ever given.</summary>
    private IOperation? OnlyValueOf(ISymbol holder)
    {
        if (holder is IMethodSymbol method)
            return Declarations.BodyOf(method)?.OnlyResult();
        if (holder is IPropertySymbol { GetMethod: { } getter } property && !Declarations.IsAutoProperty(property))
            return Declarations.BodyOf(getter)?.OnlyResult();
        if (Declarations.SyntaxOf(holder) is not (VariableDeclaratorSyntax or PropertyDeclarationSyntax))
            return null;

        var assignments = codebase.Assignments.To(holder);
        if (Declarations.InitializerOf(holder) is { } initializer)
            return assignments is [] ? initializer : null;
        return assignments is [ISimpleAssignmentOperation { Parent: IExpressionStatementOperation } only]
            ? only.Value
            : null;
    }
}
