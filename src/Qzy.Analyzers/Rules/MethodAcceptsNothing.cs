using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY0006 for a Boolean method that never returns true, and for a guard method that never returns.</summary>
internal static class MethodAcceptsNothing
{
    /// <summary>
    /// The last of the decided tests without which some value would pass. Null if some value passes, or none of them is to blame.
    /// </summary>
    public static Cause? Culprit(Decisions decisions, List<Cause> causes)
    {
        var (reading, decider) = (decisions.Reading, decisions.Decider);
        if (causes.Count == 0 || decisions.Context.Syntax.DescendantNodes().Any(node => node is YieldStatementSyntax))
            return null;

        var ways = PathCondition.Since(reading.Start, reading.Exits.ConvertAll(exit => exit.State.Path));
        var passes = reading.Exits.Select((exit, at) => ways[at] & (IsBoolean(decisions) ? exit.Value?.IsTrue : null) switch
        {
            { } isTrue => isTrue,
            null => Formula.True,
        }).Aggregate(Formula.False, (any, one) => any | one);
        if (decider.Check([passes]).Status != Status.Unsatisfiable)
            return null;
        return causes.FindLast(cause => PassesWithout([cause])) ?? (PassesWithout(causes) ? causes[causes.Count - 1] : null);

        bool PassesWithout(List<Cause> some) =>
            !decider.Refutes([Rewriter.Ignoring(guard => some.Exists(cause => cause.Test == guard)).Apply(passes)]);
    }

    public static string Headline(Decisions decisions)
    {
        var method = MethodOf(decisions);
        var name = method is null or { MethodKind: MethodKind.AnonymousFunction } ? "this function"
            : Wording.Code(method.MethodKind == MethodKind.Constructor
                ? method.ContainingType.Name
                : (method.AssociatedSymbol ?? method).Name);
        return IsBoolean(decisions) ? $"No value makes {name} return true" : $"No value gets through {name}";
    }

    private static IMethodSymbol? MethodOf(Decisions decisions) =>
        decisions.Reading.Function.Nested ?? decisions.Context.Owner as IMethodSymbol;

    private static bool IsBoolean(Decisions decisions) => MethodOf(decisions) is { ReturnType.SpecialType: SpecialType.System_Boolean }
        or { IsAsync: true, ReturnType: INamedTypeSymbol { TypeArguments: [{ SpecialType: SpecialType.System_Boolean }] } };
}
