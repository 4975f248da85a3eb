using Qzy.Syntax;

namespace Qzy.Backtracking.Candidates;

/// <summary>An ambiguity of the automaton, and the words that show it. Whether it slows the matcher is known only after a count.</summary>
/// <param name="Words">A prefix and a pump, and then any number of a connector and a pump, in the order of reading.</param>
/// <param name="Degree">The degree of the polynomial that it would cause, or 0 for exponential growth.</param>
/// <param name="Loop">The component that the last pump runs in.</param>
/// <param name="Cause">The parts of the pattern that it is made of.</param>
internal sealed record Candidate(IReadOnlyList<Symbols[]> Words, int Degree, Component Loop, Cause Cause)
{
    /// <summary>Whether the loop at fault has a maximum.</summary>
    public bool HasBound => !Loop.IsUnbounded || Cause.Loops is [{ Max: < RepeatNode.Unbounded }];
}
