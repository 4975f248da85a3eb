using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Validators;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>
/// A decided test because of which a Boolean method never returns true, or a guard method never returns.
/// </summary>
internal sealed class MethodAcceptsNothing() : FlowRule(ValidatorAcceptsNothing.Descriptor)
{
    public override IEnumerable<Finding> Check(FunctionAnalysis subject, RuleContext context)
    {
        // The test of a flag has taken over the conflict of the test that sets it.
        var conditions = context.Yielding.ConditionsIn(subject).FindAll(condition => condition.TestOfFlag is null);
        var validator = new MethodValidator(subject);
        if (validator.CulpritAmong([.. conditions.SelectMany(condition => condition.Conflicts)]) is not { } culprit)
            yield break;

        // Other values would do, but the lambda is never given them.
        if (culprit is { Guards: [], Test.Subject.Value: var text } && subject.Seen.Elements.Contains(text))
            yield break;

        var name = NameOf(subject.Method);
        var headline = validator.ReturnsBoolean ? $"No value makes {name} return true" : $"No value gets through {name}";
        var toBlame = conditions.First(condition => condition.Conflicts.Contains(culprit));
        yield return new ConditionFindings(toBlame, subject).AtCulprit(ValidatorAcceptsNothing.Descriptor, headline);
    }

    private static string NameOf(IMethodSymbol? method) => method switch
    {
        null or { MethodKind: MethodKind.AnonymousFunction } => "this function",
        { MethodKind: MethodKind.Constructor } => Wording.Code(method.ContainingType.Name),
        _ => Wording.Code((method.AssociatedSymbol ?? method).Name),
    };
}
