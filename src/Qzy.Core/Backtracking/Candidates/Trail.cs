using Qzy.Backtracking.Matching;

namespace Qzy.Backtracking.Candidates;

/// <summary>What a path has passed between one character and the next.</summary>
/// <param name="Loop">The outermost loop that it has started another round of, if any.</param>
/// <param name="LastChoice">The latest of its choices.</param>
/// <param name="AtomicDepth">The fewest atomic groups that it has been in.</param>
/// <param name="IsInDoubt">Whether it has passed a test that may not hold.</param>
internal readonly record struct Trail(Instruction? Loop, Choice? LastChoice, int AtomicDepth, bool IsInDoubt)
{
    public Trail Choosing(Instruction at) => this with { LastChoice = new Choice(at, LastChoice) };

    /// <summary>In how many atomic groups two paths from one place have parted.</summary>
    public int AtomicDepthOfFork(Trail other)
    {
        var (mine, theirs) = (LastChoice, other.LastChoice);
        while (mine != theirs && mine is not null && theirs is not null)
        {
            if (mine.Count >= theirs.Count)
                mine = mine.Before;
            else
                theirs = theirs.Before;
        }
        return mine == theirs && mine is not null ? mine.At.AtomicDepth : 0;
    }
}

/// <summary>One visit to an instruction that has several ways on. The paths that part there share it.</summary>
internal sealed class Choice(Instruction at, Choice? before)
{
    public readonly Instruction At = at;
    public readonly Choice? Before = before;

    /// <summary>How many choices lead up to it.</summary>
    public readonly int Count = (before?.Count ?? 0) + 1;
}
