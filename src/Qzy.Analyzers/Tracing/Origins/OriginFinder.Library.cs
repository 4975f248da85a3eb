using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>The step through a generic method or property of the library, as <see cref="TypeShapes"/> reads its signature.</summary>
internal sealed partial class OriginFinder
{
    /// <summary>They choose elements by their position, and the others may be of another kind.</summary>
    private static readonly HashSet<string> ByPosition =
        ["ElementAt", "First", "FirstOrDefault", "GetRange", "Last", "LastOrDefault", "Skip", "SkipLast", "Slice", "Take", "TakeLast"];

    /// <summary>They look up their argument, and do not hand it on.</summary>
    private static readonly HashSet<string> Lookups = ["get_Item", "GetValueOrDefault", "TryGetValue"];

    /// <summary>What they are given after their source is what they leave out.</summary>
    private static readonly HashSet<string> Removals = ["Except", "ExceptBy", "Remove", "RemoveRange"];

    private static IOperation? ReceiverOf(IOperation call) =>
        (call as IInvocationOperation)?.Instance ?? (call as IMemberReferenceOperation)?.Instance;

    /// <summary>What a call returns, or gives to an <c>out</c> parameter. Null if the signature does not tell.</summary>
    private List<Lead>? FromLibrary(IOperation call, IMethodSymbol method, Lead lead, IParameterSymbol? output = null)
    {
        var generic = method.OriginalDefinition;
        if (!generic.ContainingType.IsInFramework() && generic.MethodKind != MethodKind.DelegateInvoke)
            return null;
        if (method.Name is "Cast" or "OfType" && call.CallArguments() is [var untyped])
            return [lead.At(untyped.Value)];

        var result = generic.MethodKind == MethodKind.Constructor ? generic.ContainingType : generic.ReturnType;
        if (TypeShapes.Enter(output?.OriginalDefinition.Type ?? result, lead.Slot) is not var (element, rest))
            return null;

        var filter = call.CallArguments().FirstOrDefault(argument => argument.Parameter?.Name is "predicate" or "match")?.Value;
        if (filter is IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda } && lambda.Body.OnlyResult() is { } test)
            lead = Filtered(lead, lambda, test, isKept: method.Name != "SkipWhile", isOfText: rest is null);
        else if (filter is not null || ByPosition.Contains(method.Name))
            lead = lead.AtBest(Standing.Doubtful);

        var sources = InReceiver(call, element, rest, lead).Concat(InArguments(call, element, rest, lead));
        return NullIfNone(sources.Select(source => WithKey(source, call, method, lead.Slot, rest)).OfType<Lead>());
    }

    private static Lead Filtered(Lead lead, IAnonymousFunctionOperation lambda, IOperation test, bool isKept, bool isOfText) => lead with
    {
        Guards = lead.Guards.Add(new Guard(test, isKept)),
        Holders = isOfText ? lead.Holders.AddRange(lambda.Symbol.Parameters.Take(1)) : lead.Holders,
    };

    /// <summary>A signature tells nothing of keys. Null where one item is wanted, and it is not known where that comes from.</summary>
    private Lead? WithKey(Lead source, IOperation call, IMethodSymbol method, Slot? wanted, Slot? rest)
    {
        var arguments = call.CallArguments();
        if (Lookups.Contains(method.Name) && source.Slot is { Kind: SlotKind.Item } item && source.Slot != rest)
        {
            var written = arguments.ElementAtOrDefault(method.IsStatic ? 1 : 0)?.Value;
            var key = resolver.Constant(written);
            var standing = arguments is [{ Parameter.Name: "index" } index] ? StandingOf(index.Value) : Standing.Whole;
            if (IsNamedByCaller(written, source))
                standing = Standing.Doubtful;
            return source.AtBest(standing) with { Slot = item with { Key = key } };
        }

        if (wanted is not { Kind: SlotKind.Item, Key: not null } || wanted == rest)
            return source;
        var isCopy = method.MethodKind == MethodKind.Constructor || method.Name is ['T', 'o', ..] or ['A', 's', ..];
        return isCopy && !arguments.Any(argument => argument.Value is IDelegateCreationOperation) ? source with { Slot = wanted } : null;
    }

    /// <summary>As in <c>Setting("pattern")</c>, where the other keys may have texts of any kind.</summary>
    private bool IsNamedByCaller(IOperation? key, Lead lead) =>
        key is IParameterReferenceOperation { Parameter: { ContainingSymbol: IMethodSymbol method } parameter }
        && lead.Call is { } call
        && resolver.Constant(ArgumentInEnteredCall(parameter, method, call.Operation)) is not null;

    private static IEnumerable<Lead> InReceiver(IOperation call, ITypeParameterSymbol element, Slot? rest, Lead lead)
    {
        var owner = (call.CalledMethod() ?? (call as IMemberReferenceOperation)?.Member)?.ContainingType.OriginalDefinition;
        return owner is not null && ReceiverOf(call) is { } receiver
            ? TypeShapes.SlotsOf(element, rest, owner).Select(slot => lead.At(receiver, slot))
            : [];
    }

    private static IEnumerable<Lead> InArguments(IOperation call, ITypeParameterSymbol element, Slot? rest, Lead lead)
    {
        var method = call.CalledMethod();
        var arguments = Removals.Contains(method?.Name ?? "") ? call.CallArguments().Take(method!.IsStatic ? 1 : 0) : call.CallArguments();
        if (call.Type?.Name is "Tuple" or "ValueTuple" or nameof(KeyValuePair<,>) && ReceiverOf(call) is null)
            lead = lead.HandedOverIn(call);
        return
            from argument in arguments
            where argument is { Parameter.RefKind: not RefKind.Out, ArgumentKind: not ArgumentKind.DefaultValue }
            from slot in TypeShapes.SlotsOf(element, rest, argument.Parameter!.OriginalDefinition.Type)
            select lead.At(argument.Value, slot);
    }

    /// <summary>What the library calls a lambda with. The factory of <c>GetOrAdd</c> gets that call's key, and no other.</summary>
    private static IEnumerable<Lead> ToCallback(IOperation call, IParameterSymbol callback, int ordinal, Lead lead)
    {
        var signature = (callback.OriginalDefinition.Type as INamedTypeSymbol)?.DelegateInvokeMethod;
        if (!callback.ContainingType.IsInFramework()
            || TypeShapes.Enter(signature?.Parameters.ElementAtOrDefault(ordinal)?.Type, lead.Slot) is not var (element, rest))
        {
            return [];
        }

        var given = InArguments(call, element, rest, lead).ToList();
        return given.Count > 0 ? given : InReceiver(call, element, rest, lead);
    }
}
