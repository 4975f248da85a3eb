using Qzy.Syntax;

namespace Qzy;

/// <summary>How to solve, and how hard to try.</summary>
public sealed class SolverOptions
{
    internal const long DefaultBudget = 400_000_000;

    /// <summary>The engine to use. The default is <see cref="Engine.Auto"/>.</summary>
    public Engine Engine
    {
        get;
        set => field = value is >= Engine.Auto and <= Engine.Search
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "There is no such engine.");
    }

    /// <summary>
    /// The steps of work after which the answer is <see cref="Status.Unknown"/>. Steps are counted alike on every machine,
    /// so answers repeat. The default, 400 million, is worth several seconds.
    /// </summary>
    public long Budget
    {
        get;
        set => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "The budget must be positive.");
    } = DefaultBudget;

    /// <summary>The casing of I under which examples must hold; null for the current culture's. Proofs hold under all.</summary>
    internal Casing? Casing { get; set; }

    /// <summary>
    /// Whether an example that rests on a bound may be tried on the real Regex. Without that the answer is Unknown, and
    /// nothing depends on the clock or on the host's runtime.
    /// </summary>
    internal bool Replays { get; set; } = true;

    /// <summary>Called with the steps spent so far, about once in a million steps.</summary>
    internal Action<long>? Progress { get; set; }
}
