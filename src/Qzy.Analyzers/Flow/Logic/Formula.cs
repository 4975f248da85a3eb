using System.Runtime.CompilerServices;

namespace Qzy.Analyzers.Flow.Logic;

/// <summary>
/// A Boolean function of a member's values. Parts are shared, and compared by reference. Unlike the solver's
/// <see cref="Constraint"/>, a formula remembers where each part comes from, so that a conflict can be explained.
/// </summary>
internal abstract class Formula
{
    public static readonly Formula True = new Always();
    public static readonly Formula False = new Not(True);

    public static Formula Of(bool value) => value ? True : False;

    /// <summary>A condition of which nothing is known, except that it mostly holds. Guesses take it for true.</summary>
    public static Formula Likely() => !new FreeBoolean();

    public static Formula operator &(Formula left, Formula right)
    {
        if (left == False || right == True || left == right)
            return left;
        if (right == False || left == True)
            return right;
        return left.IsNegationOf(right) || right.IsNegationOf(left) ? False : new And(left, right);
    }

    public static Formula operator |(Formula left, Formula right) => left == right ? left : !(!left & !right);

    public static Formula operator !(Formula operand)
    {
        if (operand is Not not)
            return not.Operand;
        return operand == True ? False : new Not(operand);
    }

    public static Formula All(IEnumerable<Formula> formulas) => formulas.Aggregate(True, (all, one) => all & one);

    public static Formula Any(IEnumerable<Formula> formulas) => formulas.Aggregate(False, (any, one) => any | one);

    public static Formula If(Formula condition, Formula then, Formula otherwise) =>
        then == otherwise ? then : (condition & then) | (!condition & otherwise);

    /// <summary>
    /// Calls <paramref name="enter"/> once on each part, from left to right, and goes below it if that is true.
    /// </summary>
    public static void Visit(IEnumerable<Formula> formulas, Func<Formula, bool> enter)
    {
        var seen = new HashSet<Formula>();
        var pending = new Stack<Formula>(formulas.Reverse());
        while (pending.Count > 0)
        {
            var part = pending.Pop();
            if (!seen.Add(part) || !enter(part))
                continue;
            switch (part)
            {
                case And both:
                    pending.Push(both.Right);
                    pending.Push(both.Left);
                    break;
                case Not not:
                    pending.Push(not.Operand);
                    break;
                case LabelledFormula { Meaning: { } meaning }:
                    pending.Push(meaning);
                    break;
            }
        }
    }

    /// <summary>The formulas that this one joins by <c>&amp;</c>, from left to right. None of them is an <see cref="And"/>.</summary>
    public List<Formula> Conjuncts()
    {
        var conjuncts = new List<Formula>();
        Visit([this], part =>
        {
            if (part is not And)
                conjuncts.Add(part);
            return part is And;
        });
        return conjuncts;
    }

    /// <summary>The formula that says that this one has the given value.</summary>
    public Formula Is(bool value) => value ? this : !this;

    /// <summary>The formula under its <c>!</c>, if it has one.</summary>
    public Formula WithoutNot() => this is Not not ? not.Operand : this;

    /// <summary>Whether both are one formula, or negations of one.</summary>
    public bool IsSameAs(Formula other) => WithoutNot() == other.WithoutNot() && this is Not == other is Not;

    /// <summary>The value in three-valued logic, where null is "not known".</summary>
    /// <param name="valueOf">
    /// The value of a part. Null for one that is to be worked out from its meaning, or is not known.
    /// </param>
    /// <param name="known">The values found so far with the same <paramref name="valueOf"/>.</param>
    public bool? Evaluate(Func<Formula, bool?> valueOf, Dictionary<Formula, bool?> known)
    {
        if (this is Not not)
            return !not.Operand.Evaluate(valueOf, known);
        if (known.TryGetValue(this, out var value))
            return value;

        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (this is And both)
        {
            // A path's latest fact is on the right, and is the likeliest to fail.
            value = both.Right.Evaluate(valueOf, known);
            if (value != false)
                value &= both.Left.Evaluate(valueOf, known);
        }
        else
        {
            value = this == True ? true : valueOf(this) ?? (this as LabelledFormula)?.Meaning?.Evaluate(valueOf, known);
        }
        return known[this] = value;
    }

    private bool IsNegationOf(Formula other) => this is Not not && not.Operand == other;

    private sealed class Always : Formula;
}

internal sealed class Not(Formula operand) : Formula
{
    public Formula Operand => operand;
}

internal sealed class And(Formula left, Formula right) : Formula
{
    public Formula Left => left;
    public Formula Right => right;
}

/// <summary>A condition of which nothing is known, except that it is the same wherever this instance stands.</summary>
internal sealed class FreeBoolean : Formula
{
    /// <summary>Whether it asks what a null would be if it were there, as in <c>s?.Length > 0</c>, and so decides nothing.</summary>
    public bool IsMoot { get; init; }
}

/// <summary>A formula with a note of the value or the test that it comes from.</summary>
internal abstract class LabelledFormula(Formula? meaning) : Formula
{
    /// <summary>
    /// What it says without the note. Null for a question about an unknown string, which the solver answers.
    /// </summary>
    public Formula? Meaning => meaning;

    /// <summary>The same note on another formula.</summary>
    public abstract LabelledFormula WithMeaning(Formula other);
}
