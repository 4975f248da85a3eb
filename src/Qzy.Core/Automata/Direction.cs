using System.Text.RegularExpressions;
using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>The way in which a string is read.</summary>
internal enum Direction
{
    Forward,
    Backward,
}

internal static class Directions
{
    /// <summary>The direction in which the whole pattern is matched.</summary>
    public static Direction Of(PatternTree tree) => (tree.Options & RegexOptions.RightToLeft) == 0 ? Direction.Forward : Direction.Backward;

    public static Direction Opposite(this Direction way) => way == Direction.Forward ? Direction.Backward : Direction.Forward;
}
