using Qzy.Analyzers.Flow;

namespace Qzy.Analyzers.Rules;

/// <summary>Runs the rules that rest on what is known along the paths of a member.</summary>
internal static class FlowRules
{
    public static void Analyze(RuleContext context, IOperation root)
    {
        Decider? decider = null;
        foreach (var reading in Reading.AllOf(root, context))
        {
            var decisions = new Decisions(reading, decider ??= new Decider(context.Prover, context.CancellationToken), context);
            if (decisions.All.Count > 0)
                new TestIsDecided(decisions).Check();
            OperandIsCovered.Check(decisions);
            ParseCanThrow.Check(decisions);
            TrailingNewlineGetsThrough.Check(decisions);
        }
    }
}
