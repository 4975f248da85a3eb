using System.Runtime.CompilerServices;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>Turns formulas into a constraint for the solver, and its solution back into a valuation.</summary>
internal sealed class Lowering
{
    private readonly Dictionary<Formula, Constraint> lowered = new() { [Formula.True] = Constraint.True };
    private readonly Dictionary<Value, StringVariable> strings = [];
    private readonly Dictionary<Formula, BooleanVariable> booleans = [];
    private readonly Queue<Formula> pending = new();

    /// <summary>All that was added, and what is known of the strings in it from the way they were made.</summary>
    public Constraint Constraint { get; private set; } = Constraint.True;

    /// <summary>Whether some of it is about a string that is made from another.</summary>
    public bool HasPreimage { get; private set; }

    /// <summary>What a formula asks of one of its strings. Its other unknowns may have any values.</summary>
    public static Constraint About(Value text, StringVariable variable, Formula formula)
    {
        var lowering = new Lowering();
        lowering.strings[text] = variable;
        lowering.Add(formula);
        return lowering.Constraint;
    }

    public void Add(Formula formula)
    {
        pending.Enqueue(formula);
        while (pending.Count > 0)
            Constraint &= Lower(pending.Dequeue());
    }

    public Valuation ValuationOf(Solution solution) => new(
        strings.ToDictionary(pair => pair.Key, pair => solution[pair.Value]),
        [.. booleans.Where(pair => solution[pair.Value]).Select(pair => pair.Key)]);

    private Constraint Lower(Formula formula)
    {
        if (lowered.TryGetValue(formula, out var constraint))
            return constraint;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        HasPreimage |= formula is ValueFormula { Subject: DerivedText };
        return lowered[formula] = formula switch
        {
            Not not => !Lower(not.Operand),
            And both => Lower(both.Left) & Lower(both.Right),
            FreeBoolean => booleans[formula] = new BooleanVariable("condition"),
            LabelledFormula { Meaning: { } meaning } => Lower(meaning),
            ValueFormula { Subject: Unknown text, Question: TextQuestion question } => Lower(text, question),

            // To guess at its meaning could make a false proof.
            _ => throw new NotSupportedException($"The solver has no constraint for a {formula.GetType().Name}."),
        };
    }

    private Constraint Lower(Unknown text, TextQuestion question)
    {
        if (!strings.TryGetValue(text, out var variable))
        {
            strings[text] = variable = new StringVariable("text");
            pending.Enqueue(text.Invariant);
        }
        return question.MinLength is { } length ? variable.HasMinLength(length) : variable.IsIn(question.Language);
    }
}
