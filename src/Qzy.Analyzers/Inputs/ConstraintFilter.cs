using Qzy.Analyzers.Solving;
using Qzy.Automata;
using Qzy.Backtracking;
using Qzy.Syntax;

namespace Qzy.Analyzers.Inputs;

/// <summary>The strings up to some length that meet a constraint.</summary>
internal sealed class ConstraintFilter(BudgetedSolver solver) : IInputFilter
{
    private readonly StringVariable text = new("input");

    /// <summary>Null if there is no bound.</summary>
    public int? MaxLength { get; init; }

    public CharSet Characters { get; init; } = CharSet.CodeUnits;

    /// <summary>Null if any string will do.</summary>
    public Func<StringVariable, Constraint>? IsMetBy { get; init; }

    public bool Admits(string input)
    {
        if (input.Length > MaxLength || !input.All(character => Characters.Contains(character)))
            return false;
        return IsMetBy is null || solver.Try(text.IsEqualTo(input) & IsMetBy(text)).Status != Status.Unsatisfiable;
    }

    public string? Find(Language language)
    {
        var isShortEnough = MaxLength is { } most ? text.HasMaxLength(most) : Constraint.True;
        var isSpelt = Characters.Equals(CharSet.CodeUnits) ? Constraint.True : text.IsIn(Term.Star(Term.Character(Characters)));
        var solution = solver.Try(text.IsIn(language) & isShortEnough & isSpelt & (IsMetBy?.Invoke(text) ?? Constraint.True));
        return solution.Status == Status.Satisfiable ? solution[text] : null;
    }
}
