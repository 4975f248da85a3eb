using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>
/// A rule for the conditions of one kind that go one way only. A condition gets one finding, not each operand.
/// </summary>
internal abstract class DecidedConditionRule(DiagnosticDescriptor descriptor, ConditionKind kind) : FlowRule(descriptor)
{
    public sealed override IEnumerable<Finding> Check(FunctionAnalysis subject, RuleContext context)
    {
        // From the back, since the test that sets a flag may yield to this rule's finding on the flag.
        foreach (var condition in Enumerable.Reverse(context.Yielding.ConditionsIn(subject)))
        {
            if (condition.Kind != kind || condition.IsOnlyResult || context.Yielding.Yields(condition, subject))
                continue;
            var headline = HeadlineOfCheckOrCase(condition) ?? HeadlineOfTest(condition);
            var tests = condition.Conflicts.SelectMany(conflict => conflict.Guards.Append(conflict.Test));
            yield return new ConditionFindings(condition, subject).AtCondition(Descriptors[0], headline)
                .WithFlag(FindingProperties.Doubtful, context.Yielding.UseSuspectRegex(tests));
        }
    }

    /// <summary>The start of the message about an ordinary test.</summary>
    protected abstract Headline HeadlineOfTest(DecidedCondition condition);

    /// <summary>"This test is always true, so line 12 never runs".</summary>
    protected static Headline NamingDeadCode(DecidedCondition condition)
    {
        var dead = condition.Dead[0];
        var name = Wording.Line(dead) == Wording.Line(condition.Code) ? Wording.Code(dead) : Wording.Line(dead);
        var text = $"This test is always {Wording.Boolean(condition.Outcome)}, so {name} never runs";
        return new Headline(text, IsAboutFailing: condition.Outcome);
    }

    private static Headline? HeadlineOfCheckOrCase(DecidedCondition condition)
    {
        if (condition.IsThrowingCheck)
            return new Headline(condition.AlwaysThrows ? "This check always throws" : "This check never throws");
        if (condition.Code is not (SwitchLabelSyntax or PatternSyntax))
            return null;
        return new Headline(
            condition.Code.Parent is BinaryPatternSyntax ? "This pattern never matches" : "This case never matches");
    }
}
