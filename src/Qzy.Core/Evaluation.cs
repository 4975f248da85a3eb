namespace Qzy;

/// <summary>Works out whether a constraint holds for given values, in three-valued logic.</summary>
internal sealed class Evaluation : IConstraintVisitor<bool?>
{
    private readonly Dictionary<Constraint, bool?> known = [];
    private readonly Assignment values;
    private readonly Func<Constraint.Membership, bool?> isMember;

    private Evaluation(Assignment values, Func<Constraint.Membership, bool?> isMember)
    {
        this.values = values;
        this.isMember = isMember;
    }

    /// <param name="root">The constraint.</param>
    /// <param name="values">The values of its variables.</param>
    /// <param name="isMember">Whether a membership holds, or null if that is not known.</param>
    /// <returns>Null if it turns on a membership that is not known.</returns>
    public static bool? Of(Constraint root, Assignment values, Func<Constraint.Membership, bool?> isMember) =>
        new Evaluation(values, isMember).Evaluate(root);

    public bool? VisitTrue() => true;

    public bool? Visit(Constraint.Negation negation) => !known[negation.Operand];

    public bool? Visit(Constraint.Conjunction both) => known[both.Left] & known[both.Right];

    public bool? Visit(Constraint.Membership test) => isMember(test);

    public bool? Visit(Constraint.MinimumLength test) => values[test.Variable].Length >= test.Length;

    public bool? Visit(Constraint.Equation equation) =>
        values[equation.Whole].SequenceEqual(equation.Parts.SelectMany(part => part.Literal ?? values[part.Variable!]));

    public bool? Visit(BooleanVariable variable) => values[variable];

    private bool? Evaluate(Constraint root)
    {
        var pending = new Stack<Constraint>();
        for (pending.Push(root); pending.Count > 0;)
        {
            var constraint = pending.Peek();
            if (constraint.FirstOperandNotIn(known) is { } operand)
                pending.Push(operand);
            else
                known[pending.Pop()] = constraint.Accept(this);
        }
        return known[root];
    }
}
