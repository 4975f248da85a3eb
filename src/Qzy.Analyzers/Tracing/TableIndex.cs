using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// The tables of a compilation: collections that are private or local, get their rows once, and are only read.
/// </summary>
internal sealed class TableIndex(Codebase codebase)
{
    private readonly ConcurrentDictionary<ISymbol, Table?> tables = new(SymbolEqualityComparer.Default);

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
    public Table? HeldBy(ISymbol holder) =>
        codebase.Mentions.ScopesOf(holder) is null ? null : tables.GetOrAdd(holder.OriginalDefinition, Read);

    /// <summary>The table that an expression writes out, to be used on the spot.</summary>
    public Table? WrittenInline(IOperation value)
    {
        if (value is not (IArrayCreationOperation or IObjectCreationOperation { Initializer: not null }))
            return null;
        return RowsOf(value) is { } table ? table with { Mentions = ImmutableArray.Create(value) } : null;
    }

    /// <summary>The name with its qualifier, and with its brackets if it is a method's.</summary>
    private static SyntaxNode WholeMention(IdentifierNameSyntax name, ISymbol holder)
    {
        var whole = Mentions.WithQualifier(name);
        return holder is IMethodSymbol && whole.Parent is InvocationExpressionSyntax call ? call : whole;
    }

    private Table? RowsOf(IOperation value) =>
        ConditionalCode.IsIn(value.Syntax) ? null : new TableReader(codebase, this).Read(value);

    private Table? Read(ISymbol holder)
    {
        if (OnlyValueOf(holder) is not { } value || RowsOf(value) is not { } table)
            return null;

        var reads = ImmutableArray.CreateBuilder<IOperation>();
        foreach (var name in codebase.Mentions.ScopesOf(holder)!.SelectMany(scope => codebase.Mentions.Of(holder.Name, scope)))
        {
            if (name.Parent is NameColonSyntax || !codebase.Mentions.MayName(name, holder))
                continue;
            if (Declarations.OperationOf(WholeMention(name, holder)) is not { } mention)
                return null;

            var isGivenItsRows = mention.Parent is ISimpleAssignmentOperation assignment
                && assignment.Value.Syntax == value.Syntax;
            if (isGivenItsRows || mention.Parent is INameOfOperation)
                continue;
            if (!holder.Is(mention.Holder()) || !TableUses.OnlyReads(mention, codebase))
                return null;
            reads.Add(mention);
        }
        return table with { Mentions = reads.ToImmutable() };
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
