using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

// Elements on their way through `Where` and `Select` to a later lambda or a `foreach`. For each element, the lambdas before it are
// walked anew, so their tests are its guards.
internal sealed partial class Evaluator
{
    /// <summary>The lambda of each step walks all those before it.</summary>
    private const int MaxChainLength = 10;

    /// <summary>False in the walk that makes an element, or nested lambdas would take exponential time.</summary>
    private bool followsElements = true;

    /// <summary>Null unless something is known of its elements.</summary>
    private static Sequence? SequenceOf(Value source) => source as Sequence;

    /// <summary>Tells the call's lambda where its elements come from.</summary>
    /// <returns>The call's result, if something is known of its elements.</returns>
    private Sequence? FollowElements(IInvocationOperation invocation, Operand[] operands)
    {
        if (IsHelper || !followsElements || operands.Length == 0 || SequenceCalls.Of(invocation, Types) is not { } call)
            return null;
        var known = SequenceOf(operands[0].Value) is { Depth: < MaxChainLength } sequence ? sequence : null;
        var source = call.CallsAtOnce ? known : known?.Delayed;
        var callback = operands.Length > 1 ? (operands[1].Code as IDelegateCreationOperation)?.Target : null;
        if (callback is IFlowAnonymousFunctionOperation lambda && seen.Closures.TryGetValue(lambda.Symbol, out var own))
            seen.Closures[lambda.Symbol] = own with { Source = source };

        if (MakerOfElements(call.Result, callback, source) is not { } makeElement || (call.Copies && !IsOnlyRead(invocation.Syntax)))
            return null;
        var result = new Sequence(makeElement) { Depth = (source?.Depth ?? 0) + 1 };
        return call.CallsAtOnce ? result : result.Delayed;
    }

    /// <summary>Null if nothing is known of the elements that a call gives.</summary>
    private Func<Element>? MakerOfElements(SequenceResult step, IOperation? callback, Sequence? source) => (step, callback) switch
    {
        (SequenceResult.Filtered or SequenceResult.Mapped, IFlowAnonymousFunctionOperation { Symbol.IsAsync: false } lambda)
            when seen.Closures.TryGetValue(lambda.Symbol, out var own) => () => PassThrough(lambda, own, step),
        (SequenceResult.Filtered, IMethodReferenceOperation { Instance: null or IInstanceReferenceOperation } predicate)
            when predicate.Method is { MethodKind: MethodKind.Ordinary, Parameters: [_] } method && HelperFor(method) is { } helper =>
            () => PassThrough(predicate, helper, source),
        (SequenceResult.Filtered or SequenceResult.Same, _) when source is not null => source.Delayed.NewElement,
        _ => null,
    };

    /// <summary>Whether a new list goes straight into a loop or the next call, or into a local that is only read.</summary>
    private bool IsOnlyRead(SyntaxNode list) =>
        list.Parent is MemberAccessExpressionSyntax or CommonForEachStatementSyntax
        || (Codebase.Declarations.OperationOf(list) is { } written && context.Texts.Reads.AreAllOf(written));

    /// <summary>Walks a lambda on a new element, and gives the element that comes out.</summary>
    private Element PassThrough(IFlowAnonymousFunctionOperation lambda, Closure own, SequenceResult step)
    {
        var method = lambda.Symbol;
        var walker = new Evaluator(context, member, function.Lambda(lambda, token), own, token) { followsElements = false };
        var given = walker.Take(own.Source) ?? new Unknown(method.Parameters[0].Type, Provenance.Edited);
        var exits = walker.Walk(parameter => parameter.Ordinal == 0 ? given : new Unknown(parameter.Type)).Exits;
        if (exits.Count == 0)
            return new Element(new Unknown(type: null, Provenance.Edited), Formula.True);

        var end = State.Join(exits.ConvertAll(exit => exit.State));
        var returns = end.Path.Beyond(own.Path);
        var result = ResultOf(exits) ?? new Unknown(method.ReturnType, Provenance.Edited);
        return step == SequenceResult.Filtered ? new Element(given, returns & result.IsTrue, end.Heap) : new Element(result, returns);
    }

    /// <summary>The same for a helper that is given by its name, as in <c>Where(IsValid)</c>. That name is then the test.</summary>
    private Element PassThrough(IMethodReferenceOperation predicate, Function helper, Sequence? source)
    {
        var own = new Closure(new PathCondition(), self, statics, Captured: _ => null);
        var walker = new Evaluator(context, member, function, own, token) { current = predicate };
        var given = walker.Take(source) ?? new Unknown(predicate.Method.Parameters[0].Type, Provenance.Edited);
        var test = new Test(predicate, walker.Inline(helper, predicate.Method, self, [given]).Result.IsTrue, walker.path, needs: []);
        return new Element(given, walker.path.Beyond(own.Path) & test.Result);
    }

    /// <summary>The variable of a <c>foreach</c> over a sequence. Null for any other read.</summary>
    private Value? ElementOfLoop(IMemberReferenceOperation read, Value enumerator)
    {
        if (!read.IsImplicit || read.Member.Name != WellKnownMemberNames.CurrentPropertyName)
            return null;

        // The enumerator of a list is a struct, so it has been copied once more.
        var collection = read.Instance?.Type is { IsValueType: true } ? enumerator.Owner?.Owner : enumerator.Owner;
        return collection is null ? null : Take(SequenceOf(collection));
    }

    /// <summary>Goes on with one element of the sequence, and with what is known of it.</summary>
    private Value? Take(Sequence? sequence)
    {
        if (sequence?.NewElement() is not { } element)
            return null;
        foreach (var fact in element.Facts.Conjuncts())
            path = path.Assume(fact);
        heap = element.Heap ?? heap;
        seen.Elements.Add(element.Value);
        return element.Value;
    }
}
