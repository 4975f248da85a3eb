using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;
using Qzy.Analyzers.Validators;
using Qzy.Backtracking;

namespace Qzy.Analyzers.Inputs;

/// <summary>
/// The way into this folder: which strings can someone make a regex search? One use that is not in sight admits every string.
/// </summary>
internal sealed class RegexInputs(Resolver resolver, FlowAnalyzer flow, BudgetedSolver solver)
{
    /// <summary>Each call that is looked at costs the walk of a function. Of more than this, one is nearly sure to have no guard.</summary>
    private const int MaxCalls = 32;

    /// <summary>How many callers in a row are asked what they give a parameter.</summary>
    private const int MaxDepth = 3;

    private readonly FlowPoints points = new(flow, solver);
    private int calls;

    private Codebase Codebase => resolver.Codebase;

    private IInputFilter Anything => Within(TextLimit.None);

    public IInputFilter At(WrittenPattern pattern)
    {
        var site = pattern.Site;
        if (site.Use is null)
            return new RegexSearches(resolver).Of(site.Consumer) is { } all ? InputFilters.AnyOf(all.Select(OfSearch)) : Anything;
        if (site.MaxInputLength is { } length)
            return Within(TextLimit.UpTo(length));
        if (site.Consumer.Parent is IAttributeOperation attribute)
            return OfAttribute(attribute);
        if (site.MadeInFactory is not null)
            return site.MakerInFactory is { Operation.SemanticModel: not null } maker ? OfCall(maker) : Anything;
        return CallsThatMayGive(pattern) is [_, ..] wrapped && RegexCall.Of(site.Consumer, Codebase.Types) is not null
            ? InputFilters.AnyOf(wrapped.Select(call => OfCall(TracedValue.Of(call).Inside(site.Consumer))))
            : OfSearch(site.Consumer);
    }

    private IInputFilter Within(TextLimit limit) => limit.IsAuthors || limit.MaxLength == 0
        ? InputFilters.Nothing
        : new ConstraintFilter(solver) { MaxLength = limit.MaxLength, Characters = limit.Characters };

    /// <summary>Validation runs each attribute of a member, also once another has refused the length. Only the type bounds it.</summary>
    private IInputFilter OfAttribute(IAttributeOperation attribute)
    {
        var member = attribute.Syntax.Parent?.Parent is { } declaration
            ? Codebase.Declarations.ModelOf(declaration).GetDeclaredSymbol(declaration)
            : null;
        return Within(TextLimit.OfValueAsText(member.DeclaredType()));
    }

    private IInputFilter OfSearch(IOperation search)
    {
        if (RegexCall.Of(search, Codebase.Types) is not null)
            return OfCall(TracedValue.Of(search));
        if (search is IMethodReferenceOperation group)
            return Within(new TextLimits(resolver, points).OfArgumentsTo(group));
        if (search is not IInvocationOperation check || !check.TargetMethod.ContainingType.Is(Codebase.Types.FluentValidators))
            return Anything;

        var passed = new FluentCascade(resolver, flow, solver).PassedBefore(check);
        var others = passed.FindAll(requirement => requirement.MaxLength is null);
        return new ConstraintFilter(solver)
        {
            MaxLength = passed.Min(requirement => requirement.MaxLength),
            IsMetBy = others.Count == 0 ? null : value => Constraint.All(others.Select(requirement => requirement.IsMetBy(value))),
        };
    }

    /// <summary>
    /// In a wrapper that is given both the input and the pattern, only the calls that may give this pattern count. Null if the search is
    /// in no such wrapper, or its calls are not all known.
    /// </summary>
    private List<IOperation>? CallsThatMayGive(WrittenPattern pattern)
    {
        if (pattern.Site.Pattern.Variable() is not IParameterSymbol { ContainingSymbol: IMethodSymbol wrapper } parameter)
            return null;
        if (resolver.KnownCallers.ArgumentsFor(parameter) is null)
            return null;
        return resolver.Callers.Of(wrapper).Calls.FindAll(call =>
            Callers.ArgumentFor(parameter, call) is not { } given || (resolver.Text(given) ?? pattern.Text).Value == pattern.Text.Value);
    }

    /// <summary>Of a call of <c>Regex</c>, which may be reached through one call of a wrapper.</summary>
    private IInputFilter OfCall(TracedValue search)
    {
        if (RegexCall.Of(search.Operation, Codebase.Types) is not { } call)
            return Anything;
        var window = TextLimit.UpTo(new Counts(resolver).MostOf(search, call.Invocation.Arguments.Named("length")));
        return OfArgument(search.At(call.Input), window, takesPart: !call.SearchesWholeInput, depth: 0);
    }

    /// <summary>What the way it is made, the guards of its function, and the callers of that say of an argument.</summary>
    private IInputFilter OfArgument(TracedValue argument, TextLimit window, bool takesPart, int depth)
    {
        var asMade = Within(new TextLimits(resolver, points).Of(argument).And(window));
        if (asMade == InputFilters.Nothing || ++calls > MaxCalls || points.Of(argument.Operation) is not { } point)
            return asMade;

        List<IInputFilter> filters = [asMade, point.Filter(takesPart)];
        if (point.Parameter is { } parameter && depth < MaxDepth && ArgumentsFor(parameter, argument.Call) is { } arguments)
            filters.Add(InputFilters.AnyOf(arguments.Select(given => OfArgument(given, TextLimit.None, takesPart, depth + 1))));
        return InputFilters.AllOf(filters);
    }

    /// <summary>What this call gives the parameter; or else what every call does.</summary>
    private List<TracedValue>? ArgumentsFor(IParameterSymbol parameter, TracedValue? call)
    {
        if (call is null || !parameter.ContainingSymbol.Is(call.Operation.CalledMethod()))
            return resolver.KnownCallers.ArgumentsFor(parameter)?.ConvertAll(TracedValue.Of);
        return Callers.ArgumentFor(parameter, call.Operation) is { } given ? [call.At(given)] : null;
    }
}
