using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Tables;

/// <summary>Finds what a field or property of a row holds, from the expression that makes the tuple, pair, record or object.</summary>
internal sealed class RowMembers(TableIndex index)
{
    /// <summary>More constructors than any small class goes through. It ends cycles in code that does not compile.</summary>
    private const int MaxConstructors = 8;

    private readonly ConcurrentDictionary<IMethodSymbol, IConstructorBodyOperation?> bodies = new(SymbolEqualityComparer.Default);

    private Declarations Declarations => index.Declarations;

    /// <summary>The member that a deconstruction into so many parts reads at this position.</summary>
    public ISymbol? At(ITypeSymbol? type, int position, int count) => type switch
    {
        INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements.Length == count ? tuple.TupleElements[position] : null,
        _ when type.Is(index.Collections.Pair) => type!.GetMembers(position == 0 ? "Key" : "Value").FirstOrDefault(),
        _ when type?.GetMembers(WellKnownMemberNames.DeconstructMethodName) is [IMethodSymbol { IsImplicitlyDeclared: true } method]
            && method.Parameters.Length == count => type.GetMembers(method.Parameters[position].Name).FirstOrDefault(),
        _ => null,
    };

    /// <summary>The member's value in each of these rows, for this reader. Null unless all are known and stay as they are.</summary>
    public List<Origin>? ValuesOf(ISymbol member, List<Origin> rows, Table table, SyntaxNode reader, Trace trace)
    {
        if (!IsStable(member, table, rows, reader))
            return null;
        var values = new List<Origin>();
        foreach (var row in rows)
        {
            // A trace would follow the entry of a dictionary as if it were any assignment.
            foreach (var made in row.Operation.Parent is IObjectOrCollectionInitializerOperation ? [row] : trace.Ends(row))
            {
                if (ValueIn(made, member) is not { } value)
                    return null;
                values.Add(value);
            }
        }
        return values;
    }

    /// <summary>What the member holds once the row is made. It may change later.</summary>
    public Origin? ValueIn(Origin row, ISymbol member)
    {
        if (member.ContainingType.Is(index.Collections.Pair))
            return PartOfPair(row.Operation, member.Name == "Key" ? 0 : 1) is { } part ? row.Part(part) : null;
        var position = PositionOf(member);
        return row.Operation switch
        {
            ITupleOperation tuple when position < tuple.Elements.Length => row.Part(tuple.Elements[position.Value]),
            _ when position is not null => ArgumentsOfLibrary(row.Operation).At(position.Value) is { } item ? row.Part(item) : null,
            IAnonymousObjectCreationOperation anonymous => Initialized(anonymous.Initializers),
            IObjectCreationOperation { Initializer: { } given } when Initialized(given.Initializers) is { } value => value,
            IObjectCreationOperation { Constructor: { } constructor } => Constructed(row, constructor, member, MaxConstructors),
            _ => null,
        };

        Origin? Initialized(ImmutableArray<IOperation> initializers) => initializers.OfType<ISimpleAssignmentOperation>()
            .Where(assignment => member.Is((assignment.Target as IMemberReferenceOperation)?.Member))
            .Select(assignment => row.Part(assignment.Value))
            .FirstOrDefault();
    }

