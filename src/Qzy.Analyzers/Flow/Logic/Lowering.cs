using System.Runtime.CompilerServices;

namespace Qzy.Analyzers.Flow;

/// <summary>Turns formulas into a constraint for the solver, and its solution back into a model.</summary>
internal sealed class Lowering
{
    private readonly Dictionary<Formula, Constraint> lowered = [];
    private readonly Dictionary<Value, StringVariable> strings = [];
    private readonly Queue<Formula> pending = new();

    /// <summary>All that was added, and what is known of the strings in it from the way they were made.</summary>
    public Constraint Constraint { get; private set; } = Constraint.True;

    /// <summary>Whether some of it is about a string that is made from another.</summary>
    public bool HasPreimage { get; private set; }

    public void Add(Formula formula)
    {
        for (pending.Enqueue(formula); pending.Count > 0;)
            Constraint &= Lower(pending.Dequeue());
    }

    public Model ModelOf(Solution solution) => new(
        strings.ToDictionary(pair => pair.Key, pair => solution[pair.Value]),
        [.. lowered.Where(pair => pair is { Key: FreeBoolean, Value: BooleanVariable free } && solution[free]).Select(pair => pair.Key)]);

    private Constraint Lower(Formula formula)
    {
        if (lowered.TryGetValue(formula, out var constraint))
            return constraint;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        HasPreimage |= formula is Fact { Subject: DerivedText };
        return lowered[formula] = formula switch
        {
            Not not => !Lower(not.Operand),
            And both => Lower(both.Left) & Lower(both.Right),
            FreeBoolean => new BooleanVariable("condition"),
            Labelled { Meaning: { } meaning } => Lower(meaning),
            Fact { Question: TextQuestion { MinLength: { } length } } fact => VariableOf(fact.Subject).HasMinLength(length),
            Fact { Question: TextQuestion question } fact => VariableOf(fact.Subject).IsIn(question.Language),
            _ => Constraint.True,
        };
    }

    private StringVariable VariableOf(Value unknown)
    {
        if (strings.TryGetValue(unknown, out var variable))
            return variable;
        pending.Enqueue(((Unknown)unknown).Invariant);
        return strings[unknown] = new StringVariable("text");
    }
}
