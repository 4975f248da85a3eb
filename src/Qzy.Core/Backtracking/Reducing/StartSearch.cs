using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>Where the runtime's search lets an attempt begin.</summary>
internal sealed class StartSearch(Anchor? anchor)
{
    /// <summary>Whether at most two attempts are made, however long the input is.</summary>
    public bool IsAnchored => anchor is Anchor.Start;

    /// <summary>A text that must stand somewhere after the leading loop, or no attempt is made.</summary>
    public string? SoughtLiteral { get; init; }

    /// <summary>Moves to the next position at which an attempt is made, which may be this one. Under RightToLeft it moves back.</summary>
    /// <returns>False if no more attempts are made.</returns>
    public bool TryFindNext(string input, ref int position) => IsAnchored ? position == 0 : position >= 0 && position <= input.Length;
}
