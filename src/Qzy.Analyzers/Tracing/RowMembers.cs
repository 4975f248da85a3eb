using System.Globalization;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Tells whether a field or property of a table's rows still holds what it was given when they were made.
/// </summary>
internal sealed class RowMembers(Codebase codebase)
{
    private Declarations Declarations => codebase.Declarations;
    private Assignments Assignments => codebase.Assignments;

    /// <summary>Whether the member only stores a value, and gets none after its row is made.</summary>
    /// <param name="member">The member.</param>
    /// <param name="rows">The rows that it is read from.</param>
    /// <param name="table">Their table.</param>
    /// <param name="reader">The code that reads it.</param>
    public bool StaysTheSame(ISymbol member, List<TracedValue> rows, Table table, SyntaxNode reader)
    {
        var type = member.ContainingType;
        if (type.IsTupleType)
            return IsItemLeftAlone(member, reader);
        if (type.IsAnonymousType || type.Is(codebase.Types.KeyValuePair) || Construction.TuplePositionOf(member) is not null)
            return true;
        if (member is IParameterSymbol)
            return Assignments.To(member) is [];
        if (Declarations.SyntaxOf(member) is null || MayChangeUnnamed(member))
            return false;
        if (member is IPropertySymbol property && !Declarations.IsAutoProperty(property))
            return false;

        return CodeThatMayAssign(member, rows, table, reader) is { } scopes && IsSetOnlyInCreation(member, scopes);
    }

    /// <summary>The code of a derived type, such as an init accessor, can set a member that its base declares.</summary>
    public bool IsLeftAloneByTypeOf(TracedValue made, ISymbol member) =>
        made.Operation is not IObjectCreationOperation { Type: INamedTypeSymbol type }
        || type.Is(member.ContainingType)
        || IsSetOnlyInCreation(member, TypeAndBases(type).SelectMany(Declarations.PartsOf));

    private static IEnumerable<INamedTypeSymbol> TypeAndBases(INamedTypeSymbol? type)
    {
        for (; type is { SpecialType: SpecialType.None }; type = type.BaseType)
            yield return type;
    }

    /// <summary>Whether the operation uses a member of the object's own, whose code stands in its type or a base of it.</summary>
    private static bool UsesOwnMember(IOperation? use) => use switch
    {
        IMemberReferenceOperation { Instance: not null } reference => !reference.Member.IsInExtensionBlock(),
        IInvocationOperation { Instance: not null } call => !call.TargetMethod.IsInExtensionBlock(),
        _ => false,
    };

