using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>
/// Follows a value back to the expressions that may make it, through parameters, members and collections that anyone may fill.
/// Unlike the <see cref="Tracer"/>, it finds some origins and not all, so no proof about other code can rest on it.
/// One finder serves one regex, and limits its work.
/// </summary>
internal sealed partial class OriginFinder(Resolver resolver, Stores stores)
{
    /// <summary>Enough for a table of some thousand rows.</summary>
    private const int MaxSteps = 20_000;

    /// <summary>A search binds other code. A user's input has many ways through a program, and a pattern has few and short ones.</summary>
    private const int MaxSearches = 60, MaxSearchesInRow = 8;

    /// <summary>More than these come of cycles, or of generated code.</summary>
    private const int MaxSlotDepth = 6, MaxCallDepth = 6, MaxGuards = 24;

    private readonly HashSet<ISymbol> searched = new(SymbolEqualityComparer.Default);
    private int steps;

    /// <summary>The calls, assignments and initializers that the values have been handed over in.</summary>
    public HashSet<IOperation> Passed { get; } = [];

    private Codebase Codebase => resolver.Codebase;
    private Declarations Declarations => Codebase.Declarations;

    /// <summary>Where the ways back end: at what makes a value, or at what cannot be followed.</summary>
    public List<Lead> OriginsOf(Lead start)
    {
        var origins = new List<Lead>();
        var seen = new HashSet<(SyntaxNode, OperationKind, Slot?, SyntaxNode?, Standing)>();
        var pending = new Queue<Lead>([start]);
        while (pending.Count > 0)
        {
            var lead = WithGuardsAround(pending.Dequeue());
            if (IsKeptOut(lead))
                continue;

            // Implicit operations share their syntax, and soon lead to one that is written.
            var (value, call) = (lead.Operation, lead.Call?.Operation.Syntax);
            var isNew = value.IsImplicit || lead.IsLost || seen.Add((value.Syntax, value.Kind, lead.Slot, call, lead.Standing));
            if (!isNew)
                continue;

            var mayGoOn = !lead.IsLost && ++steps <= MaxSteps && (lead.Slot?.Depth ?? 0) <= MaxSlotDepth;
            if (mayGoOn && Step(lead) is { } earlier)
                earlier.ToList().ForEach(pending.Enqueue);
            else
                origins.Add(lead);
        }
        return origins;
    }

    /// <summary>What a function's body returns or yields.</summary>
    private static IEnumerable<Lead> Returned(IOperation? body, Lead lead)
    {
        var function = body?.NestedFunction() ?? (body is null ? null : Enclosing.NestedFunction(body));
        var results = body.Descendants().OfType<IReturnOperation>()
            .Where(result => SymbolEqualityComparer.Default.Equals(Enclosing.NestedFunction(result), function));
        foreach (var result in results)
        {
            if (result.ReturnedValue is not { } value)
                continue;
            if (result.Kind == OperationKind.Return)
                yield return lead.At(value);
            else if (lead.Slot is { Kind: SlotKind.Item, Key: null } item)
                yield return lead.At(value, item.Inner);
        }
    }

    private static List<Lead>? NullIfNone(IEnumerable<Lead> leads) => leads.ToList() is [_, ..] some ? some : null;

    /// <summary>The guards around a literal choose whether it is used at all, and not what for.</summary>
    private static Lead WithGuardsAround(Lead lead)
    {
        var isRead = lead.Operation is ILocalReferenceOperation or IParameterReferenceOperation or IMemberReferenceOperation;
        if (!isRead || lead.Operation.ConstantValue.HasValue)
            return lead;
        var guards = lead.Guards.AddRange(Guard.Around(lead.Operation).Take(MaxGuards + 1).Except(lead.Guards));
        return guards.Count > MaxGuards ? lead.AtBest(Standing.Doubtful) : lead with { Guards = guards };
    }

    /// <summary>A literal is judged later, with its text.</summary>
    private bool IsKeptOut(Lead lead) =>
        !lead.Guards.IsEmpty && lead.Operation.Kind != OperationKind.Literal && new GuardJudge(lead, resolver).Judge() == Passage.Closed;

    /// <summary>The lead, about to leave for other code. Null once it has gone too far.</summary>
    private Lead? Searching(ISymbol symbol, Lead lead)
    {
        var isAffordable = searched.Count < MaxSearches || searched.Contains(symbol.OriginalDefinition);
        if (!isAffordable || lead.Searches == MaxSearchesInRow)
            return null;
        searched.Add(symbol.OriginalDefinition);
        return lead with { Call = null, Searches = lead.Searches + 1 };
    }

