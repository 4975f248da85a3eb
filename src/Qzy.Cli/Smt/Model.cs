using Qzy.Automata;

namespace Qzy.Cli.Smt;

/// <summary>The example of a <c>check-sat</c>, as SMT-LIB sees it.</summary>
/// <param name="example">The example.</param>
/// <param name="decide">Solves a formula that has none of the script's variables.</param>
internal sealed class Model(Solution example, Func<Constraint, Solution> decide)
{
    /// <summary>A value without variables, in SMT-LIB's spelling.</summary>
    public static string Write(Value constant) => constant.Sort switch
    {
        Sort.Bool => constant.Formula == Constraint.True ? "true" : "false",
        Sort.Int => constant.Number < 0 ? $"(- {-constant.Number})" : $"{constant.Number}",
        Sort.String => Literals.Write(constant.Literal),
        _ => throw constant.Error("a term of sort RegLan has no value to print"),
    };

    /// <summary>The lines of the answer to <c>get-model</c>.</summary>
    public static IEnumerable<string> Definitions(List<(string Name, Value Value)> declared, Solution example)
    {
        yield return "(";
        foreach (var (name, variable) in declared)
        {
            var value = variable.Payload is StringVariable text
                ? Value.Of(example.Characters(text))
                : Value.Of(example[(BooleanVariable)variable.Payload!]);
            yield return $"  (define-fun {Literals.WriteSymbol(name)} () {value.Sort} {Write(value)})";
        }
        yield return ")";
    }

    /// <summary>What the value comes to when each variable is as in the example.</summary>
    public Value Substitute(Value value) => (value.Sort, value.Payload) switch
    {
        (Sort.String, StringVariable variable) => Value.Of(example.Characters(variable)),
        (Sort.Int, StringVariable variable) => Value.Integer(example.Characters(variable).Length),
        (Sort.Bool, Constraint formula) => Value.Of(Holds(formula, value)),
        _ => value,
    };

    /// <summary>Makes a constant of what a function gives for constants, where reading has left that to the solver.</summary>
    public Value Settle(Value result)
    {
        if (result.Payload is not Constraint formula || formula == Constraint.True || formula == Constraint.False)
            return result;

        var solution = decide(formula);
        return solution.Reason is { } reason ? throw Undecided(result, reason) : Value.Of(solution.Status == Status.Satisfiable);
    }

    private static SmtException Undecided(Value written, string reason) => written.Error($"its value was not decided: {reason}");

    private bool Holds(Constraint formula, Value written)
    {
        var budget = new Budget(SolverOptions.DefaultBudget);
        try
        {
            return Evaluation.Of(formula, example.Example, IsMember) == true;
        }
        catch (Exception limit) when (limit is LimitException or InsufficientExecutionStackException)
        {
            throw Undecided(written, limit is LimitException ? limit.Message : Limits.StackReason);
        }

        bool? IsMember(Constraint.Membership test) =>
            new TermMatcher(example.Characters(test.Variable), budget).Matches(test.Language.Under(default).Upper);
    }
}
