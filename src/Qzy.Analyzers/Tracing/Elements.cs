using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Tells which sequence an element comes from, be it a row or a match. In <c>foreach (var x in all.Where(...))</c>,
/// <c>x</c> is an element of the <c>Where</c>, whose elements come from <c>all</c>.
/// </summary>
internal sealed class Elements(Codebase codebase)
{
    /// <summary>The methods that give some or all of the elements of their source, and no others.</summary>
    private static readonly HashSet<string> Filters =
    [
        "AsEnumerable", "Cast", "Distinct", "OfType", "OrderBy", "OrderByDescending", "Reverse", "Skip", "SkipWhile",
        "Take", "TakeWhile", "ThenBy", "ThenByDescending", "Where",
    ];

    /// <summary>The same, but what they give is a new collection, which whoever stores it may change.</summary>
    private static readonly HashSet<string> Copies = ["FindAll", "ToArray", "ToList"];

    /// <summary>The methods that give one element, or throw.</summary>
    private static readonly HashSet<string> Picks = ["ElementAt", "First", "Last", "Single"];

    private static readonly HashSet<string> PicksOrDefault =
        ["Find", "FindLast", "FirstOrDefault", "LastOrDefault", "SingleOrDefault"];

    /// <summary>The names of the parameters whose lambdas are given each element.</summary>
    private static readonly HashSet<string> Callbacks =
        ["action", "collectionSelector", "converter", "elementSelector", "keySelector", "match", "predicate", "selector"];

    private Declarations Declarations => codebase.Declarations;
    private KnownCollections Collections => codebase.Collections;

    public static bool IsCopy(IOperation sequence) =>
        sequence is IInvocationOperation call && Copies.Contains(call.TargetMethod.Name);

    /// <summary>Whether the element is that of a search which gives its type's default when it finds nothing.</summary>
    public static bool MayBeDefault(IOperation element) =>
        element is IInvocationOperation call && PicksOrDefault.Contains(call.TargetMethod.Name);

    /// <summary>
    /// The sequence behind the variable of a loop, the parameter of a lambda, <c>Current</c>, or a call such as <c>First</c>.
    /// </summary>
    public IOperation? SequenceOf(IOperation element) => element switch
    {
        ILocalReferenceOperation { Local: { RefKind: RefKind.None } local } =>
            Declarations.SyntaxOf(local) is ForEachStatementSyntax loop ? SequenceOf(loop) : null,
        IParameterReferenceOperation parameter => SequenceGivenTo(LambdaOf(parameter)),
        IInvocationOperation call => SequenceOfPick(call),
        IPropertyReferenceOperation { Property.Name: "Current", Instance: ILocalReferenceOperation { Local: var enumerator } } =>
            EnumeratorLoop.Of(enumerator, codebase)?.Sequence,
        _ => null,
    };

    /// <summary>The sequence whose elements a loop takes as they are.</summary>
    public IOperation? SequenceOf(CommonForEachStatementSyntax loop)
    {
        if (Declarations.ModelOf(loop).GetForEachStatementInfo(loop).ElementConversion.IsUserDefined)
            return null;
        return (Declarations.OperationOf(loop) as IForEachLoopOperation)?.Collection;
    }

    /// <summary>
    /// The sequence that this one has its elements from, if it only leaves some out or reorders them.
    /// </summary>
    public IOperation? SourceOf(IOperation sequence) => sequence switch
    {
        IConversionOperation conversion when Collections.KeepsElements(conversion) => conversion.Operand,
        ITranslatedQueryOperation query => query.Operation,
        IInvocationOperation call when Filters.Contains(call.TargetMethod.Name) || IsCopy(call) => OnlySourceOf(call),
        _ => null,
    };

    /// <summary>The lambda whose first parameter this is, if that keeps the value that it is given.</summary>
    public IOperation? LambdaOf(IParameterReferenceOperation reference)
    {
        var parameter = reference.Parameter;
        var function = Enclosing.NestedFunction(parameter);
        if (parameter.Ordinal != 0 || function is not { MethodKind: MethodKind.AnonymousFunction })
            return null;
        if (!codebase.Assignments.KeepsItsValue(parameter))
            return null;
        if (reference.Ancestors().FirstOrDefault(outer => function.Is(outer.NestedFunction())) is { } lambda)
            return lambda;

        // A flow graph cuts a lambda out of its surroundings.
        return Declarations.SyntaxOf(function) is AnonymousFunctionExpressionSyntax syntax
            ? Declarations.OperationOf(syntax)
            : null;
    }

    /// <summary>The argument that a lambda is passed as, if it is one.</summary>
    public static IArgumentOperation? ArgumentOf(IOperation? lambda) => lambda?.Parent?.Parent as IArgumentOperation;

    /// <summary>The sequence whose elements a lambda or a method group is called with.</summary>
    public IOperation? SequenceGivenTo(IOperation? callback)
    {
        if (ArgumentOf(callback) is not { Parameter.Name: var role, Parent: IInvocationOperation call })
            return null;

        // A search gives its fallback to the caller, and never to its lambda.
        return Callbacks.Contains(role) ? OnlySourceOf(call, besides: "defaultValue") : null;
    }

    private IOperation? SequenceOfPick(IInvocationOperation call) =>
        Picks.Contains(call.TargetMethod.Name) || MayBeDefault(call) ? OnlySourceOf(call) : null;

    /// <summary>
    /// The collection that a call is made on, unless another parameter may bring elements too, as the second sequence
    /// of <c>UnionBy</c> and the fallback of <c>FirstOrDefault</c> do.
    /// </summary>
    private IOperation? OnlySourceOf(IInvocationOperation call, string? besides = null)
    {
        var others = call.TargetMethod.OriginalDefinition.Parameters.Skip(call.Instance is null ? 1 : 0);
        return others.All(other => other.Name == besides || BringsNoElement(other.Type)) ? Collections.SourceOf(call) : null;
    }

    private static bool BringsNoElement(ITypeSymbol type) =>
        type is { TypeKind: TypeKind.Delegate } or { Name: "Int32" or "Index" or "Range" or "IComparer" or "IEqualityComparer" };
}
