namespace Qzy.Cli;

/// <summary>How the strings that a new pattern accepts relate to those of an old one. The names, in lower case, are output.</summary>
internal enum Relation
{
    Unknown,
    Equal,
    Wider,
    Narrower,
    Overlapping,
    Disjoint,
}

/// <summary>A relation, with the strings that show it. One that does not exist, or was not found, is null.</summary>
/// <param name="Relation">The relation.</param>
/// <param name="OnlyOld">A string that only the old pattern accepts.</param>
/// <param name="OnlyNew">A string that only the new one accepts.</param>
/// <param name="Both">A string that both accept, if each also has its own.</param>
/// <param name="Reason">Why the relation is unknown, if it is.</param>
internal sealed record Comparison(Relation Relation, string? OnlyOld, string? OnlyNew, string? Both, string? Reason)
{
    public static readonly Comparison Equal = new(Relation.Equal, null, null, null, null);

    public string RelationName => Relation.ToString().ToLowerInvariant();

    public static Comparison Unknown(string reason) => new(Relation.Unknown, null, null, null, reason);

    /// <param name="before">That the old pattern accepts the text.</param>
    /// <param name="after">That the new one does.</param>
    /// <param name="text">The string that both are about.</param>
    /// <param name="solve">Answers a question.</param>
    public static Comparison Of(Constraint before, Constraint after, StringVariable text, Func<Constraint, Solution> solve)
    {
        var (lost, gained) = (solve(before & !after), solve(after & !before));
        var common = lost.Status == Status.Satisfiable && gained.Status == Status.Satisfiable ? solve(before & after) : null;
        var relation = (lost.Status, gained.Status, common?.Status) switch
        {
            (Status.Unsatisfiable, Status.Unsatisfiable, _) => Relation.Equal,
            (Status.Unsatisfiable, Status.Satisfiable, _) => Relation.Wider,
            (Status.Satisfiable, Status.Unsatisfiable, _) => Relation.Narrower,
            (_, _, Status.Satisfiable) => Relation.Overlapping,
            (_, _, Status.Unsatisfiable) => Relation.Disjoint,
            _ => Relation.Unknown,
        };
        return new Comparison(relation, Example(lost), Example(gained), Example(common), lost.Reason ?? gained.Reason ?? common?.Reason);

        string? Example(Solution? solution) => solution?.Status == Status.Satisfiable ? solution[text] : null;
    }
}
