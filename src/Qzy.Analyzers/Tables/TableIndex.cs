using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Tables;

/// <summary>The tables of a compilation: collections that are private or local, get their rows once, and are only ever read.</summary>
internal sealed class TableIndex(Compilation compilation, KnownTypes types, Declarations declarations)
{
    /// <summary>Room for a list of pairs of tuples.</summary>
    private const int MaxTypeDepth = 4;

    /// <summary>Room for rows that go through four calls on their way to the holder.</summary>
    private const int MaxSyntaxDepth = 12;

    private readonly ConcurrentDictionary<ISymbol, Table?> tables = new(SymbolEqualityComparer.Default);

    public KnownTypes Types => types;
    public Declarations Declarations => declarations;
    public KnownCollections Collections => field ??= new KnownCollections(compilation);
    public RowMembers Members => field ??= new RowMembers(this);

    public Trace NewTrace() => new(types, declarations);

    /// <summary>The table that an expression names.</summary>
    public Table? Named(IOperation mention) => HolderOf(mention) is { } holder && MayBeTable(mention.Type) ? HeldBy(holder) : null;

    public Table? HeldBy(ISymbol holder) => ScopesOf(holder) is null ? null : tables.GetOrAdd(holder.OriginalDefinition, Read);

    /// <summary>The table that an expression writes out, to be used on the spot.</summary>
    public Table? Inline(IOperation value) =>
        value is IArrayCreationOperation or IObjectCreationOperation { Initializer: not null } && RowsOf(value) is { } table
            ? table with { Mentions = ImmutableArray.Create(value) }
            : null;

    /// <summary>The table of two or more rows that an operation writes out, if they may be patterns.</summary>
    public Table? WrittenBy(IOperation operation, ISymbol owner)
    {
        var (holder, value) = operation switch
        {
            IArrayCreationOperation { IsImplicit: false } => (null, operation),
            IObjectOrCollectionInitializerOperation => (null, operation.Parent),
            IReturnOperation { Parent.Parent: ILocalFunctionOperation function } result => (function.Symbol, result.ReturnedValue),
            IReturnOperation result => ((owner as IMethodSymbol)?.AssociatedSymbol ?? owner, result.ReturnedValue),
            _ => Given(operation),
        };
        if (value is null || !MayBeTable(value.Type) || !HasSeveralRows(value.Syntax, depth: 0)
            || (holder is not null && ScopesOf(holder) is null) || !MayHoldPattern(value.Type, value.Syntax, depth: 0))
        {
            return null;
        }
        var table = holder is null ? Inline(value) : HeldBy(holder);
        return table is { Source: null, Rows: [var first, _, ..] } && value.Syntax.Contains(first.Syntax) ? table : null;
    }

    /// <summary>The variable that an initializer or an assignment gives a value, and the value.</summary>
    public static (ISymbol? Holder, IOperation? Value) Given(IOperation operation) => operation switch
    {
        IFieldInitializerOperation { InitializedFields: [var field] } initializer => (field, initializer.Value),
        IPropertyInitializerOperation { InitializedProperties: [var property] } initializer => (property, initializer.Value),
        IVariableInitializerOperation { Parent: IVariableDeclaratorOperation local } initializer => (local.Symbol, initializer.Value),
        ISimpleAssignmentOperation assignment when HolderOf(assignment.Target) is { } target => (target, assignment.Value),
        _ => default,
    };

    private static bool MayBeTable(ITypeSymbol? type) =>
        type is IArrayTypeSymbol or INamedTypeSymbol { IsGenericType: true, DeclaringSyntaxReferences: [] };

    public static ISymbol? HolderOf(IOperation mention) => mention switch
    {
        ILocalReferenceOperation local => local.Local,
        IFieldReferenceOperation field => field.Field,
        IPropertyReferenceOperation { Arguments: [] } property => property.Property,
        IInvocationOperation { Arguments: [] } call => call.TargetMethod,
        _ => null,
    };

    /// <summary>Whether the same rows come out of a conversion as go in.</summary>
    public bool KeepsRows(IConversionOperation conversion) =>
        conversion.OperatorMethod is null || conversion.OperatorMethod.ContainingType.Is(types.ReadOnlySpan);

    /// <summary>All the code that can name the symbol. Null if some of it is in other types.</summary>
    public IEnumerable<SyntaxNode>? ScopesOf(ISymbol symbol)
    {
        if (symbol is ILocalSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction })
            return declarations.SyntaxOf(symbol) is { } declaration ? [Enclosing.Member(declaration)] : null;

