using Qzy.Automata;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Backtracking;

/// <summary>Finds how slow a pattern can be.</summary>
internal static class BacktrackingAnalysis
{
    /// <summary>The worst growth of one search. A spent budget gives what was found by then, or else Unknown.</summary>
    /// <param name="tree">The pattern.</param>
    /// <param name="runtime">The matcher that runs it.</param>
    /// <param name="budget">Pays for the work.</param>
    /// <param name="leastDegree">Polynomials of a lower degree are not looked for, and leave the growth Unknown.</param>
    /// <param name="filter">Keeps inputs out. A slow input then passes it at its <see cref="Blowup.Repeats"/>.</param>
    public static BacktrackingReport Analyze(
        PatternTree tree, RegexRuntime runtime, Budget budget, int leastDegree = 2, IInputFilter? filter = null) =>
        BacktrackingReport.Unknown($"not analyzed: {tree} {runtime} {budget} {leastDegree} {filter}");
}
