namespace Qzy;

/// <summary>The solver's three answers.</summary>
public enum Status
{
    /// <summary>Not decided. <see cref="Solution.Reason"/> says why.</summary>
    Unknown,

    /// <summary>The constraint can hold, and the <see cref="Solution"/> has an example.</summary>
    Satisfiable,

    /// <summary>It is proved that the constraint never holds.</summary>
    Unsatisfiable,
}