        // A member of a private type is as hidden as the type, unless it stands in for a member of another.
        var hidden = symbol;
        if (symbol.DeclaredAccessibility != Accessibility.Private && (symbol.IsOverride || ImplementsInterface(symbol)))
            return null;
        while (hidden is { DeclaredAccessibility: not Accessibility.Private })
            hidden = hidden.ContainingType;
        return hidden?.ContainingType is { } type && symbol is not (IPropertySymbol { ExplicitInterfaceImplementations: [_, ..] }
            or IMethodSymbol { ExplicitInterfaceImplementations: [_, ..] })
            ? PartsOf(type)
            : null;
    }

    public IEnumerable<SyntaxNode> PartsOf(INamedTypeSymbol type) =>
        type.DeclaringSyntaxReferences.Where(part => declarations.IsInCompilation(part.SyntaxTree)).Select(part => part.GetSyntax());

    /// <summary>A look at the syntax that rules out nearly every collection: does a list of rows start this chain of calls?</summary>
    private static bool HasSeveralRows(SyntaxNode value, int depth) => value switch
    {
        InitializerExpressionSyntax initializer => initializer.Expressions.Count > 1,
        CollectionExpressionSyntax collection => collection.Elements.Count > 1,
        ArgumentListSyntax { Arguments.Count: > 1, Parent: InvocationExpressionSyntax call }
            when call.Expression is MemberAccessExpressionSyntax { Name.Identifier.Text: "Create" } => true,
        BaseObjectCreationExpressionSyntax or ArrayCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax
            or InvocationExpressionSyntax or MemberAccessExpressionSyntax or ArgumentListSyntax or ArgumentSyntax
            or CastExpressionSyntax or ParenthesizedExpressionSyntax =>
            depth < MaxSyntaxDepth && value.ChildNodes().Any(part => HasSeveralRows(part, depth + 1)),
        _ => false,
    };

    /// <summary>Whether the type has a regex in it, or a string in a file that speaks of regexes.</summary>
    private bool MayHoldPattern(ITypeSymbol? type, SyntaxNode place, int depth) => depth <= MaxTypeDepth && type switch
    {
        { SpecialType: SpecialType.System_String } => SpeaksOfRegex(place.SyntaxTree.GetRoot()),
        IArrayTypeSymbol array => MayHoldPattern(array.ElementType, place, depth + 1),
        INamedTypeSymbol named => named.Is(types.Regex) || named.TypeArguments.Any(argument => MayHoldPattern(argument, place, depth + 1))
            || PartsOf(named).Any(part => SpeaksOfRegex(part) || SpeaksOfRegex(place.SyntaxTree.GetRoot())),
        _ => false,
    };

    private bool SpeaksOfRegex(SyntaxNode code) => declarations.Find(code, nameof(types.Regex)).Any();

    private static bool ImplementsInterface(ISymbol member) =>
        member.ContainingType?.AllInterfaces.Any(contract => !contract.GetMembers(member.Name).IsEmpty) == true;

    private Table? RowsOf(IOperation value) => Declarations.HasConditionalCode(value.Syntax) ? null : new TableReader(this).Read(value);

    private Table? Read(ISymbol holder)
    {
        if (ValueOf(holder) is not { } value || RowsOf(value) is not { } table)
            return null;

        var mentions = ImmutableArray.CreateBuilder<IOperation>();
        foreach (var name in ScopesOf(holder)!.SelectMany(scope => declarations.Find(scope, holder.Name)))
        {
            if (name.Parent is NameColonSyntax || !declarations.MayName(name, holder))
                continue;
            var mention = declarations.OperationOf(Whole(name, isCalled: holder is IMethodSymbol));
            if (mention?.Parent is INameOfOperation || (mention?.Parent as ISimpleAssignmentOperation)?.Value.Syntax == value.Syntax)
                continue;
            if (mention is null || !holder.Is(HolderOf(mention)) || !TableUses.OnlyReads(mention, this))
                return null;
            mentions.Add(mention);
        }
        return table with { Mentions = mentions.ToImmutable() };
    }

    /// <summary>The one value that the holder is ever given.</summary>
    private IOperation? ValueOf(ISymbol holder)
    {
        if (holder is IMethodSymbol method)
            return KnownCollections.ResultOf(declarations.BodyOf(method));
        if (holder is IPropertySymbol { GetMethod: { } getter } property && !declarations.IsAutoProperty(property))
            return KnownCollections.ResultOf(declarations.BodyOf(getter));
        if (declarations.SyntaxOf(holder) is not (VariableDeclaratorSyntax or PropertyDeclarationSyntax))
            return null;
        return (declarations.InitializerOf(holder), declarations.AssignmentsTo(holder)) switch
        {
            ({ } initializer, []) => initializer,
            (null, [ISimpleAssignmentOperation { Parent: IExpressionStatementOperation } only]) => only.Value,
            _ => null,
        };
    }

    /// <summary>The name with its qualifier, and with its brackets if it is a method's.</summary>
    private static SyntaxNode Whole(IdentifierNameSyntax name, bool isCalled)
    {
        SyntaxNode whole = name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;
        return isCalled && whole.Parent.IsKind(SyntaxKind.InvocationExpression) ? whole.Parent! : whole;
    }
}
