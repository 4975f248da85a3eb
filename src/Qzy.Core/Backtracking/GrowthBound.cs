namespace Qzy.Backtracking;

/// <summary>A growth that is proved not to be exceeded.</summary>
/// <param name="Degree">The degree of a polynomial, or null if the growth may be exponential.</param>
internal readonly record struct GrowthBound(int? Degree)
{
    public static readonly GrowthBound None = new(null);

    /// <summary>A polynomial whose degree was not worked out.</summary>
    public static readonly GrowthBound Polynomial = new(int.MaxValue - 1);

    public bool IsLinear => Degree <= 1;

    /// <param name="degree">A degree, or <see cref="int.MaxValue"/> for exponential growth.</param>
    public bool IsBelow(int degree) => Degree < degree;
}
