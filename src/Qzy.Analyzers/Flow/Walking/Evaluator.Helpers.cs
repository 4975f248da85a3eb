using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

// Calls of the project's own small methods and getters, whose bodies are walked as a part of the call.
internal sealed partial class Evaluator
{
    private int HelperDepth => caller is null ? 0 : caller.HelperDepth + 1;

    /// <summary>What a function gives, by whichever way it returns.</summary>
    private static Value? ResultOf(List<Exit> exits) => AtExit(exits, exit => exit.Result);

    private static Value? AtExit(List<Exit> exits, Func<Exit, Value?> valueOf) =>
        new Chooser(exits.ConvertAll(exit => exit.State.Path)).Choose([.. exits.Select(valueOf)]);

    private Function? HelperFor(IMethodSymbol method)
    {
        if (HelperDepth >= Helpers.MaxDepth || !context.Helpers.IsHelper(method))
            return null;
        return method.MethodKind == MethodKind.LocalFunction
            ? function.LocalFunction(method, token)
            : context.Helpers.FunctionOf(method, token);
    }

    /// <summary>
    /// The result of the method or getter that the operation at hand calls. Null if that is no helper.
    /// </summary>
    private Value? CallHelper(IMethodSymbol method, Value receiver, Operand[] arguments)
    {
        if (HelperFor(method) is not { } helper || OutputsOf(method, arguments) is not { } outputs)
            return null;
        var helperSelf = method.MethodKind == MethodKind.LocalFunction ? self : receiver;
        var call = Inline(helper, method, helperSelf, Array.ConvertAll(arguments, argument => argument.Value));
        foreach (var (parameter, target) in outputs)
            PrepareStore(target)(call.Output(parameter) ?? new Unknown(parameter.Type, Provenance.Edited));

        // A method that is there to throw is a test of its own.
        var isGuard = current is IInvocationOperation
            && !method.ReturnType.IsBoolean()
            && context.Helpers.Throws(method);
        if (call.HasUnreadCall || (!isGuard && context.Helpers.Throws(method)))
            NoteUnreadCall(method, receiver, arguments);
        if (isGuard && !Variables.MayBeOmitted(current.Syntax))
            ThrowsUnless(call.Returns, passesWhen: true, isOneSided: true);
        else
            Needs(call.Returns, Failure.Other);
        return call.Result;
    }

    /// <summary>
    /// The variable for each <c>out</c> parameter. Null if the helper may reach one under another name, as it may a field, its
    /// own struct, a variable that it captures, or one that it is given twice.
    /// </summary>
    private List<(IParameterSymbol Parameter, IOperation Target)>? OutputsOf(IMethodSymbol method, Operand[] arguments)
    {
        var outputs = new List<(IParameterSymbol Parameter, IOperation Target)>();
        foreach (var parameter in method.Parameters.Where(one => one.RefKind == RefKind.Out))
        {
            var argument = arguments[parameter.Ordinal].Code;
            var target = (argument as IDeclarationExpressionOperation)?.Expression ?? argument;
            if (target is IDiscardOperation)
                continue;
            var mayBeCaptured = method.MethodKind == MethodKind.LocalFunction && target == argument;
            var mayBeThis = parameter.Type.IsValueType && parameter.Type.Is(method.ContainingType);
            if (mayBeCaptured || mayBeThis || target.Variable() is not { } variable || !IsInOwnSlot(variable))
                return null;
            if (outputs.Exists(other => variable.Is(other.Target.Variable())))
                return null;
            outputs.Add((parameter, target));
        }
        return outputs;
    }

    /// <summary>Walks the body of a helper or a lambda as a part of the operation at hand.</summary>
    private InlinedCall Inline(Function callee, IMethodSymbol method, Value calleeSelf, Value[] arguments)
    {
        var walker = new Evaluator(this, callee, calleeSelf);
        var inner = walker.Walk(parameter => arguments[parameter.Ordinal]);
        MayThrowOrChange(Formula.Any(inner.Risks.Select(risk => risk.Path.Beyond(inner.Start) & risk.When)));
        if (inner.Exits.Exists(exit => exit.State.Heap != heap))
            RunsUnknownCode();
        if (inner.Exits.Count == 0)
            return new InlinedCall(new Unknown(method.ReturnType), Formula.False, HasUnreadCall: false, Output: _ => null);

        return new InlinedCall(
            ResultOf(inner.Exits) ?? new Unknown(method.ReturnType),
            PathCondition.Join(inner.Exits.ConvertAll(exit => exit.State.Path)).Beyond(inner.Start),
            inner.MayReturnAfterUnreadCall,
            output => AtExit(inner.Exits, exit => walker.slots.In(exit.State.Slots, Slot.Of(output))));
    }

    /// <param name="Result">What it gives.</param>
    /// <param name="Returns">Something that holds whenever it returns.</param>
    /// <param name="HasUnreadCall">Whether it calls code that is not understood.</param>
    /// <param name="Output">What it leaves in an <c>out</c> parameter, if that is known.</param>
    private sealed record InlinedCall(Value Result, Formula Returns, bool HasUnreadCall, Func<IParameterSymbol, Value?> Output);
}
