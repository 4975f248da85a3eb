using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>
/// A rule for the conditions of some kinds that go one way only. A condition gets one finding, not each operand.
/// </summary>
internal abstract class DecidedConditionRule(DiagnosticDescriptor descriptor, params ConditionKind[] kinds) : FlowRule(descriptor)
{
    public sealed override IEnumerable<Finding> Check(FunctionAnalysis subject, RuleContext context)
    {
        // From the back, since the test that sets a flag may yield to this rule's finding on the flag.
        foreach (var condition in Enumerable.Reverse(context.Yielding.ConditionsIn(subject)))
        {
            if (!kinds.Contains(condition.Kind) || condition.IsOnlyResult || context.Yielding.Yields(condition, subject))
                continue;
            var headline = HeadlineOfCheckOrCase(condition) ?? HeadlineOfTest(condition);
            var tests = condition.Conflicts.SelectMany(conflict => conflict.Guards.Append(conflict.Test));
            yield return new ConditionFindings(condition, subject).AtCondition(Descriptors[0], headline)
                .WithFlag(FindingProperties.Doubtful, context.Yielding.UseSuspectRegex(tests));
        }
    }

    /// <summary>The start of the message about an ordinary test.</summary>
    protected abstract string HeadlineOfTest(DecidedCondition condition);

    /// <summary>"This test is always true", and then ", so line 12 never runs" if any code is dead.</summary>
    protected static string NamingDeadCode(DecidedCondition condition)
    {
        var always = $"This test is always {Wording.Boolean(condition.Outcome)}";
        if (condition.Dead is not [var dead, ..])
            return always;
        if (RazorCode.IsGenerators(dead.GetLocation()))
            return $"{always}, so the markup on {Wording.Line(dead)} is never rendered";

        // A statement with a directive in it may have Razor's own code in it too.
        var canBeQuoted = Wording.Line(dead) == Wording.Line(condition.Code) && !dead.GetLastToken().ContainsDirectives;
        var name = canBeQuoted ? Wording.Code(dead) : Wording.Line(dead);
        return dead is ExpressionSyntax ? $"{always}, so {Wording.Code(dead)} is never chosen" : $"{always}, so {name} never runs";
    }

    private static string? HeadlineOfCheckOrCase(DecidedCondition condition)
    {
        if (condition.IsThrowingCheck)
            return condition.AlwaysThrows ? "This check always throws" : "This check never throws";
        if (condition.Code is not (SwitchLabelSyntax or PatternSyntax))
            return null;

        return condition.Code.Parent is BinaryPatternSyntax ? "This pattern never matches" : "This case never matches";
    }
}
