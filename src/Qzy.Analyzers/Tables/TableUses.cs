using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Tables;

/// <summary>Tells the uses that leave a table as it is from those that change it, or hand it to code that may.</summary>
internal static class TableUses
{
    private static readonly HashSet<string> Readers =
    [
        "AsReadOnly", "Contains", "ContainsKey", "ContainsValue", "ConvertAll", "Create", "CreateRange", "Exists", "Find", "FindAll",
        "FindIndex", "FindLast", "FindLastIndex", "ForEach", "GetValueOrDefault", "IndexOf", "ToArray", "ToFrozenDictionary", "ToFrozenSet",
        "ToImmutableArray", "ToImmutableDictionary", "ToImmutableHashSet", "ToImmutableList", "TrueForAll", "TryGetValue",
    ];

    public static bool OnlyReads(IOperation table, TableIndex index) =>
        index.Collections.Has(table.Type, CollectionTraits.Immutable) || table.Parent switch
        {
            IConversionOperation conversion => index.KeepsRows(conversion) && OnlyReads(conversion, index),
            IForEachLoopOperation loop => loop.Locals.All(local => local.RefKind == RefKind.None),
            IArrayElementReferenceOperation or IPropertyReferenceOperation { Property.IsIndexer: true } => !IsWritten(table.Parent),
            IPropertyReferenceOperation { Property.Name: "Length" or "Count" or "Keys" or "Values" } => true,
            IInvocationOperation call => IsReader(call, index),
            IArgumentOperation { Parent: IInvocationOperation { TargetMethod.Name: "AsEnumerable" or "Cast" } same } =>
                IsReader(same, index) && OnlyReads(same, index),
            IArgumentOperation { Parent: IInvocationOperation call } =>
                IsReader(call, index) || call.TargetMethod.ContainingType.SpecialType == SpecialType.System_String,
            IArgumentOperation { Parent: IObjectCreationOperation copy, Parameter.Name: "collection" } =>
                index.Collections.Has(copy.Type, CollectionTraits.Known),
            _ => table.Syntax.Parent is SpreadElementSyntax,
        };

    /// <summary>The expression for the number of rows, if that is what the table is mentioned for.</summary>
    public static IOperation? SizeOf(IOperation table) => table.Parent switch
    {
        IConversionOperation { OperatorMethod: null } or IArgumentOperation => SizeOf(table.Parent),
        IPropertyReferenceOperation { Property.Name: "Length" or "Count" } => table.Parent,
        IInvocationOperation { TargetMethod: { Name: "Count", ContainingType.Name: nameof(Enumerable) }, Arguments: [_] } => table.Parent,
        _ => null,
    };

    /// <summary>Whether a variable, or a field of the struct in it, is given a value here or is taken by reference.</summary>
    public static bool IsWritten(IOperation place) =>
        place.Syntax.Parent.IsKind(SyntaxKind.RefExpression) || place.Parent switch
        {
            IAssignmentOperation assignment => assignment.Target == place,
            IIncrementOrDecrementOperation or IAddressOfOperation or IDeclarationExpressionOperation => true,
            IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } => true,
            ITupleOperation tuple => IsWritten(tuple),
            IMemberReferenceOperation member => place.Type is { IsValueType: true } && IsWritten(member),
            _ => false,
        };

    private static bool IsReader(IInvocationOperation call, TableIndex index) =>
        call.TargetMethod.ContainingType.Is(index.Types.Enumerable)
        || (index.Collections.SourceOf(call) is not null && Readers.Contains(call.TargetMethod.Name));
}
