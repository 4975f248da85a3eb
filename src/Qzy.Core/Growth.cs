namespace Qzy;

/// <summary>How the time that a match takes grows with the length of the input, at worst.</summary>
public enum Growth
{
    /// <summary>No slow input was found, but one may exist.</summary>
    Unknown,

    /// <summary>No input makes the matcher go over the same text more than a fixed number of times.</summary>
    Linear,

    /// <summary>Some input takes time that grows as a power of its length. See <see cref="BacktrackingReport.Degree"/>.</summary>
    Polynomial,

    /// <summary>Some input takes time that multiplies with every few characters.</summary>
    Exponential,
}
