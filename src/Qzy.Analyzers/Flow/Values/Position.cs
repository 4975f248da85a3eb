namespace Qzy.Analyzers.Flow;

/// <summary>A place between the characters of a string, at a known distance from one of its ends, like <c>System.Index</c>.</summary>
internal readonly record struct Position(int Offset, bool IsFromEnd)
{
    public static readonly Position Start = new(0, IsFromEnd: false);
    public static readonly Position End = new(0, IsFromEnd: true);

    /// <summary>Null unless the index is a small constant, <c>^n</c>, or <c>text.Length - n</c>.</summary>
    public static Position? Of(Value? index, Value text) => index switch
    {
        Constant { Payload: Position position } => position,
        Constant { Payload: long offset } => At(offset, isFromEnd: false),
        Number number when number.LengthOf == text => At(-number.Offset, isFromEnd: true),
        _ => null,
    };

    public static Position? At(long offset, bool isFromEnd) =>
        offset is >= 0 and <= TextQuestion.MaxCount ? new((int)offset, isFromEnd) : null;

    public int In(string text) => IsFromEnd ? text.Length - Offset : Offset;

    /// <summary>The position that lies a count further on. Null unless it is at a known distance from an end too.</summary>
    public Position? Advance(Value count, Value text) => Of(count, text) switch
    {
        { IsFromEnd: false } by => At(IsFromEnd ? Offset - by.Offset : Offset + by.Offset, IsFromEnd),
        { } by when !IsFromEnd => At(by.Offset - Offset, isFromEnd: true),
        _ => null,
    };
}
