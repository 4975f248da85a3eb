using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Validators;

/// <summary>A bound on the length that the other requirements of a conflict cannot meet.</summary>
/// <param name="Bound">The bound.</param>
/// <param name="Nearest">Of the values that the others accept, one whose length comes nearest to it.</param>
/// <param name="AllowsFinalNewline">
/// Whether they also accept a longer one, through the newline that <c>$</c> lets pass.
/// </param>
internal sealed record WrongBound(Requirement Bound, string Nearest, bool AllowsFinalNewline = false);

/// <summary>Requirements that no value but the empty one meets together, and of which none can be left out.</summary>
internal sealed class ValidatorConflict
{
    private readonly StringVariable value = new("value");
    private readonly BudgetedSolver solver;

    private ValidatorConflict(BudgetedSolver solver) => this.solver = solver;

    /// <summary>In the order of the source.</summary>
    public List<Requirement> Requirements { get; private set; } = [];

    /// <summary>Null unless a conflict is proved.</summary>
    public static ValidatorConflict? Among(List<Requirement> requirements, BudgetedSolver solver)
    {
        // Most validators are Required and a length, which takes no solver.
        var boundsCross = requirements.Max(one => one.MinLength) > requirements.Min(one => one.MaxLength);
        if (requirements.TrueForAll(one => one.IsSimple) && !boundsCross)
            return null;

        var conflict = new ValidatorConflict(solver);
        if (!solver.Refutes(conflict.Meets(requirements)))
            return null;
        conflict.Requirements = SmallestConflict.Among(requirements, some => solver.Refutes(conflict.Meets(some)));
        return conflict;
    }

    /// <summary>A value that really passes some of the requirements.</summary>
    public string? ExampleOf(List<Requirement> some) => some.TrueForAll(one => one.IsExact) ? solver.Example(Meets(some), value) : null;

    /// <summary>A value in which a pattern finds a match somewhere.</summary>
    public string? ExampleOfSearch(PatternCheck check) =>
        solver.Example(value.IsIn(check.Regex.Pattern.Search) & value.HasMinLength(1), value);

    /// <summary>
    /// Whether a pattern is part of the conflict, and the conflict may end if it accepted these strings.
    /// </summary>
    public bool MayEndIfPatternAccepts(Language strings)
    {
        var others = Requirements.FindAll(one => one.Pattern is null);
        return others.Count < Requirements.Count && !solver.Refutes(Meets(others) & value.IsIn(strings));
    }

    /// <summary>Null unless the conflict has just one bound, and the nearest length to it is found.</summary>
    public WrongBound? FindWrongBound()
    {
        if (Requirements.FindAll(one => one.IsBound) is not [var bound] || !Requirements.TrueForAll(one => one.IsExact))
            return null;
        var rest = Meets(Requirements.FindAll(one => one != bound));
        if (bound.MaxLength is { } most)
            return Nearest(rest, most) is { } shortest ? new WrongBound(bound, shortest) : null;

        // The newline that $ lets through is not what the author counts.
        var least = bound.MinLength!.Value;
        if ((Nearest(rest & !value.EndsWith("\n"), least) ?? Nearest(rest, least)) is not { } longest)
            return null;
        return new WrongBound(
            bound, longest, AllowsFinalNewline: !solver.Refutes(rest & value.HasMinLength(longest.Length + 1)));
    }

    private Constraint Meets(List<Requirement> some) =>
        Constraint.All(some.Select(one => one.IsMetBy(value))) & value.HasMinLength(1);

    /// <summary>The value whose length is nearest to one that is out of reach, found by bisection.</summary>
    private string? Nearest(Constraint constraint, int outOfReach)
    {
        var best = solver.Example(constraint, value);
        while (best is not null && Math.Abs(best.Length - outOfReach) > 1)
        {
            var middle = outOfReach + ((best.Length - outOfReach) / 2);
            var isNearer = best.Length > outOfReach ? value.HasMaxLength(middle) : value.HasMinLength(middle);
            var solution = solver.Solve(constraint & isNearer);
            if (solution.Status == Status.Unsatisfiable)
                outOfReach = middle;
            else
                best = solution.Status == Status.Satisfiable ? solution[value] : null;
        }
        return best;
    }
}
