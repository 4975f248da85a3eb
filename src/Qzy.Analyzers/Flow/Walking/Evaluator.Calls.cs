using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Walking;

// Calls: of the library methods that have a model, and of anything else that is no helper.
internal sealed partial class Evaluator
{
    public CharSet? CharactersAcceptedBy(IOperation predicate) => (predicate as IDelegateCreationOperation)?.Target switch
    {
        IFlowAnonymousFunctionOperation { Symbol.IsAsync: false } lambda =>
            CharactersAcceptedBy(function.Lambda(lambda, token), lambda.Symbol),
        IMethodReferenceOperation { Method: var method } when method.ContainingType.IsChar() =>
            CharMethods.SetOf(method.Name),
        IMethodReferenceOperation { Method: { Parameters.Length: 1 } method, Instance: null or IInstanceReferenceOperation } =>
            HelperFor(method) is { } helper ? CharactersAcceptedBy(helper, method) : null,
        _ => null,
    };

    private CharSet? CharactersAcceptedBy(Function predicate, IMethodSymbol method) => Character.Satisfying(character =>
    {
        var before = heap;
        var result = Inline(predicate, method, self, [character]).Result;
        return heap == before ? result.IsTrue : null;
    });

    private Value Invoke(IInvocationOperation invocation)
    {
        var method = invocation.TargetMethod;
        var receiver = Receiver(invocation.Instance, method);
        var arguments = EvaluateArguments(invocation.Arguments);
        if (method.ContainingType is { } type && TypeInitializers.HasStaticConstructor(type))
            InitializeTypeOf(method);
        Operand[] operands = invocation.Instance is { } instance ? [new(receiver, instance), .. arguments] : arguments;
        var call = new Call(invocation, operands, this);
        if (arguments.Length != method.Parameters.Length)
            return RunUnknown(call, receiver, arguments);

        if (!IsHelper && isReachable && Array.Exists(operands, operand => Types.IsText(operand.Code.Type)))
            seen.Calls.Add(new CallSite(call, path));
        return Replacement.IsMadeBy(method, Types) ? Replace(call, receiver, arguments) : Run(call, receiver, arguments);
    }

    private Value Run(Call call, Value receiver, Operand[] arguments)
    {
        var model = context.Models.Find(call.Invocation) is { } found && !CaseRules.AreMixedBy(call) ? found : null;
        return model?.Invoke(call) ?? CallHelper(call.Method, receiver, arguments) ?? RunUnknown(call, receiver, arguments);
    }

    private Unknown RunUnknown(Call call, Value receiver, Operand[] arguments)
    {
        var (invocation, method) = (call.Invocation, call.Method);
        if (!UnreadCall.MapsAnyElement(invocation, Codebase))
            NoteUnreadCall(method, receiver, arguments);
        RunUnmodelledCall(invocation, arguments);
        if (method.ReturnsVoid && NeverReturns(method))
            path = path.Fork(Formula.False).WhenTrue;
        return FollowElements(invocation, [.. call.Operands]) ?? UnknownResult(invocation, receiver, arguments);
    }

    private bool NeverReturns(IMethodSymbol method) =>
        context.TrustsGuards ? NoReturn.AlwaysThrows(method, Codebase) : NoReturn.IsSure(method, Codebase);

    private Unknown Create(IObjectCreationOperation creation)
    {
        var arguments = EvaluateArguments(creation.Arguments);
        var isValidRegex = creation.Type.Is(Types.Regex)
            && creation.Arguments.All(one => one.Value.ConstantValue.HasValue)
            && Resolver.Regex(creation) is not null;
        if (creation.Constructor is { } constructor && arguments.Length > 0)
            NoteUnreadCall(constructor, Unknown.AnyObject(), arguments);
        if (!isValidRegex)
            RunUnmodelledCall(creation, arguments);
        if (creation.Type.Is(Types.StringBuilder) && arguments is [var text] && text.Code.Type.IsString())
            return BuilderOf(text.Value);
        return creation.Type is { IsReferenceType: true } type
            ? new Unknown(type.IsString(), mayBeNull: false) { Provenance = Provenance.Edited }
            : new Unknown(creation.Type);
    }

    /// <summary>
    /// Evaluates them in the order in which they are written, and gives them in that of the parameters.
    /// </summary>
    private Operand[] EvaluateArguments(ImmutableArray<IArgumentOperation> arguments)
    {
        var operands = new Operand[arguments.Length];
        for (var i = 0; i < operands.Length; i++)
        {
            var operand = operands[arguments[i].Parameter?.Ordinal ?? i] = OperandOf(arguments[i].Value);
            if (!isReachable || !RegexCall.IsComputedSyntax(arguments[i], Types))
                continue;

            var isPattern = arguments[i].Parameter!.Name == "pattern";
            seen.RegexArguments.Add(new RegexArgument(operand, isPattern, arguments.Named("options"), path));
        }
        return operands;
    }

    /// <summary>Of a call whose result is not known, the table of library calls may still know what it does.</summary>
    private void RunUnmodelledCall(IOperation call, Operand[] arguments)
    {
        var behavior = Codebase.Library.Of(call);
        if (behavior.Effect == CallEffect.Unknown)
            RunsUnknownCode();
        else if (behavior.Throws == CallThrows.Unknown)
            MayThrowOrChange();
        else if (behavior.Throws == CallThrows.OnNullArgument)
            MayThrowOrChange(
                Formula.Any(arguments.Where(one => one.Code.Type.IsString()).Select(one => one.Value.IsNull)));

        if (behavior.Effect == CallEffect.Hidden)
            heap = heap.Write(Cell.OfLibrary(statics), new Unknown(type: null));
        ForgetOutputs(call.CallArguments());
    }
}
