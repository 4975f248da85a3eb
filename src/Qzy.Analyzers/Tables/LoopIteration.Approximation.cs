using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tables;

// Code that is not modelled step by step.
internal sealed partial class LoopIteration
{
    private static bool IsExit(IOperation part) =>
        part is IBranchOperation or IThrowOperation or IReturnOperation { Kind: not OperationKind.YieldReturn };

    /// <summary>
    /// The parts of the code that run with it, without the bodies of the lambdas and local functions in it.
    /// </summary>
    private static bool RunsWith(IOperation part, IOperation code) =>
        !part.Ancestors().TakeWhile(outer => outer != code.Parent).Any(outer => outer.NestedFunction() is not null);

    /// <summary>
    /// Takes it that any part of the code may run, any number of times, on anything that the code reads.
    /// </summary>
    private IterationValue Approximate(IOperation code)
    {
        var parts = code.DescendantsAndSelf().ToList();
        var value = IterationValue.From([IterationValue.Changing, .. parts.Select(ValueReadBy)]);
        foreach (var variable in Writes.VariablesWrittenIn(code))
            Assign(variable, value);
        if (parts.Exists(HasEffect))
            RunUnknownCode(value);

        foreach (var exit in parts.Where(part => IsExit(part) && RunsWith(part, code)))
        {
            // An exit inside the code is taken only under some condition.
            if (exit != code)
                Decide(value);
            if (exit is IBranchOperation branch)
                Jump(branch);
            else if (exit is IReturnOperation)
                Return(value);
            else
                Leave(value);
        }
        return value;
    }

    private IterationValue ValueReadBy(IOperation part) => part switch
    {
        _ when part.IsThis() => frame?.Receiver ?? IterationValue.Fixed,
        IInvocationOperation call when IsInside(call.TargetMethod) => IterationValue.OfRow,
        IMethodReferenceOperation reference when IsInside(reference.Method) => IterationValue.OfRow,
        _ => part.Variable() is { } variable ? Read(variable) : IterationValue.Fixed,
    };

    private bool HasEffect(IOperation part) => part switch
    {
        { ConstantValue.HasValue: true } => false,
        IInvocationOperation call => !IsPure(call),
        IPropertyReferenceOperation read => !IsOnlyRead(read) || part.IsWritten(),
        IFieldReferenceOperation or IArrayElementReferenceOperation => part.IsWritten(),
        _ => !part.RunsNoCode(Codebase),
    };

    /// <summary>Whether a getter is known to change nothing.</summary>
    private bool IsOnlyRead(IPropertyReferenceOperation read) =>
        Codebase.Storage.Of(read.Property) != Storage.None
        || Codebase.Collections.Has(read.Property.ContainingType, CollectionTraits.Known)
        || Codebase.Library.Of(read).Effect == CallEffect.None;
}
