using Qzy.Automata;
using Qzy.Backtracking;
using Qzy.Backtracking.Matching;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Tests.Backtracking;

/// <summary>Short ways to analyze a pattern and to count its steps.</summary>
internal static class Analysis
{
    public static BacktrackingReport Of(
        string pattern,
        RegexOptions options = RegexOptions.None,
        RegexRuntime runtime = RegexRuntime.Interpreted,
        IInputFilter filter = null) =>
        BacktrackingAnalysis.Analyze(PatternParser.Parse(pattern, options), runtime, Ample(), filter: filter);

    public static MatcherProgram Program(string pattern, RegexOptions options = RegexOptions.None, RegexRuntime runtime = default) =>
        MatcherProgram.Of(PatternParser.Parse(pattern, options), runtime, Ample());

    public static StepCount Count(this MatcherProgram program, string input) => StepCounter.Count(program, input, Ample());

    /// <summary>The growth as "n^2", "EXP" or "unknown".</summary>
    public static string InShort(this BacktrackingReport report) => report.Growth switch
    {
        Growth.Exponential => "EXP",
        Growth.Unknown => "unknown",
        _ => $"n^{report.Degree}",
    };

    private static Budget Ample() => new(SolverOptions.DefaultBudget);
}
