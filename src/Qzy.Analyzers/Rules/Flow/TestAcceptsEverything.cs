using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Validators;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>A test with a regex that finds a match in every string.</summary>
internal sealed class TestAcceptsEverything() : FlowRule(PatternRefusesNothing.Descriptor)
{
    public override IEnumerable<Finding> Check(FunctionAnalysis subject, RuleContext context)
    {
        foreach (var decided in subject.Decided.All.Where(decided => !decided.NeverMatches && !decided.Test.TakesTextApart))
        {
            var test = decided.Test;
            if (test.Search?.Regex is not { } regex || Conditions.AsWritten(test.Syntax, decided.Outcome) is not { } written)
                continue;
            var check = new PatternCheck(written.Code.GetLocation(), regex, regex.Pattern.Search);
            if (PatternRefusesNothing.FindingFor(check, context) is { } finding)
                yield return finding with { Cause = decided };
        }
    }
}
