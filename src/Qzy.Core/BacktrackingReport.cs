using Qzy.Backtracking;

namespace Qzy;

/// <summary>How slow a pattern can be, and on what input.</summary>
public sealed class BacktrackingReport
{
    internal static readonly BacktrackingReport Linear = new(Growth.Linear, new GrowthBound(1), blowup: null, reason: null);

    private BacktrackingReport(Growth growth, GrowthBound bound, Blowup? blowup, string? reason)
    {
        Growth = growth;
        Bound = bound;
        Blowup = blowup;
        Reason = reason;
    }

    /// <summary>The worst growth that an input was found for. <see cref="Growth.Linear"/> is a proof.</summary>
    public Growth Growth { get; }

    /// <summary>The degree of a polynomial: 2 is quadratic. It is 1 for a linear pattern, and otherwise 0.</summary>
    public int Degree => Growth == Growth.Linear ? 1 : Blowup?.Degree ?? 0;

    /// <summary>Why the growth is <see cref="Growth.Unknown"/>, and otherwise null.</summary>
    public string? Reason { get; }

    /// <summary>What no input exceeds. It is above the growth where a worse candidate was not confirmed.</summary>
    internal GrowthBound Bound { get; }

    /// <summary>Null unless the growth is polynomial or exponential.</summary>
    internal Blowup? Blowup { get; }

    /// <summary>An input that shows the growth, or null if the growth is linear or unknown.</summary>
    /// <param name="repeats">How often each of its repeated parts is repeated.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="repeats"/> is negative.</exception>
    public string? SlowInput(int repeats) => repeats >= 0
        ? Blowup?.Input.Repeated(repeats)
        : throw new ArgumentOutOfRangeException(nameof(repeats), repeats, "The number of repeats cannot be negative.");

    internal static BacktrackingReport Unknown(string reason, GrowthBound bound) => new(Growth.Unknown, bound, blowup: null, reason);

    internal static BacktrackingReport Of(Blowup blowup, GrowthBound bound) =>
        new(blowup.IsExponential ? Growth.Exponential : Growth.Polynomial, bound, blowup, reason: null);
}
