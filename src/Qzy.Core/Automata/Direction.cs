namespace Qzy.Automata;

/// <summary>The way in which a string is read.</summary>
internal enum Direction
{
    Forward,
    Backward,
}
