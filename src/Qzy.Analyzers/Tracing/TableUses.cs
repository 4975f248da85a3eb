using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Tells what a mention of a table is for.</summary>
internal static class TableUses
{
    /// <summary>The methods of collections that leave them as they are. All of LINQ does so too.</summary>
    private static readonly HashSet<string> Readers =
    [
        "AsReadOnly", "Contains", "ContainsKey", "ContainsValue", "ConvertAll", "Create", "CreateRange", "Exists", "Find",
        "FindAll", "FindIndex", "FindLast", "FindLastIndex", "ForEach", "GetEnumerator", "GetValueOrDefault", "IndexOf",
        "ToArray", "ToFrozenDictionary", "ToFrozenSet", "ToImmutableArray", "ToImmutableDictionary", "ToImmutableHashSet",
        "ToImmutableList", "TrueForAll", "TryGetValue",
    ];

    /// <summary>Whether the mention neither changes the table, nor hands it to code that may.</summary>
    public static bool OnlyReads(IOperation table, Codebase codebase)
    {
        if (codebase.Collections.Has(table.Type, CollectionTraits.Immutable))
            return true;
        return table.Parent switch
        {
            IConversionOperation conversion =>
                codebase.Collections.KeepsElements(conversion) && OnlyReads(conversion, codebase),
            IForEachLoopOperation loop => !loop.Locals.Any(local => local.IsReference()),
            IArrayElementReferenceOperation or IPropertyReferenceOperation { Property.IsIndexer: true } =>
                !table.Parent.IsWritten(),
            IPropertyReferenceOperation { Property.Name: "Length" or "Count" or "Keys" or "Values" } => true,
            IInvocationOperation call => IsReader(call, codebase),
            IArgumentOperation argument => OnlyReadsArgument(argument, codebase),
            _ => table.Syntax.Parent is SpreadElementSyntax,
        };
    }

    /// <summary>The parameter that the table is passed as, if that is the only collection of a method whose code is in sight.</summary>
    public static IParameterSymbol? ParameterGiven(IOperation table, Codebase codebase)
    {
        if (table.Parent is IConversionOperation conversion && codebase.Collections.KeepsElements(conversion))
            return ParameterGiven(conversion, codebase);
        if (table.Parent is not IArgumentOperation { Parameter: { RefKind: RefKind.None } parameter, Parent: IInvocationOperation call })
            return null;

        // With two, a loop may go by the size of one and take the rows of the other.
        var method = call.TargetMethod;
        if (method.IsPartialDefinition || method.Parameters.Count(one => codebase.Collections.Has(one.Type, CollectionTraits.Known)) != 1)
            return null;
        return codebase.Declarations.BodyOf(method) is { } body && !ConditionalCode.IsIn(body.Syntax) ? parameter.OriginalDefinition : null;
    }

    /// <summary>The expression for the number of rows, if that is what the table is mentioned for.</summary>
    public static IOperation? SizeOf(IOperation table) => table.Parent switch
    {
        IConversionOperation { OperatorMethod: null } or IArgumentOperation => SizeOf(table.Parent),
        IPropertyReferenceOperation { Property.Name: "Length" or "Count" } size => size,
        IInvocationOperation { TargetMethod.Name: "Count", Arguments: [_] } size
            when size.TargetMethod.ContainingType.Name == nameof(Enumerable) => size,
        _ => null,
    };

    /// <summary>The index, if the table is mentioned as in <c>table[index]</c> or <c>table[index++]</c>.</summary>
    public static IOperation? IndexInto(IOperation table) => table.Parent switch
    {
        IArrayElementReferenceOperation { Indices: [var index] } => BeforeStep(index),
        IPropertyReferenceOperation { Arguments: [var index] } => BeforeStep(index.Value),
        _ => null,
    };

    /// <summary>The <c>i</c> of <c>i++</c>. Any other index stays as it is.</summary>
    public static IOperation BeforeStep(IOperation index) =>
        index is IIncrementOrDecrementOperation { IsPostfix: true } step ? step.Target : index;

    /// <summary>Whether it is what <c>array.Contains(x)</c> calls since C# 14, or its like.</summary>
    public static bool IsSearchOfSpan(IInvocationOperation call, KnownTypes types) =>
        call.TargetMethod.Name is "Contains" or "IndexOf" && call.TargetMethod.ContainingType.Is(types.MemoryExtensions);

    private static bool OnlyReadsArgument(IArgumentOperation table, Codebase codebase) => table.Parent switch
    {
        // These may give the table itself back.
        IInvocationOperation { TargetMethod.Name: "AsEnumerable" or "Cast" } same =>
            IsReader(same, codebase) && OnlyReads(same, codebase),
        IInvocationOperation call => IsReader(call, codebase) || call.TargetMethod.ContainingType.IsString(),
        IObjectCreationOperation copy =>
            table.Parameter?.Name == "collection" && codebase.Collections.Has(copy.Type, CollectionTraits.Known),
        _ => false,
    };

    private static bool IsReader(IInvocationOperation call, Codebase codebase) =>
        call.TargetMethod.ContainingType.Is(codebase.Types.Enumerable)
        || IsSearchOfSpan(call, codebase.Types)
        || (codebase.Collections.SourceOf(call) is not null && Readers.Contains(call.TargetMethod.Name));
}
