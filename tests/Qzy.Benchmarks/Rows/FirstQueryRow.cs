using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Qzy.Benchmarks.Rows;

/// <summary>What a command-line build pays: loading the solver, and compiling it just in time.</summary>
internal static class FirstQueryRow
{
    /// <summary>The argument with which this program starts itself.</summary>
    public const string ChildArgument = "--first-query";

    private const int Processes = 9;

    public static Row Measure(Bench bench)
    {
        var runs = Enumerable.Range(0, Processes).Select(_ =>
        {
            using var child = Process.Start(
                new ProcessStartInfo("dotnet", [typeof(Bench).Assembly.Location, ChildArgument]) { RedirectStandardOutput = true })!;
            var words = child.StandardOutput.ReadToEnd().Split(' ');
            bench.Check(
                "the first query", "Qzy", words[0] == bool.TrueString ? Status.Satisfiable : Status.Unsatisfiable, Status.Satisfiable);
            return new Timing(Status.Satisfiable, double.Parse(words[1], CultureInfo.InvariantCulture));
        });
        var median = Timing.Median(runs);
        return new Row("The first query of a new process", $"{Timing.Figure(median)} ms");
    }

    public static int RunInChild()
    {
        var started = Stopwatch.GetTimestamp();
        var found = Solve();
        var elapsed = Stopwatch.GetElapsedTime(started);
        Console.Write(FormattableString.Invariant($"{found} {elapsed.TotalMilliseconds}"));
        return 0;
    }

    /// <remarks>Not inlined, so that the solver's assembly loads on the clock.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Solve()
    {
        var x = new StringVariable("x");
        var solution = Solver.Solve(x.Matches(@"^\w+@\w+\.\w+$") & !x.Matches(@"\.edu$"));
        return solution.Status == Status.Satisfiable && solution[x].Contains('@');
    }
}
