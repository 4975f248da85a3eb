using Qzy.Backtracking.Reducing.Starts;
using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>Where the runtime's search lets an attempt begin, when it starts at the end of the input that it reads from.</summary>
/// <remarks>
/// Where the runtime tests only the rarest few of the classes that stand at fixed distances, this tests them all. An attempt that
/// only this skips fails within a fixed number of characters, unless a lookaround comes first.
/// </remarks>
internal sealed record StartSearch(bool IsBackward, int MinLength)
{
    /// <summary>The anchor that every match starts at, if the search goes by it.</summary>
    public Anchor? Anchor { get; init; }

    /// <summary>How far from the end of the input a match of a pattern that ends in an anchor is looked for.</summary>
    public int? ReachFromEnd { get; init; }

    /// <summary>What must stand at fixed distances from the start, in the direction of reading.</summary>
    public IReadOnlyList<FixedSet> Required { get; init; } = [];

    public LiteralAfterLoop? AfterLoop { get; init; }

    /// <summary>Whether at most two attempts are made, however long the input is.</summary>
    public bool IsAnchored => EdgeAnchors.IsAtEdge(Anchor) || ReachFromEnd <= MinLength + 1L;

    /// <summary>A text that must stand after the leading loop, or no attempt is made. It may be one of several.</summary>
    public string? SoughtLiteral => AfterLoop?.Example;

    /// <summary>Whether it ever skips a position for what stands there.</summary>
    public bool Skips => IsAnchored || Anchor is not null || Required.Count > 0 || AfterLoop is not null;

    /// <summary>Moves to the next position at which an attempt is made, which may be this one. Under RightToLeft it moves back.</summary>
    /// <returns>False if no more attempts are made.</returns>
    public bool TryFindNext(string input, ref int position) =>
        IsBackward ? TryFindBackward(input, ref position) : TryFindForward(input, ref position);

    private bool TryFindForward(string input, ref int position)
    {
        var last = input.Length - MinLength;
        if (position > last)
            return false;
        if (AfterLoop is not null)
            return AfterLoop.TryFindStart(input, ref position);

        if (Anchor is Syntax.Anchor.Start or Syntax.Anchor.SearchStart)
            last = 0;
        var reach = Anchor switch
        {
            Syntax.Anchor.End => 0,
            Syntax.Anchor.EndOrFinalNewline => 1,
            _ => ReachFromEnd ?? input.Length,
        };
        for (position = Math.Max(position, input.Length - reach); position <= last; position++)
        {
            var isAtAnchor = Anchor != Syntax.Anchor.LineStart || position == 0 || input[position - 1] == '\n';
            if (isAtAnchor && HasRequired(input, position))
                return true;
        }
        return false;
    }

    private bool TryFindBackward(string input, ref int position)
    {
        var last = Anchor switch
        {
            Syntax.Anchor.End or Syntax.Anchor.SearchStart => input.Length,
            Syntax.Anchor.EndOrFinalNewline => input is [.., '\n'] ? input.Length - 1 : input.Length,
            _ => 0,
        };
        if (Anchor == Syntax.Anchor.Start)
            position = Math.Min(position, 0);
        for (; position >= Math.Max(last, MinLength); position--)
        {
            if (HasRequired(input, position))
                return true;
        }
        return false;
    }

    private bool HasRequired(string input, int position)
    {
        for (var i = 0; i < Required.Count; i++)
        {
            var at = IsBackward ? position - 1L - Required[i].Distance : (long)position + Required[i].Distance;
            if (at < 0 || at >= input.Length || !Required[i].Set.Contains(input[(int)at]))
                return false;
        }
        return true;
    }
}
