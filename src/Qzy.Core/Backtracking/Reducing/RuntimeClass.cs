using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>The runtime has other nodes for one character, and for all but one, than for a set.</summary>
internal enum ClassForm
{
    One,
    AllButOne,
    Set,
}

/// <summary>A shorthand or a Unicode category, which the runtime keeps by name.</summary>
/// <param name="Set">What it matches.</param>
/// <param name="IsNegated">Whether it is written with a capital.</param>
/// <param name="Size">How many Unicode categories it names. <c>\s</c> names none.</param>
internal readonly record struct Category(CharSet Set, bool IsNegated, int Size);

/// <summary>
/// A set of characters as the runtime keeps it. The optimiser sees only this spelling, so equal sets may be reduced differently:
/// <c>\S|a</c> becomes one class, and <c>[^\sb]|a</c> does not.
/// </summary>
/// <param name="Set">What it matches.</param>
/// <param name="Ranges">The characters that it lists.</param>
/// <param name="Categories">The categories that it lists, in their order.</param>
internal sealed record RuntimeClass(CharSet Set, CharSet Ranges, Category[] Categories)
{
    public static readonly RuntimeClass Any = Listing(CharSet.CodeUnits);

    public static readonly RuntimeClass Dot = Excluding(CharSet.Of('\n')) with { Form = ClassForm.AllButOne };

    private static readonly RuntimeClass?[] Ascii = new RuntimeClass?[128];

    public ClassForm Form { get; init; } = ClassForm.Set;

    public bool IsNegated { get; init; }

    public CharSet? Subtracted { get; init; }

    /// <summary>The one character that is matched, or that is not.</summary>
    public char Character => (char)Ranges.First;

    public bool CanMerge => !IsNegated && Subtracted is null;

    /// <summary>Whether the runtime goes through its characters one by one. It does not for a range that reaches the last one.</summary>
    public bool IsPlainList => Categories.Length == 0 && Subtracted is null && !Ranges.IsEmpty && !Ranges.Contains(char.MaxValue);

    /// <summary>Whether it is one range of three characters or more, which the runtime searches for by its ends.</summary>
    public bool IsWideRange => Categories.Length == 0 && Subtracted is null && Ranges is { Edges.Length: 2, Count: > 2 };

    public static RuntimeClass Of(char character) => character < Ascii.Length ? Ascii[character] ??= One(character) : One(character);

    public static RuntimeClass Listing(CharSet ranges) => new(ranges, ranges, []);

    public static RuntimeClass Excluding(CharSet ranges) => new(~ranges, ranges, []) { IsNegated = true };

    public static RuntimeClass Naming(Category category) => new(category.Set, CharSet.Empty, [category]);

    /// <summary>Whether both are spelt alike.</summary>
    public bool Equals(RuntimeClass? other) =>
        ReferenceEquals(this, other) || (other is not null && Form == other.Form && IsNegated == other.IsNegated && ListsTheSameAs(other));

    public override int GetHashCode() => Set.GetHashCode();

    /// <summary>Whether the runtime can search for the characters that it lists, given room for so many.</summary>
    public bool FitsList(int room = 128) => Categories.Length == 0 && !Ranges.Contains(char.MaxValue) && Ranges.Count <= room;

    public bool ListsTheSameAs(RuntimeClass other) =>
        Ranges.Equals(other.Ranges) && Categories.SequenceEqual(other.Categories) && Equals(Subtracted, other.Subtracted);

    /// <summary>This class with the items of another added to its list. The other is neither negated nor has a subtraction.</summary>
    public RuntimeClass With(RuntimeClass other)
    {
        var ranges = Ranges | other.Ranges;
        if (Categories.Length + other.Categories.Length == 0 && !IsNegated)
            return Listing(ranges);
        return new RuntimeClass(IsNegated ? Set - other.Set : Set | other.Set, ranges, [.. Categories, .. other.Categories])
        {
            IsNegated = IsNegated,
        };
    }

    /// <summary>As .NET 10 stores it: a list with one gap is the negation of the gap, and a full one needs no categories.</summary>
    public RuntimeClass Canonical()
    {
        const int End = CharSet.MaxCodeUnit + 1;
        if (!CanMerge)
            return this;
        return Ranges.Edges switch
        {
            [0, End] => Any,
            [0, _, _, End] or [0, End - 1] or [1, End] when Categories.Length == 0 => Excluding(~Ranges),
            [0, var gap, var after, End] when after == gap + 1 => Set.Contains(gap) ? Any : Excluding(CharSet.Of(gap)),
            _ => this,
        };
    }

    /// <summary>In the form for one character, or for all but one, if it lists no more than that.</summary>
    public RuntimeClass Narrowed()
    {
        if (Form != ClassForm.Set || !IsPlainList || Ranges.Count != 1)
            return this;
        return IsNegated ? this with { Form = ClassForm.AllButOne } : Of(Character);
    }

    /// <summary>As .NET 10 respells it: <c>[^\d]</c> is <c>\D</c>, and <c>[\d\D]</c> is any character. So too with s and w.</summary>
    public RuntimeClass WithPlainShorthands()
    {
        if (!Ranges.IsEmpty || Subtracted is not null)
            return this;
        if (IsNegated)
            return Categories is [var only] && IsShorthand(only) ? Naming(new Category(Set, IsNegated: true, only.Size)) : this;
        if (Categories is not [var first, var second] || first.IsNegated == second.IsNegated)
            return this;
        var isShorthandAndItsNegation = IsShorthand(first.IsNegated ? second : first) && first.Size == second.Size;
        return isShorthandAndItsNegation && Set.Equals(CharSet.CodeUnits) && !first.Set.Overlaps(second.Set) ? Any : this;
    }

    private static bool IsShorthand(Category category) =>
        category.Set.Equals(CharClasses.Digit) || category.Set.Equals(CharClasses.Space) || category.Set.Equals(CharClasses.Word);

    private static RuntimeClass One(char character) => Listing(CharSet.Of(character)) with { Form = ClassForm.One };
}
