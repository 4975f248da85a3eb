namespace Qzy;

/// <summary>
/// A Boolean combination of tests on strings. Start from a <see cref="StringVariable"/> or a <see cref="BooleanVariable"/>,
/// and combine with <c>&amp;</c>, <c>|</c> and <c>!</c>. Constraints are immutable, and may be shared between threads.
/// </summary>
public abstract class Constraint
{
    private protected Constraint()
    {
    }

    /// <summary>The constraint that always holds.</summary>
    public static Constraint True { get; } = new Constant();

    /// <summary>The constraint that never holds.</summary>
    public static Constraint False { get; } = new Negation(True);

    /// <summary>Both constraints hold.</summary>
    public static Constraint operator &(Constraint left, Constraint right)
    {
        Require.NotNull(left);
        Require.NotNull(right);
        return left == False || right == True || left == right ? left
            : right == False || left == True ? right
            : new Conjunction(left, right);
    }

    /// <summary>At least one of the constraints holds.</summary>
    public static Constraint operator |(Constraint left, Constraint right) => !(!Require.NotNull(left) & !Require.NotNull(right));

    /// <summary>The constraint does not hold.</summary>
    public static Constraint operator !(Constraint operand) =>
        Require.NotNull(operand) is Negation negation ? negation.Operand : operand == True ? False : new Negation(operand);

    /// <summary>Every one of the constraints holds. With none, that is <see cref="True"/>.</summary>
    public static Constraint All(IEnumerable<Constraint> constraints) =>
        Require.NotNull(constraints).Aggregate(True, (all, one) => all & one);

    /// <summary>At least one of the constraints holds. With none, that is <see cref="False"/>.</summary>
    public static Constraint Any(IEnumerable<Constraint> constraints) =>
        Require.NotNull(constraints).Aggregate(False, (any, one) => any | one);

    /// <summary>
    /// What a walk must visit before this. Constraints form a graph that may be very deep, so walks keep their own stack.
    /// </summary>
    internal Constraint? FirstOperandNotIn<T>(Dictionary<Constraint, T> visited) => this switch
    {
        Negation negation when !visited.ContainsKey(negation.Operand) => negation.Operand,
        Conjunction both when !visited.ContainsKey(both.Left) => both.Left,
        Conjunction both when !visited.ContainsKey(both.Right) => both.Right,
        _ => null,
    };

    /// <summary>Calls the visitor's method for this kind of constraint.</summary>
    internal abstract T Accept<T>(IConstraintVisitor<T> visitor);

    // The kinds of constraint, besides BooleanVariable.
    internal sealed class Constant : Constraint
    {
        internal override T Accept<T>(IConstraintVisitor<T> visitor) => visitor.VisitTrue();
    }

    internal sealed class Negation(Constraint operand) : Constraint
    {
        public readonly Constraint Operand = operand;

        internal override T Accept<T>(IConstraintVisitor<T> visitor) => visitor.Visit(this);
    }

    internal sealed class Conjunction(Constraint left, Constraint right) : Constraint
    {
        public readonly Constraint Left = left;
        public readonly Constraint Right = right;

        internal override T Accept<T>(IConstraintVisitor<T> visitor) => visitor.Visit(this);
    }

    internal sealed class Membership(StringVariable variable, Language language) : Constraint
    {
        public readonly StringVariable Variable = variable;
        public readonly Language Language = language;

        internal override T Accept<T>(IConstraintVisitor<T> visitor) => visitor.Visit(this);
    }

    internal sealed class MinimumLength(StringVariable variable, int length) : Constraint
    {
        public StringVariable Variable { get; } = variable;
        public int Length { get; } = length;

        internal override T Accept<T>(IConstraintVisitor<T> visitor) => visitor.Visit(this);
    }

    /// <summary>At least one part is a variable, and no literal is empty or next to another.</summary>
    internal sealed class Equation(StringVariable whole, StringPart[] parts) : Constraint
    {
        public StringVariable Whole { get; } = whole;
        public StringPart[] Parts { get; } = parts;

        internal override T Accept<T>(IConstraintVisitor<T> visitor) => visitor.Visit(this);
    }
}
