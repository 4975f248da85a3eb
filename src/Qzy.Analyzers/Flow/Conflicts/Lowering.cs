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
    private readonly List<Formula> added = [];
    private readonly Queue<ConcatenatedText> withoutEquation = new();
    private readonly List<StandIn> standIns = [];

    /// <summary>All that was added, and what is known of the strings in it from the way they were made.</summary>
    public Constraint Constraint { get; private set; } = Constraint.True;

    /// <summary>Whether some of it is about a string that is made from another.</summary>
    public bool HasPreimage { get; private set; }

    /// <summary>Whether some of it is about a concatenation, which is just any string of its shape until it has its equation.</summary>
    public bool HasConcatenation { get; private set; }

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
        LowerPending();
    }

    /// <summary>Says of each concatenation so far what it is made of. Its parts may bring in more of them.</summary>
    public void AddEquations()
    {
        do
        {
            while (withoutEquation.Count > 0)
                AddEquation(withoutEquation.Dequeue());
            foreach (var standIn in standIns)
                standIn.NewTies(added).ForEach(Add);
        }
        while (withoutEquation.Count > 0);
    }

    public Valuation ValuationOf(Solution solution) => new(
        strings.ToDictionary(pair => pair.Key, pair => solution[pair.Value]),
        [.. booleans.Where(pair => solution[pair.Value]).Select(pair => pair.Key)]);

    private void LowerPending()
    {
        while (pending.Count > 0)
        {
            added.Add(pending.Peek());
            Constraint &= Lower(pending.Dequeue());
        }
    }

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

    private Constraint Lower(Unknown text, TextQuestion question) =>
        question.MinLength is { } length ? VariableOf(text).HasMinLength(length) : VariableOf(text).IsIn(question.Language);

    private StringVariable VariableOf(Unknown text)
    {
        if (strings.TryGetValue(text, out var variable))
            return variable;
        pending.Enqueue(text.Invariant);
        if (text is ConcatenatedText whole)
        {
            withoutEquation.Enqueue(whole);
            HasConcatenation = true;
        }
        return strings[text] = new StringVariable("text");
    }

    private void AddEquation(ConcatenatedText whole)
    {
        Constraint &= VariableOf(whole).IsConcatenationOf([.. whole.Parts.Select(part => PartOfEquation(part, whole))]);
        LowerPending();
    }

    private StringPart PartOfEquation(Value part, ConcatenatedText whole)
    {
        if (part is Constant constant)
            return constant.Text ?? "";
        if (part is Unknown text)
            return VariableOf(text);
        var standIn = new StandIn(part, whole);
        standIns.Add(standIn);
        return VariableOf(standIn.Text);
    }
}
