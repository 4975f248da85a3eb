using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Matches;

/// <summary>The patterns whose matches the runtime may find in another order than is documented.</summary>
internal static class MatchFaults
{
    /// <exception cref="LimitException">The runtime may get wrong what the use looks at.</exception>
    public static void RuleOut(PatternTree tree, MatchUse use, Budget budget)
    {
        budget.Spend(10 * Math.Min(tree.Text.Length, Limits.PatternLength));
        if ((tree.Options & OptionLimits.NonBacktracking) != 0 && use.ReadsSpans)
            throw new LimitException("NonBacktracking may find another match than the backtracking engines do");
        if (new Translation(tree, budget.Cancellation).FindRuntimeFault() is { } fault)
            throw new LimitException(fault);
    }
}
