using System.Diagnostics;
using System.Text.RegularExpressions;
using Qzy.Backtracking;

namespace Qzy.Benchmarks.Backtracking;

/// <summary>Runs the real <see cref="Regex"/> on a slow input, under a time-out.</summary>
internal sealed class Replayer(string pattern, RegexOptions options)
{
    private const int LimitMilliseconds = 100;
    private const int SlowMilliseconds = 25;
    private const int MaxLength = 1_000_000;

    private readonly Regex regex = new(pattern, options, TimeSpan.FromMilliseconds(LimitMilliseconds));

    /// <summary>Whether the input, as a message shows it, runs into the time-out.</summary>
    public bool TimesOut(Blowup blowup) => Milliseconds(blowup.Input, blowup.Repeats) >= LimitMilliseconds;

    /// <summary>Whether 8 more repeats take 30 times as long, from the first that take a millisecond, which are at most 40.</summary>
    public bool IsExponential(PumpedInput input)
    {
        var repeats = Enumerable.Range(1, 40).FirstOrDefault(repeats => Milliseconds(input, repeats) >= 1);
        return repeats > 0 && Milliseconds(input, repeats + 8) >= Math.Min(LimitMilliseconds, 30 * Milliseconds(input, repeats));
    }

    /// <summary>Whether the repeats can be doubled until the input is slow, and that last doubling at least triples the time.</summary>
    public bool IsSuperlinear(PumpedInput input)
    {
        var before = 0.0;
        for (var repeats = 10; repeats < MaxLength && input.Repeated(repeats).Length < MaxLength; repeats *= 2)
        {
            var time = Milliseconds(input, repeats);
            if (time >= SlowMilliseconds)
                return time >= 3 * before;
            before = time;
        }
        return false;
    }

    /// <summary>The faster of two runs, since the first may compile, and either may be interrupted. A time-out is not run again.</summary>
    private double Milliseconds(PumpedInput input, int repeats)
    {
        var text = input.Repeated(repeats);
        return Run() is var first and < LimitMilliseconds ? Math.Min(first, Run()) : LimitMilliseconds;

        double Run()
        {
            var started = Stopwatch.GetTimestamp();
            try
            {
                regex.IsMatch(text);
                return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
            }
            catch (RegexMatchTimeoutException)
            {
                return LimitMilliseconds;
            }
        }
    }
}
