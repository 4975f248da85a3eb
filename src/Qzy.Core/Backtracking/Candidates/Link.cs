namespace Qzy.Backtracking.Candidates;

/// <summary>
/// A word that leads from one state to itself, from there to a state of a later loop, and from that to itself. On n repeats of the
/// word the matcher can cross over at n places, and reads on from each.
/// </summary>
/// <param name="From">The earlier loop.</param>
/// <param name="To">The later loop.</param>
/// <param name="Word">The word.</param>
/// <param name="FromCycle">The path on it in the earlier loop.</param>
/// <param name="ToCycle">The path on it in the later loop.</param>
internal sealed record Link(Component From, Component To, Symbols[] Word, Edge[] FromCycle, Edge[] ToCycle)
{
    public MatcherState Start => FromCycle[^1].Target;

    public MatcherState End => ToCycle[^1].Target;
}
