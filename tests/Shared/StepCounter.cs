using Qzy.Analyzers;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tables;

namespace Qzy.Tests;

/// <summary>Counts the steps that one analysis spends on functions and tables. Unlike time, they are the same on every machine.</summary>
internal sealed class StepCounter
{
    private readonly HashSet<BudgetedSolver> solvers = [];

    /// <summary>All the rules, and two that only look on. The analysis must not be concurrent.</summary>
    public AnalyzerSetup Setup => QzyAnalyzer.DefaultSetup with
    {
        Rules = [.. QzyAnalyzer.DefaultSetup.Rules, new OnFunction(solvers), new OnTable(solvers)],
        OnOpenQuestion = OpenQuestions.Add,
    };

    public List<OpenQuestion> OpenQuestions { get; } = [];

    public long Steps => solvers.Sum(solver => solver.Spent);

    private sealed class OnFunction(HashSet<BudgetedSolver> solvers) : FlowRule(TestIsShadowed.Descriptor)
    {
        public override IEnumerable<Finding> Check(FunctionAnalysis subject, RuleContext context)
        {
            solvers.Add(context.Solver);
            return [];
        }
    }

    private sealed class OnTable(HashSet<BudgetedSolver> solvers) : TableRule(TestIsShadowed.Descriptor)
    {
        public override IEnumerable<Finding> Check(SearchedTable subject, RuleContext context)
        {
            solvers.Add(context.Solver);
            return [];
        }
    }
}
