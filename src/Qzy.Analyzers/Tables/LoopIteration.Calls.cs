using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

// Calls and members.
internal sealed partial class LoopIteration
{
    private List<IterationValue> Arguments(IOperation call) =>
        [.. call.CallArguments().Select(argument => IsOutput(argument) ? IterationValue.Fixed : Evaluate(argument.Value))];

    private IterationValue Receiver(IOperation? instance) =>
        instance is null ? IterationValue.Fixed : Evaluate(instance);

    private bool IsPure(IInvocationOperation call) => Codebase.Library.Of(call).Effect == CallEffect.None;

    private IterationValue Invoke(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        var passesReference = call.Arguments.Any(
            argument => argument.Parameter?.RefKind is not (RefKind.None or RefKind.In));
        if (method.MethodKind == MethodKind.DelegateInvoke || (passesReference && !HasPrivateOutput(call)))
            return Approximate(call);

        // A local function of the loop's body can see the row without being given it.
        var receiver = Receiver(call.Instance);
        var arguments = Arguments(call);
        var given = IterationValue.From(
            [receiver, .. arguments, IsInside(method) ? IterationValue.OfRow : IterationValue.Fixed]);

        var mayHideSearch = given.DependsOnRow && MayTellOfMatch(method.ReturnType);
        if (passesReference)
            return (mayHideSearch ? RunHelper(method, call, receiver, arguments) : null) ?? Approximate(call);

        if (outcome.Test is null && given.DependsOnRow && ResultOfSearch(call) is { } found)
            return NoteRegexCall(call, arguments, found);
        var isOverMatches = method.ContainingType.Is(Types.Enumerable) && arguments is [{ First: not null }, ..];
        if (isOverMatches && QueryMatches(call, arguments[0]) is { } known)
            return known;
        if (CompareMatches(call, receiver, arguments) is { } areSame)
            return areSame;

        var operands = call.Arguments.Select(argument => argument.Value);
        if (IsPure(call))
            return Computed(given, operands);
        if (!given.DependsOnRow && Types.IsText(method.ReturnType) && OnlyComputes(method))
            return FromMemory(Computed(given, operands));
        return (mayHideSearch ? RunHelper(method, call, receiver, arguments) : null) ?? RunUnknownCode(given);
    }

    private bool MayTellOfMatch(ITypeSymbol result) =>
        result.IsBoolean() || result.IsInt32() || result.Is(Types.Match) || result.Is(Types.MatchCollection);

    private IterationValue ReadMember(IMemberReferenceOperation read)
    {
        var owner = Receiver(read.Instance);
        var given = IterationValue.From([owner, .. Arguments(read)]);
        var known = IndexOfRegexResult(owner, read)
            ?? PartOfBundle(owner, read)
            ?? MemberOfRegexResult(owner, read.Member.Name);
        if (known is not null)
            return known;

        if (read is not IPropertyReferenceOperation property)
            return ReadField(read, given);
        if (IsOnlyRead(property))
            return FromMemory(given);

        var result = property.Property is { IsIndexer: false, GetMethod: { } getter }
            ? RunHelper(getter, read, owner, [])
            : null;
        return result ?? RunUnknownCode(given);
    }

    private IterationValue ReadField(IMemberReferenceOperation read, IterationValue owner)
    {
        var isInConstruction = Enclosing.Function(loop.Scope) is ConstructorDeclarationSyntax or AccessorDeclarationSyntax;
        var isInStruct = read.Instance?.Type?.IsValueType == true;
        return Codebase.Storage.Of(read.Member) switch
        {
            Storage.None => IterationValue.From(owner, IterationValue.Changing),
            Storage.Fixed when !isInConstruction && !isInStruct => owner,
            _ => FromMemory(owner),
        };
    }

    /// <summary>
    /// A member of a tuple or an anonymous object, unless other code may have changed that since it was made.
    /// </summary>
    private IterationValue? PartOfBundle(IterationValue owner, IMemberReferenceOperation read)
    {
        if (owner.Parts is not { } parts || earlier.Memory || outcome.Changes.Memory)
            return null;
        return parts.TryGetValue(NameOf(read.Member), out var part) ? part : null;
    }

    private TracedValue Traced(IOperation operation) => frame?.Call?.Inside(operation) ?? TracedValue.Of(operation);

    /// <summary>A call of code that may do anything with what it is given.</summary>
    private IterationValue RunUnknownCode(IterationValue given)
    {
        ForgetSharedVariables();
        outcome.AddEffects(Effects.Any);
        outcome.Changes.Memory = true;
        outcome.CountsIterations = true;
        outcome.PassesRowOn |= given.DependsOnRow;
        return IterationValue.From(given, IterationValue.Changing);
    }
}
