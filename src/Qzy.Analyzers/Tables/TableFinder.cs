using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>Recognizes the operation that writes out the rows of a table of patterns or strings.</summary>
internal sealed class TableFinder(Resolver resolver)
{
    /// <summary>Room for a list of pairs of tuples.</summary>
    private const int MaxTypeDepth = 4;

    /// <summary>Room for rows that go through four calls on their way to the holder.</summary>
    private const int MaxSyntaxDepth = 12;

    /// <summary>The kinds of operation that give a holder its table, or write one out where it is used.</summary>
    public static OperationKind[] Kinds =>
    [
        OperationKind.FieldInitializer, OperationKind.PropertyInitializer, OperationKind.VariableInitializer,
        OperationKind.SimpleAssignment, OperationKind.Return, OperationKind.ArrayCreation,
        OperationKind.ObjectOrCollectionInitializer,
    ];

    private Codebase Codebase => resolver.Codebase;

    private TableIndex Tables => resolver.Tables.WithVisible;

    /// <summary>A glance that dismisses nearly every operation.</summary>
    public static bool MayBeAt(IOperation operation) => TableIndex.MayBeTable(CollectionIn(operation)?.Type);

    /// <summary>The table of two or more rows that an operation writes out, if they may hold patterns or strings.</summary>
    /// <param name="operation">The operation.</param>
    /// <param name="member">The member that it stands in.</param>
    public Table? WrittenBy(IOperation operation, ISymbol member)
    {
        if (!MayBeAt(operation) || CollectionIn(operation) is not { } value || !HasSeveralRows(value.Syntax, depth: 0))
            return null;

        var holder = operation is IReturnOperation ? ReturnerOf(operation, member) : operation.AssignedHolder();
        if (holder is null && operation.AssignedValue() is not null)
            return null;
        if (holder is not null && !Tables.MayHoldTable(holder))
            return null;
        if (!MayHoldText(value.Type, depth: 0))
            return null;

        // The rows of a copy are written elsewhere, and are judged there.
        var table = holder is null ? Tables.WrittenInline(value) : Tables.HeldBy(holder);
        return table is { CopyOf: null, Rows: [var first, _, ..] } && value.Syntax.Contains(first.Syntax)
            ? table
            : null;
    }

    private static IOperation? CollectionIn(IOperation operation) => operation switch
    {
        IArrayCreationOperation array => array.IsImplicit ? null : array,
        IObjectOrCollectionInitializerOperation initializer => initializer.Parent,
        IReturnOperation result => result.ReturnedValue,
        _ => operation.AssignedValue(),
    };

    /// <summary>The local function, method or property that a <c>return</c> belongs to.</summary>
    private static ISymbol ReturnerOf(IOperation result, ISymbol member) =>
        (result.Parent?.Parent as ILocalFunctionOperation)?.Symbol
        ?? (member as IMethodSymbol)?.AssociatedSymbol
        ?? member;

    /// <summary>
    /// A look at the syntax that rules out nearly every collection: does a list of rows start this chain of calls?
    /// </summary>
    private static bool HasSeveralRows(SyntaxNode value, int depth) => value switch
    {
        InitializerExpressionSyntax initializer => initializer.Expressions.Count > 1,
        CollectionExpressionSyntax collection => collection.Elements.Count > 1,
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.Text: "Create" } } create
            when create.ArgumentList.Arguments.Count > 1 => true,
        _ => depth < MaxSyntaxDepth
            && MayWrapRows(value)
            && value.ChildNodes().Any(part => HasSeveralRows(part, depth + 1)),
    };

    private static bool MayWrapRows(SyntaxNode value) => value
        is BaseObjectCreationExpressionSyntax or ArrayCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax
        or InvocationExpressionSyntax or MemberAccessExpressionSyntax or ArgumentListSyntax or ArgumentSyntax
        or CastExpressionSyntax or ParenthesizedExpressionSyntax;

    /// <summary>Whether the type has a regex, a string or a row of the user's in it.</summary>
    private bool MayHoldText(ITypeSymbol? type, int depth) => depth <= MaxTypeDepth && type switch
    {
        IArrayTypeSymbol array => MayHoldText(array.ElementType, depth + 1),
        INamedTypeSymbol named => IsText(named) || named.TypeArguments.Any(part => MayHoldText(part, depth + 1)),
        _ => false,
    };

    private bool IsText(INamedTypeSymbol type) =>
        type.IsString() || type.Is(Codebase.Types.Regex) || (type.TypeKind != TypeKind.Enum && Codebase.Compilation.Declares(type));
}
