using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>
/// Before .NET 7, each way of changing or ignoring case has data of its own: on Mono, <c>ToLower</c> makes 'k' of the Kelvin sign and
/// <c>ToLowerInvariant</c> does not. So one way tells nothing of another there, and only the first that a string meets is modelled.
/// </summary>
internal static class CaseRules
{
    /// <summary>Whether the call treats the case of a string in another way than an earlier call has, on such a target.</summary>
    public static bool AreMixedBy(Call call)
    {
        if (!call.Evaluator.Resolver.Codebase.Target.MayBeOlderThan(Runtime.Net7) || RulesOf(call) is not { } rules)
            return false;
        var strings = call.Operands.Where(operand => call.Types.IsText(operand.Code.Type)).SelectMany(operand => operand.Value.Roots);
        return strings.Any(text => text.Once(new FirstRulesKey(), () => rules) != rules);
    }

    /// <summary>A name for the call's way. Null if case is nothing special to it.</summary>
    private static string? RulesOf(Call call)
    {
        if (call.Method.Name is "ToLower" or "ToUpper" or "ToLowerInvariant" or "ToUpperInvariant")
            return call.Method.Name + string.Concat(call.Invocation.Arguments.Select(culture => culture.Syntax));
        if (RegexCall.Of(call.Invocation, call.Types) is { } search)
            return RulesOf(search, call);
        if (call.Named("ignoreCase") is Constant { Boolean: true })
            return nameof(StringComparison.CurrentCultureIgnoreCase);

        var comparison = call.Count == 0 ? null : call.Comparison(call.Count - 1);
        return comparison is null or StringComparison.Ordinal or StringComparison.CurrentCulture or StringComparison.InvariantCulture
            ? null
            : comparison.ToString();
    }

    private static string? RulesOf(RegexCall search, Call call)
    {
        if (RegexMethods.RegexOf(call, search) is not { Tree: var tree })
            return null;
        return Portability.CaseOptionsOf(tree, call.Evaluator.Resolver.Codebase.Target) is { } options ? nameof(Regex) + options : null;
    }

    private sealed record FirstRulesKey : Key;
}
