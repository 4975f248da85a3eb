using Qzy.Automata;

namespace Qzy.Matches;

/// <summary>Where the searches start that a question is about.</summary>
internal enum SearchStart
{
    /// <summary>At the start of the string, or with RightToLeft at its end.</summary>
    Edge,

    Anywhere,

    /// <summary>Anywhere, as after an empty match: <c>\G</c> stands there, but the first attempt is one character further on.</summary>
    AfterEmptyMatch,
}

/// <summary>The searches for one pattern or several, as instructions whose choices are in the matcher's order.</summary>
/// <param name="Instructions">Each comes after all that it can go to or test without reading a character.</param>
/// <param name="Entries">Where the search for each pattern starts.</param>
/// <param name="Marks">The marks, by the operands of the instructions that leave them.</param>
/// <param name="MarkWays">The direction of the run that leaves each mark. The last one that it leaves is the one that counts.</param>
/// <param name="Alphabet">The classes of characters that the instructions tell apart.</param>
internal sealed record MatchProgram(
    Instruction[] Instructions, int[] Entries, List<Mark> Marks, Dictionary<Mark, Direction> MarkWays, Alphabet Alphabet)
{
    public Direction WayOf(int instruction) => Instructions[instruction].Scope.Way;

    public Direction WayOf(Mark mark) => MarkWays.TryGetValue(mark, out var way) ? way : Direction.Forward;
}
