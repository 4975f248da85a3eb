using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

// Calls: of the methods that are known, of the project's helpers, and of anything else.
internal sealed partial class Evaluator
{
    private int Depth => caller is null ? 0 : caller.Depth + 1;

    /// <summary>The characters that a delegate accepts. Null unless it is a pure test of its character.</summary>
    public CharSet? CharactersOf(IOperation predicate) => (predicate as IDelegateCreationOperation)?.Target switch
    {
        IFlowAnonymousFunctionOperation { Symbol: { IsAsync: false } symbol } lambda =>
            CharactersOf(function.Lambda(lambda, context.CancellationToken), symbol),
        IMethodReferenceOperation { Method: { ContainingType.SpecialType: SpecialType.System_Char } method } =>
            CharMethods.SetOf(method.Name),
        IMethodReferenceOperation { Method: { Parameters.Length: 1 } method, Instance: null or IInstanceReferenceOperation } =>
            HelperFor(method) is { } helper ? CharactersOf(helper, method) : null,
        _ => null,
    };

    private CharSet? CharactersOf(Function predicate, IMethodSymbol method) => Character.Satisfying(character =>
    {
        var before = heap;
        var result = Inline(predicate, method, self, [character]).Result;
        return heap == before ? result.IsTrue : null;
    });

    private Value Invoke(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var owner = Receiver(call.Instance, method);
        var arguments = new Value[method.Parameters.Length];
        foreach (var argument in call.Arguments)
        {
            var value = Evaluate(argument.Value);
            if (argument.Parameter is { } parameter)
                arguments[parameter.Ordinal] = value;
        }

        if (!Array.Exists(arguments, argument => argument is null)
            && (KnownMethods.Find(call, Types)?.Invoke(new Call(call, owner, arguments, this))
                ?? CallHelper(method, call, owner, arguments)) is { } known)
        {
            return known;
        }

        if (call.Type.Is(Types.Regex) && Resolver.GeneratedRegexOn(method, Types) is not null)
            return new Unknown(call.Type);

        risk = Formula.True;
        if (!KnownMethods.IsHarmless(method, Types))
            RunsUnknownCode();
        ForgetOutputs(call.Arguments);
        if (method.ReturnsVoid && method.HasAttribute("DoesNotReturnAttribute") && !method.MayBeOmitted())
            path = path.Fork(Formula.False).WhenTrue;

        return new Unknown(call.Type, EditsText(method) ? Provenance.Edited
            : method.Name == "GetEnumerator" ? ProvenanceIn(owner)
            : Provenance.Other);
    }

    private bool EditsText(IMethodSymbol method) => Types.IsText(method.ReturnType)
        && (method.Name == "ToString" || Types.IsText(method.ContainingType) || method.Parameters.Any(one => Types.IsText(one.Type)));

    private Unknown Create(IObjectCreationOperation creation)
    {
        foreach (var argument in creation.Arguments)
            Evaluate(argument.Value);
        risk = creation.Type.Is(Types.Regex) && creation.Arguments.All(one => one.Value.ConstantValue.HasValue) ? risk : Formula.True;
        if (creation.Constructor is not { } constructor || !KnownMethods.IsHarmless(constructor, Types))
            RunsUnknownCode();
        ForgetOutputs(creation.Arguments);
        return creation.Type is { IsReferenceType: true } type
            ? new Unknown(type.SpecialType == SpecialType.System_String, mayBeNull: false) { Provenance = Provenance.Edited }
            : new Unknown(creation.Type);
    }

    private Function? HelperFor(IMethodSymbol method) =>
        Depth >= Helpers.MaxDepth || !context.Facts.Helpers.IsHelper(method) ? null
        : method.MethodKind == MethodKind.LocalFunction ? function.LocalFunction(method, context.CancellationToken)
        : context.Facts.Helpers.FunctionOf(method, context.CancellationToken);

    private Value? CallHelper(IMethodSymbol method, IOperation call, Value owner, Value[] arguments)
    {
        if (HelperFor(method) is not { } helper)
            return null;
        var (result, returns) = Inline(helper, method, method.MethodKind == MethodKind.LocalFunction ? self : owner, arguments);
        var isGuard = call is IInvocationOperation && method.ReturnType.SpecialType != SpecialType.System_Boolean
            && context.Facts.Helpers.Throws(method) && !Variables.MayBeOmitted(call.Syntax);
        if (isGuard)
            Demands(call, returns, passesWhen: true, isExact: false);
        else if (returns != Formula.True)
            needs.Add(returns);
        return result;
    }

    /// <returns>What the function gives, and something that holds whenever it returns.</returns>
    private (Value Result, Formula Returns) Inline(Function callee, IMethodSymbol method, Value owner, Value[] arguments)
    {
        var inner = new Evaluator(context, callee, reading: null, caller: this, owner) { heap = heap };
        inner.Bind(parameter => arguments[parameter.Ordinal]);
        var exits = inner.Walk();

        Risks(inner.risk);
        if (exits.Exists(exit => exit.State.Heap != heap))
            RunsUnknownCode();
        var paths = exits.ConvertAll(exit => exit.State.Path);
        return exits.Count == 0
            ? (new Unknown(method.ReturnType), Formula.False)
            : (State.Chooser(paths)([.. exits.Select(exit => exit.Value)]) ?? new Unknown(method.ReturnType),
                PathCondition.Since(inner.start, [PathCondition.Join(paths)])[0]);
    }
}