    private static IOperation? PartOfPair(IOperation pair, int position) => pair switch
    {
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Arguments: [var key] } } entry =>
            position == 0 ? key.Value : entry.Value,
        IInvocationOperation { Parent: IObjectOrCollectionInitializerOperation } add => add.Arguments.At(position),
        _ => ArgumentsOfLibrary(pair).At(position),
    };

    /// <summary>What a pair or a tuple is made from, by its constructor or by <c>Create</c>.</summary>
    private static ImmutableArray<IArgumentOperation> ArgumentsOfLibrary(IOperation made) => made switch
    {
        IObjectCreationOperation { Initializer: null } creation => creation.Arguments,
        IInvocationOperation { TargetMethod: { Name: "Create", ContainingType: var factory } } call
            when factory.Name == call.Type?.Name && factory.ContainingNamespace.Is(call.Type.ContainingNamespace) => call.Arguments,
        _ => ImmutableArray<IArgumentOperation>.Empty,
    };

    /// <summary>The position of an item of a <c>ValueTuple</c> or a <c>Tuple</c>.</summary>
    private static int? PositionOf(ISymbol member) =>
        member.ContainingType is { IsTupleType: true } or { Name: "Tuple", DeclaringSyntaxReferences: [] }
        && ((member as IFieldSymbol)?.CorrespondingTupleField ?? member).Name is ['I', 't', 'e', 'm', >= '1' and <= '7' and var digit]
            ? digit - '1'
            : null;

    /// <summary>What the member holds when this call of a constructor is over.</summary>
    private Origin? Constructed(Origin call, IMethodSymbol constructor, ISymbol member, int constructorsLeft)
    {
        var body = bodies.GetOrAdd(constructor, _ => Declarations.SyntaxOf(constructor) is ConstructorDeclarationSyntax syntax
            ? Declarations.OperationOf(syntax) as IConstructorBodyOperation
            : null);
        if (body is not null && Declarations.HasConditionalCode(body.Syntax))
            return null;
        var parts = body.Descendants().ToList();
        var targets = parts.OfType<IMemberReferenceOperation>().Where(one => member.Is(one.Member) && TableUses.IsWritten(one)).ToList();
        if (targets.Count > 0)
            return targets is [var only] && !parts.OfType<IReturnOperation>().Any() ? Inside(SurelyAssigned(only, body)) : null;

        var isOwn = constructor.ContainingType.Is(member.ContainingType);
        if ((body?.Initializer as IExpressionStatementOperation)?.Operation is IInvocationOperation next
            && (!isOwn || next.TargetMethod.ContainingType.Is(member.ContainingType)))
        {
            return constructorsLeft > 0 ? Constructed(Inside(next)!, next.TargetMethod, member, constructorsLeft - 1) : null;
        }
        if (!isOwn || (constructor.IsImplicitlyDeclared && (constructor.Parameters.Length > 0 || member.ContainingType.IsValueType)))
            return null;
        if (Declarations.SyntaxOf(member) is not ParameterSyntax)
            return Inside(Declarations.InitializerOf(member));
        var arguments = (call.Operation as IObjectCreationOperation)?.Arguments ?? ((IInvocationOperation)call.Operation).Arguments;
        return body is null && arguments.Named(member.Name) is { } argument ? call.Part(argument) : null;

        Origin? Inside(IOperation? value) => value is null ? null : new Origin(value, call, call.ReadAt);
    }

    /// <summary>The value that a statement at the top of a constructor gives this member.</summary>
    private static IOperation? SurelyAssigned(IMemberReferenceOperation target, IOperation? body) => target.Parent switch
    {
        _ when target.Instance is not IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => null,
        ISimpleAssignmentOperation { Parent: IExpressionStatementOperation statement } assignment when statement.Parent?.Parent == body =>
            assignment.Value,
        ITupleOperation { Parent: IDeconstructionAssignmentOperation { Parent: IExpressionStatementOperation statement } both } targets
            when statement.Parent?.Parent == body && both.Value.WithoutConversions() is ITupleOperation values =>
            values.Elements.ElementAtOrDefault(targets.Elements.IndexOf(target)),
        _ => null,
    };

    /// <summary>Whether the member only stores a value, and gets none after its row is made.</summary>
    private bool IsStable(ISymbol member, Table table, List<Origin> rows, SyntaxNode reader)
    {
        var type = member.ContainingType;
        if (type.IsAnonymousType || type.Is(index.Collections.Pair) || (PositionOf(member) is not null && !type.IsTupleType))
            return true;

        // A tuple is copied, so only the code that reads it can have changed it. An item has two names.
        if (type.IsTupleType)
        {
            return PositionOf(member) is { } position
                && !new[] { type.TupleElements[position].Name, $"Item{Wording.Number(position + 1)}" }
                    .SelectMany(name => Declarations.WritesTo(Enclosing.Member(reader), name))
                    .Any(target => target is MemberAccessExpressionSyntax);
        }
        if (member is IParameterSymbol)
            return Declarations.AssignmentsTo(member) is [];
        if (Declarations.SyntaxOf(member) is null || (member is IPropertySymbol property && !Declarations.IsAutoProperty(property)))
            return false;

        var scopes = index.PartsOf(type);
        if (member is IFieldSymbol { IsReadOnly: false } or IPropertySymbol { SetMethod: { IsInitOnly: false } })
        {
            var visibleIn = index.ScopesOf((member as IPropertySymbol)?.SetMethod ?? member);
            if (visibleIn is null && !KeepsRowsToItself(table, rows, type))
                return false;
            scopes = scopes.Concat(visibleIn ?? table.Mentions.Select(mention => Enclosing.Member(mention.Syntax)))
                .Append(Enclosing.Member(reader));
        }
        return scopes.SelectMany(scope => Declarations.WritesTo(scope, member.Name))
            .All(target => IsPartOfCreation(target) || !Declarations.MayName(target, member));
    }

    private static bool IsPartOfCreation(ExpressionSyntax target) =>
        target.Parent?.Parent is InitializerExpressionSyntax initializer
            ? initializer.Parent is BaseObjectCreationExpressionSyntax or WithExpressionSyntax
            : target is IdentifierNameSyntax or MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax }
                && Enclosing.Function(target) is ConstructorDeclarationSyntax;

    /// <summary>Whether the rows are made in the table, and the members that read it hand none of them to other code.</summary>
    private bool KeepsRowsToItself(Table table, List<Origin> rows, INamedTypeSymbol rowType)
    {
        return table.Source is null && !table.Mentions.IsEmpty
            && rows.TrueForAll(row => row.Operation.WithoutConversions() is IObjectCreationOperation)
            && table.Mentions.Select(mention => mention.Root()).Distinct().SelectMany(root => root.Descendants())
                .All(one => !Holds(one.Type) || Stays(one));

        bool Holds(ITypeSymbol? type) => type.IsOrDerivesFrom(rowType) || type switch
        {
            IArrayTypeSymbol array => Holds(array.ElementType),
            { IsAnonymousType: true } => type.GetMembers().OfType<IPropertySymbol>().Any(one => Holds(one.Type)),
            INamedTypeSymbol { TypeKind: not TypeKind.Delegate } named => named.TypeArguments.Any(Holds),
            _ => false,
        };

        bool Stays(IOperation value) => value is IObjectCreationOperation or IInstanceReferenceOperation || value.Parent switch
        {
            IConversionOperation conversion => conversion.OperatorMethod is null && Stays(conversion),
            IFieldReferenceOperation or IPropertyReferenceOperation or IArrayElementReferenceOperation or IForEachLoopOperation => true,
            IVariableInitializerOperation or IBinaryOperation or IIsPatternOperation or IConditionalAccessOperation => true,
            IInvocationOperation call => index.Collections.SourceOf(call) is not null || call.TargetMethod.ContainingType.Is(rowType),
            IArgumentOperation { Parent: IInvocationOperation call } => index.Collections.SourceOf(call) is not null
                && (KnownCollections.OthersOf(call) is [] || KnownCollections.LambdaOf(call) is not null),
            _ => false,
        };
    }
}
