using Qzy.Syntax;

namespace Qzy.Automata;

internal sealed class CharacterTerm : Term
{
    public CharacterTerm(CharSet set) => (Set, Size, MinLength, MaxLength) = (set, 1, 1, 1);

    public readonly CharSet Set;
}

internal sealed class SequenceTerm : Term
{
    /// <summary>A longer sequence stays nested in another, so that doubling one again and again does not copy it.</summary>
    public const int MaxInlined = 256;

    public SequenceTerm(Term[] items)
    {
        Items = items;
        foreach (var item in items)
        {
            Depth = Math.Max(Depth, item.Depth + 1);
            Size = Saturate((long)Size + item.Size);
            MinLength = Saturate((long)MinLength + item.MinLength);
            MaxLength = Saturate((long)MaxLength + item.MaxLength);
            LooksAround |= item.LooksAround;
        }
    }

    public readonly Term[] Items;
}

internal sealed class UnionTerm : Term
{
    /// <summary>Single characters are merged into one set until it has this many edges: more would take quadratic time.</summary>
    public const int MaxMergedEdges = 2048;

    public UnionTerm(Term[] items)
    {
        Items = items;
        MinLength = Unbounded;
        foreach (var item in items)
        {
            Depth = Math.Max(Depth, item.Depth + 1);
            Size = Saturate((long)Size + item.Size);
            MinLength = Math.Min(MinLength, item.MinLength);
            MaxLength = Math.Max(MaxLength, item.MaxLength);
            LooksAround |= item.LooksAround;
            HasBooleanItem |= item is BooleanTerm or UnionTerm { HasBooleanItem: true };
        }
    }

    public Term[] Items { get; }

    /// <summary>Whether an intersection or complement is among its alternatives.</summary>
    public bool HasBooleanItem { get; }
}

internal sealed class RepeatTerm : Term
{
    public RepeatTerm(Term body, int min, int max)
    {
        (Body, Min, Max) = (body, min, max);
        Depth = body.Depth + 1;
        Size = Saturate((long)body.Size * (max == Unbounded ? Math.Max(min, 1) : max));
        MinLength = Saturate((long)body.MinLength * min);
        MaxLength = Saturate((long)body.MaxLength * max);
        LooksAround = body.LooksAround;
    }

    public readonly Term Body;
    public readonly int Min;

    /// <summary>May be <see cref="Term.Unbounded"/>.</summary>
    public readonly int Max;
}

internal sealed class LookTerm : Term
{
    public LookTerm(Term body, Direction direction, bool isNegated)
    {
        (Body, Direction, IsNegated) = (body, direction, isNegated);
        (Depth, Size, LooksAround) = (body.Depth + 1, body.Size, true);
    }

    public Term Body { get; }

    /// <summary>Forward for a lookahead, backward for a lookbehind.</summary>
    public Direction Direction { get; }

    public bool IsNegated { get; }
}

/// <summary>
/// SMT-LIB's Boolean operators. At the top of a term they go into the initial function; deeper down they are determinized.
/// </summary>
internal abstract class BooleanTerm : Term
{
    protected BooleanTerm(Term[] operands)
    {
        Operands = operands;
        MaxLength = Unbounded;
        foreach (var operand in operands)
        {
            Depth = Math.Max(Depth, operand.Depth + 1);
            Size = Saturate((long)Size + operand.Size);
            LooksAround |= operand.LooksAround;
        }
    }

    public Term[] Operands { get; }
}

internal sealed class IntersectionTerm(Term[] operands) : BooleanTerm(operands);

internal sealed class ComplementTerm(Term body) : BooleanTerm([body])
{
    public Term Body => Operands[0];
}
