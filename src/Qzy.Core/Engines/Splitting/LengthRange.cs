using Qzy.Automata;

namespace Qzy.Engines.Splitting;

/// <summary>The lengths from one to another. The greatest may be <see cref="Term.Unbounded"/>.</summary>
internal readonly record struct LengthRange(int Min, int Max)
{
    public static LengthRange Any => new(0, Term.Unbounded);

    public bool IsEmpty => Min > Max;

    public LengthRange AfterOneCharacter => new(Math.Max(Min - 1, 0), Max == Term.Unbounded ? Max : Max - 1);

    /// <summary>The lengths of one string followed by another.</summary>
    public static LengthRange operator +(LengthRange left, LengthRange right) =>
        left.IsEmpty ? left : right.IsEmpty ? right : new(Sum(left.Min, right.Min), Sum(left.Max, right.Max));

    public static LengthRange operator &(LengthRange left, LengthRange right) =>
        new(Math.Max(left.Min, right.Min), Math.Min(left.Max, right.Max));

    private static int Sum(int one, int other) => (int)Math.Min((long)one + other, Term.Unbounded);
}
