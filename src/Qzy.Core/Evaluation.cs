namespace Qzy;

/// <summary>Works out whether a constraint holds for given values, in three-valued logic.</summary>
internal static class Evaluation
{
    /// <param name="root">The constraint.</param>
    /// <param name="values">The values of its variables.</param>
    /// <param name="isMember">Whether a membership holds, or null if that is not known.</param>
    /// <returns>Null if it turns on a membership that is not known.</returns>
    public static bool? Of(Constraint root, Assignment values, Func<Constraint.Membership, bool?> isMember)
    {
        var known = new Dictionary<Constraint, bool?>();
        var pending = new Stack<Constraint>();
        for (pending.Push(root); pending.Count > 0;)
        {
            var constraint = pending.Peek();
            if (constraint.FirstOperandNotIn(known) is { } operand)
            {
                pending.Push(operand);
                continue;
            }

            known[pending.Pop()] = constraint switch
            {
                Constraint.Negation negation => !known[negation.Operand],
                Constraint.Conjunction both => known[both.Left] & known[both.Right],
                Constraint.Membership test => isMember(test),
                Constraint.MinimumLength test => values[test.Variable].Length >= test.Length,
                BooleanVariable variable => values[variable],
                _ => true,
            };
        }
        return known[root];
    }
}
