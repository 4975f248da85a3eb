using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>The step from a parameter to its arguments.</summary>
internal sealed partial class OriginFinder
{
    private IEnumerable<Lead>? OfParameter(IParameterSymbol parameter, Lead lead)
    {
        lead = HeldBy(parameter, lead);
        if (parameter.ContainingSymbol is not IMethodSymbol function)
            return null;
        if (parameter.IsPrimaryConstructorParameter())
            lead = Reading(parameter, instance: null, lead);
        if (function.MethodKind != MethodKind.AnonymousFunction)
            return WithStores(parameter, lead, () => Arguments(parameter, function, lead));

        var lambda = lead.Operation.Ancestors().FirstOrDefault(outer => function.Is(outer.NestedFunction()));
        return lambda is null ? null : WithStores(parameter, lead, () => NullIfNone(GivenToDelegate(lambda, parameter.Ordinal, lead)));
    }

    private List<Lead>? Arguments(IParameterSymbol parameter, IMethodSymbol method, Lead lead)
    {
        if (lead.Call is { } call && ArgumentInEnteredCall(parameter, method, call.Operation) is { } argument)
            return [lead.At(argument) with { Call = call.Call }];
        if (method is { MethodKind: MethodKind.PropertySet, AssociatedSymbol: IPropertySymbol { IsIndexer: false } property })
            return Searching(property, lead) is { } outside ? NullIfNone(WrittenTo(property, outside)) : null;
        return Searching(method, lead) is { } away ? NullIfNone(FromAllCalls(parameter, method, away)) : null;
    }

    private static IOperation? ArgumentInEnteredCall(IParameterSymbol parameter, IMethodSymbol method, IOperation call)
    {
        if (call is IConversionOperation conversion)
            return method.Is(conversion.OperatorMethod) ? conversion.Operand : null;
        var isCalled = call.CalledMethod() is { } called && (method.Is(called) || ContractsOf(method).Any(called.Is));
        return isCalled ? call.CallArguments().At(parameter.Ordinal) : null;
    }

    /// <summary>A call through a base class or an interface may run another method, which makes no regex of the text.</summary>
    private IEnumerable<Lead> FromAllCalls(IParameterSymbol parameter, IMethodSymbol method, Lead lead)
    {
        var contracts = method.MethodKind == MethodKind.Ordinary ? ContractsOf(method).Where(Codebase.Compilation.Declares) : [];
        foreach (var called in contracts.OfType<IMethodSymbol>().Prepend(method))
        {
            var sites = resolver.Callers.Of(called);
            var isOnlyVersion = called.Is(method) || VersionsOf(called).All(version => version.IsAbstract || version.Is(method));
            var outside = isOnlyVersion ? lead : lead.AtBest(Standing.Doubtful);
            foreach (var call in sites.Calls)
            {
                if (Callers.ArgumentFor(called.Parameters[parameter.Ordinal], call) is { IsImplicit: var isImplicit } argument
                    && !(isImplicit && argument.ConstantValue.HasValue) && Through(call, outside) is { } there)
                {
                    yield return there.At(argument);
                }
            }
            foreach (var given in sites.Groups.SelectMany(group => GivenToDelegate(group, parameter.Ordinal, outside)))
                yield return given;
        }

        if (Declarations.SyntaxOf(parameter) is ParameterSyntax { Default: { } clause }
            && Declarations.OperationOf(clause) is IParameterInitializerOperation fallback)
        {
            yield return lead.At(fallback.Value);
        }
    }

    /// <summary>What a lambda or a method group is called with.</summary>
    private IEnumerable<Lead> GivenToDelegate(IOperation function, int ordinal, Lead lead)
    {
        var outer = function.Ancestors().FirstOrDefault(one => one is not (IConversionOperation or IDelegateCreationOperation));
        if (outer is IArgumentOperation { Parameter: { } callback, Parent: { } call } && !Codebase.Compilation.Declares(callback))
            return ToCallback(call, callback, ordinal, lead);

        var holder = (outer as IArgumentOperation)?.Parameter ?? outer?.AssignedHolder();
        if (holder is null || Searching(holder, lead) is not { } away)
            return [];

        // A helper that is given the lambda calls it with what that same call gives it, and not with what others do.
        if (outer is IArgumentOperation { Parent: { } helperCall })
            away = away with { Call = lead.At(helperCall) };
        return stores.Of(holder)
            .Select(mention => mention.Parent is IInvocationOperation { TargetMethod.MethodKind: MethodKind.DelegateInvoke } invocation
                ? invocation.Arguments.At(ordinal)
                : null)
            .OfType<IOperation>()
            .Select(away.At);
    }
}
