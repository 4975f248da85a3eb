using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Models;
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

    private int calls;

    private Codebase Codebase => resolver.Codebase;

    private IInputFilter Anything => UpTo(length: null);

    public IInputFilter At(PatternSite site)
    {
        if (site.Use is null)
            return resolver.Uses.SearchesOf(site.Consumer) is { } searches ? InputFilters.AnyOf(searches.Select(OfSearch)) : Anything;
        if (site.MaxInputLength is { } length)
            return UpTo(length);
        if (site.Consumer.Parent is IAttributeOperation attribute)
            return OfAttribute(attribute);
        return site.MadeInFactory is null ? OfSearch(site.Consumer) : Anything;
    }

    private IInputFilter UpTo(int? length) => length == 0 ? InputFilters.Nothing : new ConstraintFilter(solver) { MaxLength = length };

    /// <summary>Validation runs each attribute of a member, also once another has refused the length. Only the type bounds it.</summary>
    private IInputFilter OfAttribute(IAttributeOperation attribute)
    {
        var member = attribute.Syntax.Parent?.Parent is { } declaration
            ? Codebase.Declarations.ModelOf(declaration).GetDeclaredSymbol(declaration)
            : null;
        return UpTo(ChosenLength.OfValueAsText(member.DeclaredType()));
    }

    private IInputFilter OfSearch(IOperation search)
    {
        if (RegexCall.Of(search, Codebase.Types) is { } call)
            return OfArgument(call.Input, takesPart: !call.SearchesWholeInput, depth: 0);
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

    /// <summary>What the way it is made, the guards of its function, and the callers of that say of an argument.</summary>
    private IInputFilter OfArgument(IOperation argument, bool takesPart, int depth)
    {
        var asMade = UpTo(new ChosenLength(resolver).Of(argument));
        if (asMade == InputFilters.Nothing || ++calls > MaxCalls || argument.Parent is not IArgumentOperation { Parent: { } call } passed)
            return asMade;
        if (flow.FunctionAround(argument, solver) is not { } function || passed.Parameter is not { } parameter)
            return asMade;
        var sites = function.Seen.Calls.FindAll(
            site => site.Call.Invocation.Syntax == call.Syntax && parameter.ContainingSymbol.Is(site.Call.Method));
        if (sites is not [var only] || only.Call.Named(parameter.Name) is not { } value)
            return asMade;

        List<IInputFilter> filters = [asMade, new PathFilter(value, only.Path, function.Solver) { TakesPart = takesPart }];
        var own = function.Seen.Arguments.FirstOrDefault(given => given.Value == value).Key as IParameterSymbol;
        if (own is not null && depth < MaxDepth && resolver.KnownCallers.ArgumentsFor(own) is { } arguments)
            filters.Add(InputFilters.AnyOf(arguments.Select(given => OfArgument(given, takesPart, depth + 1))));
        return InputFilters.AllOf(filters);
    }
}
