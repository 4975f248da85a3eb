using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Validators;

/// <summary>A requirement, and when it applies.</summary>
internal sealed record ScopedRequirement(Requirement Requirement, FluentScope Scope);

/// <summary>
/// Reads the calls of one FluentValidation chain. An option such as <c>When</c> comes after what it applies to.
/// </summary>
internal sealed class FluentChainReader
{
    /// <summary>The values of the library's <c>ApplyConditionTo</c>.</summary>
    private const int AllValidators = 0, CurrentValidator = 1;

    private readonly List<ScopedRequirement> found = [];
    private readonly Resolver resolver;
    private FluentScope scope;

    /// <summary>Where the requirements of the latest call that added a validator start.</summary>
    private int latest;

    private FluentChainReader(FluentScope scope, Resolver resolver)
    {
        this.scope = scope;
        this.resolver = resolver;
    }

    private KnownTypes Types => resolver.Codebase.Types;

    public static List<ScopedRequirement> Read(
        IEnumerable<IInvocationOperation> calls, FluentScope scope, Resolver resolver)
    {
        var reader = new FluentChainReader(scope, resolver);
        foreach (var call in calls)
            reader.Read(call);
        return reader.found;
    }

    /// <summary>The call, without the chain before it.</summary>
    private static Location LocationOf(IInvocationOperation call)
    {
        if (call.Syntax is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access })
            return call.Syntax.GetLocation();
        return Location.Create(access.SyntaxTree, TextSpan.FromBounds(access.Name.SpanStart, call.Syntax.Span.End));
    }

    private void Read(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (!method.ContainingAssembly.Is(Types.FluentAbstractValidator?.ContainingAssembly))
        {
            AddUnknownCall(call);
        }
        else if (method.ContainingType.Is(Types.FluentValidators) || method.Name.StartsWith("Set", StringComparison.Ordinal))
        {
            latest = found.Count;
            found.AddRange(RequirementsOf(call).Select(requirement => new ScopedRequirement(requirement, scope)));
        }
        else if (method.Name is "When" or "Unless" or "WhenAsync" or "UnlessAsync")
        {
            AddCondition(call);
        }
        else if (method.Name == "WithSeverity")
        {
            // A warning is meant to be lived with.
            Narrow(from: latest, one => one.NarrowedByUnknown(call));
        }
        else if (method.Name is "Configure" or "Where" or "WhereAsync" or "Transform")
        {
            // These may also change the value that later rules see.
            AddUnknownCall(call);
            scope = FluentScope.Unique(call);
        }
    }

    /// <summary>Code that is not understood may put a condition on all that came before it.</summary>
    private void AddUnknownCall(IInvocationOperation call)
    {
        Narrow(from: 0, one => one.NarrowedByUnknown(call));
        latest = found.Count;
    }

    private void AddCondition(IInvocationOperation call)
    {
        var predicate = call.Arguments.Named("predicate");
        switch (resolver.Constant(call.Arguments.Named("applyConditionTo")))
        {
            case AllValidators:
                Narrow(from: 0, one => one.NarrowedBy(call, predicate));
                break;
            case CurrentValidator:
                Narrow(from: latest, one => one.NarrowedBy(call, predicate));
                break;
            default:
                // It may be either, so the latest rules may apply apart from the earlier ones.
                Narrow(from: 0, one => one.NarrowedByUnknown(call));
                Narrow(from: latest, one => one.NarrowedByUnknown(call));
                break;
        }
    }

    private void Narrow(int from, Func<FluentScope, FluentScope> narrow)
    {
        for (var i = from; i < found.Count; i++)
            found[i] = found[i] with { Scope = narrow(found[i].Scope) };
    }

    private IEnumerable<Requirement> RequirementsOf(IInvocationOperation call)
    {
        // Argument 0 is the builder.
        var (name, location) = (call.TargetMethod.Name, LocationOf(call));
        var (first, second) = (call.Arguments.At(1), call.Arguments.At(2));
        return name switch
        {
            "Matches" =>
                Requirement.Matches(location, RegexOf(call, first, options: second), pattern => pattern.Search),
            "NotEmpty" => [Requirement.NotBlank(name, location)],
            "Length" => Requirement.Length(name, location, min: first, max: second ?? first, resolver),
            "MinimumLength" => Requirement.Length(name, location, min: first, max: null, resolver),
            "MaximumLength" => Requirement.Length(name, location, min: null, max: first, resolver),
            "EmailAddress" => [Requirement.Fits(name, location, "(?s).@.")],
            "Equal" when ComparedText(first, comparer: second) is { } only => Requirement.OneOf(name, location, [only]),
            "NotEqual" when ComparedText(first, comparer: second) is { } never =>
                [Requirement.NoneOf(name, location, [never])],
            _ => [],
        };
    }

    private KnownRegex? RegexOf(IInvocationOperation call, IOperation? pattern, IOperation? options)
    {
        if (pattern is null)
            return null;
        if (pattern.Type.IsString())
            return KnownRegex.Of(resolver.Text(pattern), resolver.Options(options), TracedValue.Of(call), resolver.Codebase.Target);
        return pattern.Type.Is(Types.Regex) ? resolver.Regex(pattern) : null;
    }

    private string? ComparedText(IOperation? text, IOperation? comparer)
    {
        var isOrdinal = comparer?.Parent is null or IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue };
        return isOrdinal && text is not null && text.Type.IsString() ? resolver.Text(text)?.Value : null;
    }
}
