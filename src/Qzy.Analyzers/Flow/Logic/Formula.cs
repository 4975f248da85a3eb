using System.Runtime.CompilerServices;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// A Boolean function of a member's values, shared as a DAG. Unlike the solver's <see cref="Constraint"/>, it remembers which test
/// and which value each part comes from, so that a conflict can be explained.
/// </summary>
internal abstract class Formula
{
    public static readonly Formula True = new Always();
    public static readonly Formula False = new Not(True);

    public static Formula Of(bool value) => value ? True : False;

    public static Formula operator &(Formula left, Formula right) =>
        left == False || right == True || left == right ? left
        : right == False || left == True ? right
        : (left as Not)?.Operand == right || (right as Not)?.Operand == left ? False
        : new And(left, right);

    public static Formula operator |(Formula left, Formula right) => left == right ? left : !(!left & !right);

    public static Formula operator !(Formula operand) => operand is Not not ? not.Operand : operand == True ? False : new Not(operand);

    public static Formula If(Formula condition, Formula then, Formula otherwise) =>
        then == otherwise ? then : (condition & then) | (!condition & otherwise);

    /// <summary>The formula that this one has the given value.</summary>
    public Formula Is(bool value) => value ? this : !this;

    /// <summary>Calls <paramref name="enter"/> once on each part, from left to right, and goes below those for which it is true.</summary>
    public void Visit(Func<Formula, bool> enter)
    {
        var seen = new HashSet<Formula>();
        var pending = new Stack<Formula>();
        for (pending.Push(this); pending.Count > 0;)
        {
            var part = pending.Pop();
            if (!seen.Add(part) || !enter(part))
                continue;
            if (part is And both)
            {
                pending.Push(both.Right);
                pending.Push(both.Left);
            }
            else if (((part as Not)?.Operand ?? (part as Labelled)?.Meaning) is { } below)
            {
                pending.Push(below);
            }
        }
    }

    /// <summary>The value in three-valued logic.</summary>
    /// <param name="leaf">The value of a part. Null for one that is to be worked out from its meaning, or is not known.</param>
    /// <param name="known">The values found so far with the same <paramref name="leaf"/>.</param>
    public bool? Evaluate(Func<Formula, bool?> leaf, Dictionary<Formula, bool?> known)
    {
        if (this is Not not)
            return !not.Operand.Evaluate(leaf, known);
        if (known.TryGetValue(this, out var value))
            return value;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return known[this] = this switch
        {
            Always => true,
            And both => both.Right.Evaluate(leaf, known) is var right && right == false ? false : right & both.Left.Evaluate(leaf, known),
            _ => leaf(this) ?? (this as Labelled)?.Meaning?.Evaluate(leaf, known),
        };
    }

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
internal sealed class FreeBoolean : Formula;

/// <summary>A formula with a note of where it comes from.</summary>
internal abstract class Labelled(Formula? meaning) : Formula
{
    public Formula? Meaning => meaning;
}

/// <summary>
/// The answer of a value to a question. It has no meaning where the value is an unknown string, which the solver chooses.
/// </summary>
internal sealed class Fact(Value subject, Question question, Formula? meaning) : Labelled(meaning)
{
    public Value Subject => subject;
    public Question Question => question;
}

/// <summary>What a test in the source shows: its result, or something without which it would have thrown.</summary>
internal sealed class Guard(Test test, Formula meaning, bool isResult) : Labelled(meaning)
{
    public Test Test => test;
    public bool IsResult => isResult;

    public Guard With(Formula other) => new(test, other, isResult);
}