    private static bool IsPartOfCreation(ExpressionSyntax target)
    {
        if (target.Parent?.Parent is InitializerExpressionSyntax initializer)
            return initializer.Parent is BaseObjectCreationExpressionSyntax or WithExpressionSyntax;
        var isOfThis =
            target is IdentifierNameSyntax or MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax };
        return isOfThis && Enclosing.Function(target) is ConstructorDeclarationSyntax;
    }

    /// <summary>Whether a value of this type is a row, or may have one in it.</summary>
    private static bool MayHoldRow(ITypeSymbol? type, INamedTypeSymbol rowType) => type.IsOrDerivesFrom(rowType) || type switch
    {
        IArrayTypeSymbol array => MayHoldRow(array.ElementType, rowType),
        { IsAnonymousType: true } =>
            type.GetMembers().OfType<IPropertySymbol>().Any(part => MayHoldRow(part.Type, rowType)),
        INamedTypeSymbol { TypeKind: not TypeKind.Delegate } named =>
            named.TypeArguments.Any(part => MayHoldRow(part, rowType)),
        _ => false,
    };

    private bool IsSetOnlyInCreation(ISymbol member, IEnumerable<SyntaxNode> scopes) =>
        scopes.SelectMany(scope => Assignments.TargetsNamed(member.Name, scope))
            .All(target => IsPartOfCreation(target) || !codebase.Mentions.MayName(target, member));

    /// <summary>Whether the member overlaps another, or is in a struct whose code replaces all of <c>this</c>.</summary>
    private bool MayChangeUnnamed(ISymbol member)
    {
        if (member.OverlapsAnother())
            return true;
        return member.ContainingType.IsValueType && Declarations.PartsOf(member.ContainingType)
            .SelectMany(part => part.DescendantNodes().OfType<ThisExpressionSyntax>())
            .Any(self => Writes.KindOf(self) != WriteKind.None);
    }

    /// <summary>
    /// A tuple is copied, so only the code that reads it can have changed it, under either name of the item.
    /// </summary>
    private bool IsItemLeftAlone(ISymbol item, SyntaxNode reader)
    {
        if (Construction.TuplePositionOf(item) is not { } position)
            return false;
        string[] names =
        [
            item.ContainingType.TupleElements[position].Name,
            "Item" + (position + 1).ToString(CultureInfo.InvariantCulture),
        ];
        return !names.SelectMany(name => Assignments.TargetsNamed(name, Enclosing.Member(reader)))
            .Any(target => target is MemberAccessExpressionSyntax);
    }

    /// <summary>Null if that code is not all in sight.</summary>
    private IEnumerable<SyntaxNode>? CodeThatMayAssign(
        ISymbol member, List<TracedValue> rows, Table table, SyntaxNode reader)
    {
        var ownType = TypeAndBases(member.ContainingType).SelectMany(Declarations.PartsOf);
        if (member is not (IFieldSymbol { IsReadOnly: false } or IPropertySymbol { SetMethod.IsInitOnly: false }))
            return ownType;

        var inSight = ownType.Append(Enclosing.Member(reader));
        if (codebase.Mentions.ScopesOf((member as IPropertySymbol)?.SetMethod ?? member) is { } visibleIn)
            return inSight.Concat(visibleIn);

        // Anyone could set the member, but only the code that reads the table ever has a row to set it on.
        return KeepsRowsToItself(table, rows, member.ContainingType)
            ? inSight.Concat(table.Mentions.Select(mention => Enclosing.Member(mention.Syntax)))
            : null;
    }

    /// <summary>
    /// Whether the rows are made in the table, and neither they nor the members that read it hand one to other code.
    /// </summary>
    private bool KeepsRowsToItself(Table table, List<TracedValue> rows, INamedTypeSymbol rowType)
    {
        if (table.CopyOf is not null || table.Mentions.IsEmpty)
            return false;
        var creations = rows.ConvertAll(row => row.Operation.WithoutConversions());
        if (!creations.TrueForAll(IsPlainCreation))
            return false;
        var types = creations.SelectMany(creation => TypeAndBases(creation.Type as INamedTypeSymbol));
        if (!types.Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default).All(KeepsThisToItself))
            return false;

        return table.Mentions.Select(mention => mention.Root()).Distinct()
            .SelectMany(reader => reader.Descendants())
            .Where(value => MayHoldRow(value.Type, rowType))
            .All(value => value is IObjectCreationOperation or IInstanceReferenceOperation || StaysHere(value, rowType));
    }

    /// <summary>An initializer may hand the new object to an extension, such as an <c>Add</c> method.</summary>
    private static bool IsPlainCreation(IOperation row) =>
        row is IObjectCreationOperation creation
        && creation.Initializer?.Initializers.All(part => UsesOwnMember(TargetOf(part))) != false;

    private static IOperation TargetOf(IOperation initializer) => initializer switch
    {
        IAssignmentOperation assignment => assignment.Target,
        IMemberInitializerOperation nested => nested.InitializedMember,
        _ => initializer,
    };

    private bool KeepsThisToItself(INamedTypeSymbol type) =>
        codebase.Compilation.Declares(type)
        && Declarations.PartsOf(type)
            .SelectMany(part => part.DescendantNodes().OfType<ThisExpressionSyntax>())
            .All(self => UsesOwnMember(Declarations.OperationOf(self)?.Parent));

    private bool StaysHere(IOperation value, INamedTypeSymbol rowType) => value.Parent switch
    {
        IConversionOperation conversion => conversion.OperatorMethod is null && StaysHere(conversion, rowType),
        IFieldReferenceOperation or IArrayElementReferenceOperation => true,
        IPropertyReferenceOperation read => !read.Property.IsInExtensionBlock(),
        IForEachLoopOperation or IVariableInitializerOperation => true,
        IBinaryOperation or IIsPatternOperation or IConditionalAccessOperation => true,
        IInvocationOperation call => IsOnCollection(call) || call.TargetMethod.ContainingType.Is(rowType),
        IArgumentOperation { Parent: IInvocationOperation call } => IsOnCollection(call) && TakesAtMostLambda(call),
        _ => false,
    };

    private bool IsOnCollection(IInvocationOperation call) => codebase.Collections.SourceOf(call) is not null;

    private static bool TakesAtMostLambda(IInvocationOperation call) =>
        KnownCollections.OtherArguments(call) is [] || KnownCollections.LambdaOf(call) is not null;
}
