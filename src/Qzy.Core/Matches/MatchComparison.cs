using Qzy.Automata;

namespace Qzy.Matches;

/// <summary>Whether two patterns give the same matches: a proof, a string on which they differ, or why neither is known.</summary>
internal sealed record MatchComparison(MatchExample? Difference, string? Reason)
{
    public static readonly MatchComparison Same = new(null, null);

    public bool? AreSame => Reason is null ? Difference is null : null;

    public static MatchComparison Differ(MatchExample example) => new(example, null);

    public static MatchComparison Unknown(string reason) => new(null, reason);

    /// <summary>The answer of work that may run into a limit, which then leaves it open.</summary>
    public static MatchComparison WithinLimits(Func<MatchComparison> compare)
    {
        try
        {
            return compare();
        }
        catch (LimitException limit)
        {
            return Unknown(limit.Message);
        }
        catch (InsufficientExecutionStackException)
        {
            return Unknown(Limits.StackReason);
        }
    }
}
