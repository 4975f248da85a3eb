namespace Qzy.Analyzers.Flow.Values;

/// <summary>
/// A place between the characters of a string, at a known distance from one of its ends, like <c>System.Index</c>.
/// </summary>
internal readonly record struct Position(int Offset, bool IsFromEnd)
{
    public static readonly Position Start = new(0, IsFromEnd: false);
    public static readonly Position End = new(0, IsFromEnd: true);
    public static readonly Position Last = new(1, IsFromEnd: true);

    /// <summary>How long a string or an array must be to have an element with this index.</summary>
    public int LengthNeeded => IsFromEnd ? Offset : Offset + 1;

    /// <summary>Null unless the index is a small constant, <c>^n</c>, or <c>text.Length - n</c>.</summary>
    public static Position? Of(Value? index, Value text) => index switch
    {
        IndexValue known => known.Position,
        Constant { Integer: { } offset } => FromStart(offset),
        Number number when number.MeasuredText == text => FromEnd(-number.Offset),
        _ => null,
    };

    /// <summary>Null if the offset is negative, or too large to write out as an automaton.</summary>
    public static Position? FromStart(long offset) => At(offset, isFromEnd: false);

    /// <inheritdoc cref="FromStart"/>
    public static Position? FromEnd(long offset) => At(offset, isFromEnd: true);

    public int In(string text) => IsFromEnd ? text.Length - Offset : Offset;

    /// <summary>
    /// The position that lies a count further on. Null unless it is at a known distance from an end too.
    /// </summary>
    public Position? Advance(Value count, Value text) => Of(count, text) switch
    {
        { IsFromEnd: false } step => IsFromEnd ? FromEnd(Offset - step.Offset) : FromStart(Offset + step.Offset),

        // From 1, a count of text.Length - 3 ends 2 before the end.
        { IsFromEnd: true } allBut when !IsFromEnd => FromEnd(allBut.Offset - Offset),
        _ => null,
    };

    private static Position? At(long offset, bool isFromEnd) =>
        offset is >= 0 and <= TextQuestion.MaxCount ? new Position((int)offset, isFromEnd) : null;
}
