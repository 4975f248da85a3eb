using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Validators;

/// <summary>A requirement, and when it applies.</summary>
internal sealed record ScopedRequirement(Requirement Requirement, FluentScope Scope);

/// <summary>
/// Reads the calls of one FluentValidation chain. An option such as <c>When</c> comes after what it applies to. The library reads the
/// value once for a whole chain, so no check in it can change what a later one sees.
/// </summary>
/// <param name="scope">When the chain applies.</param>
/// <param name="hasEffects">Whether the chain may change something, so that a condition need not give one answer for all checks.</param>
/// <param name="resolver">Gives the arguments.</param>
/// <param name="predicates">Reads what <c>Must</c> is given. With null, that stays unknown.</param>
internal sealed class FluentChainReader(FluentScope scope, bool hasEffects, Resolver resolver, FluentPredicates? predicates = null)
{
    /// <summary>The values of the library's <c>ApplyConditionTo</c>.</summary>
    private const int AllValidators = 0, CurrentValidator = 1;

    private readonly List<ScopedRequirement> found = [];
    private readonly FluentLibrary library = new(resolver.Codebase.Types);

    /// <summary>Where the requirements of the latest call that added a check start.</summary>
    private int latest;

    public List<ScopedRequirement> Read(FluentChain chain)
    {
        foreach (var call in chain.Calls)
            Read(call);
        return found;
    }

    private void Read(IInvocationOperation call)
    {
        switch (library.RoleOf(call))
        {
            case FluentRole.Check:
                Add(new FluentChecks(resolver, predicates).RequirementsOf(call));
                break;
            case FluentRole.ForeignCheck:
                Add([Requirement.Unknown(FluentChecks.LocationOf(call))]);
                break;
            case FluentRole.Condition:
                AddCondition(call);
                break;
            case FluentRole.Severity:
                // A warning is meant to be lived with.
                SetApart(from: latest);
                break;
            case FluentRole.Option when call.TargetMethod.Name == "Where":
                scope = FluentScope.Unique(call);
                break;
            case FluentRole.Option or FluentRole.Message:
                break;
            default:
                // It may put a condition on any check before it, and hand back the builder of another value.
                SetApart(from: 0);
                scope = FluentScope.Unique(call);
                Add([Requirement.Unknown(FluentChecks.LocationOf(call))]);
                break;
        }
    }

    private void Add(IEnumerable<Requirement> requirements)
    {
        latest = found.Count;
        found.AddRange(requirements.Select(requirement => new ScopedRequirement(requirement, scope)));
    }

    private void AddCondition(IInvocationOperation call)
    {
        int? from = resolver.Constant(call.Arguments.Named("applyConditionTo")) switch
        {
            AllValidators => 0,
            CurrentValidator => latest,
            _ => null,
        };
        if (from is null || hasEffects)
        {
            SetApart(from ?? 0);
            return;
        }
        for (var i = from.Value; i < found.Count; i++)
            found[i] = found[i] with { Scope = found[i].Scope.NarrowedBy(call, call.Arguments.Named("predicate")) };
    }

    /// <summary>From here on, each check may apply without any other.</summary>
    private void SetApart(int from)
    {
        for (var i = from; i < found.Count; i++)
            found[i] = found[i] with { Scope = FluentScope.Unique(found[i].Requirement.Location) };
    }
}
