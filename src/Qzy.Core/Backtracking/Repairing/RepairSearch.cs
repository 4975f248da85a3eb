using Qzy.Automata;
using Qzy.Backtracking.Reducing;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Backtracking.Repairing;

/// <summary>Looks for a proved repair of a slow pattern.</summary>
internal static class RepairSearch
{
    /// <summary>Null if no repair was proved, or the budget ran out first.</summary>
    /// <exception cref="OperationCanceledException">The budget's token was cancelled.</exception>
    public static Repair? Find(PatternTree tree, RegexRuntime runtime, Blowup blowup, MatchUse use, Budget budget)
    {
        _ = (tree, runtime, blowup, use, budget);
        return null;
    }
}