    /// <summary>The expressions that hand their value to this one. Null if it makes the value, or cannot be followed.</summary>
    private IEnumerable<Lead>? Step(Lead lead) => lead.Operation switch
    {
        IThrowOperation or IDefaultValueOperation or { ConstantValue: { HasValue: true, Value: null } } => [],
        IConversionOperation { OperatorMethod: { } conversion } => ResultsOf(conversion, lead),
        IConversionOperation conversion => [lead.At(conversion.Operand)],
        IConditionalOperation { WhenFalse: { } whenFalse } choice => [lead.At(choice.WhenTrue), lead.At(whenFalse)],
        ISwitchExpressionOperation choice => choice.Arms.Select(arm => lead.At(arm.Value)),
        ICoalesceOperation choice => [lead.At(choice.Value), lead.At(choice.WhenNull)],
        ICoalesceAssignmentOperation assignment => [lead.At(assignment.Target), lead.At(assignment.Value)],
        ISimpleAssignmentOperation assignment => [lead.At(assignment.Value)],
        IConditionalAccessOperation access => [lead.At(access.WhenNotNull)],
        IConditionalAccessInstanceOperation instance => Declarations.OperationOf(instance.Syntax) is { } tested ? [lead.At(tested)] : null,
        ITranslatedQueryOperation query => [lead.At(query.Operation)],
        IInterpolatedStringHandlerCreationOperation handler => [lead.At(handler.Content)],
        ILocalReferenceOperation local => OfLocal(local.Local, lead),
        IParameterReferenceOperation parameter => OfParameter(parameter.Parameter, lead),
        IFieldReferenceOperation field => OfMember(field, lead),
        IPropertyReferenceOperation property => OfMember(property, lead),
        IArrayElementReferenceOperation element => [Indexed(element.ArrayReference, element.Indices, lead)],
        IInvocationOperation { TargetMethod: { MethodKind: not MethodKind.DelegateInvoke } own } when Codebase.Compilation.Declares(own) =>
            ResultsOf(own, lead),
        IInvocationOperation call => FromLibrary(call, call.TargetMethod, lead),
        _ => lead.Slot is { } slot ? InsideOf(lead.Operation, slot, lead) : null,
    };

    /// <summary>What a method of the project returns, or one that overrides or implements it.</summary>
    private List<Lead>? ResultsOf(IMethodSymbol method, Lead call)
    {
        if (call.CallDepth == MaxCallDepth || Searching(method, call) is not { } inside)
            return null;
        inside = inside.HandedOverIn(call.Operation) with { Call = call, Searches = call.Searches };
        var leads = VersionsOf(method).OfType<IMethodSymbol>().SelectMany(version => Returned(CodeOf(version), inside));
        return NullIfNone(leads);
    }

    /// <summary>A function's code, whether or not a call is sure to run it.</summary>
    private IOperation? CodeOf(IMethodSymbol method) => Declarations.SyntaxOf(method.PartialImplementationPart ?? method) switch
    {
        null or ParameterSyntax => null,
        var syntax => Declarations.OperationOf(syntax),
    };

    /// <summary>The member, and those of the project that override or implement it.</summary>
    private IEnumerable<ISymbol> VersionsOf(ISymbol member)
    {
        if (!member.IsOverridable())
            return [member];
        return Codebase.Compilation.GetSymbolsWithName(member.Name, SymbolFilter.Member)
            .Where(other => ContractsOf(other).Any(member.Is))
            .Prepend(member);
    }

    /// <summary>The members that this one overrides or implements.</summary>
    private static IEnumerable<ISymbol> ContractsOf(ISymbol member)
    {
        for (var inherited = Overridden(member); inherited is not null; inherited = Overridden(inherited))
            yield return inherited;
        foreach (var contract in member.ContainingType.AllInterfaces.SelectMany(one => one.GetMembers(member.Name)))
        {
            if (member.Is(member.ContainingType.FindImplementationForInterfaceMember(contract)))
                yield return contract;
        }

        static ISymbol? Overridden(ISymbol symbol) =>
            (ISymbol?)(symbol as IMethodSymbol)?.OverriddenMethod ?? (symbol as IPropertySymbol)?.OverriddenProperty;
    }
}
