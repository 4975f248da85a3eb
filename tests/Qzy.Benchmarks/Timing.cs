using System.Diagnostics;
using System.Runtime;

namespace Qzy.Benchmarks;

/// <summary>An answer, and the milliseconds that it took. An Unknown answer of a peer is its time-out.</summary>
internal sealed record Timing(Status Status, double Milliseconds)
{
    public static readonly TimeSpan Limit = TimeSpan.FromSeconds(5);

    private const int MaxRepeats = 7;

    /// <summary>A case is not repeated once it has taken this long in all: noise matters little by then.</summary>
    private const double RepeatMilliseconds = 60;

    /// <summary>Warm-up ends once .NET has compiled nothing for this long, so a JVM gets at least this much.</summary>
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan MaxWarmUpTime = TimeSpan.FromSeconds(6);

    public bool IsDecided => Status != Status.Unknown;

    /// <summary>The median of some runs.</summary>
    public static Timing Repeat(Func<Timing> run)
    {
        List<Timing> runs = [run()];
        while (runs.Count < MaxRepeats && runs[^1].IsDecided && runs.Sum(one => one.Milliseconds) < RepeatMilliseconds)
            runs.Add(run());
        return runs.OrderBy(one => one.Milliseconds).ElementAt((runs.Count - 1) / 2);
    }

    /// <summary>One run of our solver, with no pattern cached. It is stopped at the limit, as the peers are.</summary>
    public static Timing OfOurs(Func<CancellationToken, Status> solve, TimeSpan? limit = null)
    {
        PatternCache.Clear();
        using var deadline = new CancellationTokenSource(limit ?? Limit);
        var started = Stopwatch.GetTimestamp();
        Status status;
        try
        {
            status = solve(deadline.Token);
        }
        catch (OperationCanceledException)
        {
            status = Status.Unknown;
        }
        return new Timing(status, Stopwatch.GetElapsedTime(started).TotalMilliseconds);
    }

    public static void WarmUp<T>(IReadOnlyList<T> cases, Func<T, Timing> run)
    {
        var (clock, quiet, compiled) = (Stopwatch.StartNew(), Stopwatch.StartNew(), 0L);
        var pending = new Queue<T>(cases);
        while (quiet.Elapsed < QuietTime && clock.Elapsed < MaxWarmUpTime && pending.TryDequeue(out var one))
        {
            // A slow case would take the time in which the others become hot.
            if (run(one).Milliseconds < RepeatMilliseconds || pending.Count == 0)
                pending.Enqueue(one);
            if (compiled != (compiled = JitInfo.GetCompiledMethodCount()))
                quiet.Restart();
        }
    }

    public static double Percentile(IEnumerable<Timing> timings, double share)
    {
        var sorted = timings.Select(timing => timing.Milliseconds).Order().ToList();
        return sorted[(int)Math.Ceiling(share * sorted.Count) - 1];
    }

    public static double Median(IEnumerable<Timing> timings) => Percentile(timings, 0.5);

    /// <summary>Three significant digits or so.</summary>
    public static string Figure(double value) =>
        value switch { >= 100 => $"{value:N0}", >= 10 => $"{value:0.0}", >= 0.1 => $"{value:0.00}", _ => $"{value:0.000}" };

    public override string ToString() => IsDecided ? $"{Figure(Milliseconds)} ms" : $"undecided after {Figure(Milliseconds)} ms";
}
