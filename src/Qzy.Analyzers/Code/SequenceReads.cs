using System.Collections.Concurrent;

namespace Qzy.Analyzers.Code;

/// <summary>Tells whether a new array or list keeps the elements that it is made with, since all that can reach it only reads it.</summary>
internal sealed class SequenceReads(Codebase codebase)
{
    /// <summary>A kind that is newer than the oldest compiler that loads the analyzer.</summary>
    public const OperationKind CollectionExpression = (OperationKind)0x7F;

    private readonly ConcurrentDictionary<ILocalSymbol, bool> locals = new(SymbolEqualityComparer.Default);

    /// <summary>Whether what an expression gives is only read: at once, or through a local that it is stored in.</summary>
    /// <param name="sequence">The expression, in an operation tree and not in a flow graph.</param>
    public bool AreAllOf(IOperation sequence)
    {
        while (sequence.Parent is IConditionalAccessOperation access && access.WhenNotNull == sequence)
            sequence = access;

        var isStatement = sequence.Parent is IVariableInitializerOperation or { Parent: IExpressionStatementOperation };
        return isStatement && sequence.Parent!.AssignedHolder() is ILocalSymbol local ? AreAllOf(local) : IsRead(sequence);
    }

    /// <summary>Whether no sequence is written or handed on through this local.</summary>
    public bool AreAllOf(ILocalSymbol local) => locals.GetOrAdd(local, IsOnlyRead);

    /// <summary>A pattern may give the whole sequence another name.</summary>
    private static bool NamesOnlyElements(IPatternOperation pattern) => pattern.DescendantsAndSelf().All(part => part switch
    {
        IDeclarationPatternOperation declaration => declaration.InputType.IsPrimitive(),
        IRecursivePatternOperation recursive => recursive.DeclaredSymbol is null && recursive.DeconstructSymbol is null,
        _ => part is not IListPatternOperation { DeclaredSymbol: not null },
    });

    private bool IsOnlyRead(ILocalSymbol local)
    {
        if (local.IsReference() || codebase.Declarations.SyntaxOf(local) is not { } declaration)
            return false;
        var member = Enclosing.Member(declaration);
        if (ConditionalCode.IsIn(member))
            return false;

        return codebase.Mentions.Of(local.Name, member)
            .Where(name => codebase.Mentions.MayName(name, local))
            .All(name => codebase.Declarations.OperationOf(name) is { } mention && (IsReplaced(mention) || IsRead(mention)));

        static bool IsReplaced(IOperation mention) => mention.Parent is ISimpleAssignmentOperation write && write.Target == mention;
    }

    private bool IsRead(IOperation sequence) => sequence.Parent switch
    {
        IConversionOperation conversion when conversion.Type.Is(codebase.Types.ReadOnlySpan) => true,
        IConversionOperation { Conversion: { IsIdentity: true } or { IsReference: true } } conversion => IsRead(conversion),
        IForEachLoopOperation or IBinaryOperation { OperatorMethod: null, RightOperand.ConstantValue.HasValue: true } => true,
        IArrayElementReferenceOperation element => !element.IsWritten(),
        IPropertyReferenceOperation read => !read.IsWritten() && IsOfCollection(read.Property) && read.Type.IsPrimitive(),
        IIsPatternOperation test => NamesOnlyElements(test.Pattern),
        IArgumentOperation { Parameter: { } parameter, Parent: IInvocationOperation call } => OnlyReads(call.TargetMethod, parameter),
        _ => false,
    };

    private bool IsOfCollection(ISymbol member) => codebase.Collections.Has(member.ContainingType, CollectionTraits.Known);

    /// <summary>Some methods of LINQ give back the very sequence, or keep it as an element or a seed.</summary>
    private bool OnlyReads(IMethodSymbol method, IParameterSymbol parameter)
    {
        if (method.ContainingType.IsString())
            return method.Name is nameof(string.Join) or nameof(string.Concat);
        return method.ContainingType.Is(codebase.Types.Enumerable)
            && method.Name is not (nameof(Enumerable.AsEnumerable) or nameof(Enumerable.Cast))
            && parameter.OriginalDefinition.Type is not ITypeParameterSymbol;
    }
}
