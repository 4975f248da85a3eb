using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

// What a lambda knows from the place where it is made. It may run at any later time, so it starts with no cells.
internal sealed partial class Evaluator
{
    /// <summary>Null unless this is the evaluator of a lambda whose surroundings have been walked.</summary>
    private readonly Closure? closure;

    /// <summary>A struct may be changed in place. A sequence is left out so that lambdas do not walk each other over and over.</summary>
    private static bool CanBeCaptured(Value value, ITypeSymbol? type) =>
        value is not Sequence && (type is { IsReferenceType: true } || type.IsPrimitive());

    private Unknown MakeLambda(IFlowAnonymousFunctionOperation lambda)
    {
        if (!IsHelper && isReachable)
        {
            var snapshot = slots.Snapshot();
            seen.Closures[lambda.Symbol] = new Closure(path, self, statics, variable => Captured(variable, lambda.Syntax, snapshot));
        }
        return new Unknown(lambda.Type);
    }

    private Value? Captured(ISymbol variable, SyntaxNode lambda, Value?[] snapshot)
    {
        if (!Declares(variable))
            return closure?.Captured(variable);
        if (LateWrites.MayChange(variable, lambda, Variables))
            return null;
        return slots.In(snapshot, Slot.Of(variable)) is { } value && CanBeCaptured(value, variable.DeclaredType()) ? value : null;
    }
}
