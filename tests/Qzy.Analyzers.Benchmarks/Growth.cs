using Qzy.Tests;

namespace Qzy.Analyzers.Benchmarks;

/// <summary>Holds each kind of large code against a tenth of it. Linear growth gives ratios of 10.</summary>
internal static class Growth
{
    private const int Runs = 5;

    /// <param name="filter">Only the kinds with this in their names are run.</param>
    /// <returns>Whether each run found the planted fault, nothing else, and left no question open.</returns>
    public static async Task<bool> ReportAsync(string filter)
    {
        var allAreRight = true;
        Console.WriteLine("| Code | n | Time at n/10 | Time at n | Ratio | Ratio of CPU time | Steps at n | Ratio of steps |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|");
        foreach (var code in LargeCode.All.Where(code => code.Name.Contains(filter, StringComparison.OrdinalIgnoreCase)))
        {
            // The sizes take turns, so that a change in the machine's load or in the runtime's tiers falls on both.
            var (smallRuns, largeRuns) = (new List<Cost>(), new List<Cost>());
            while (largeRuns.Count < Runs)
            {
                smallRuns.Add(await MeasureAsync(code, code.Largest / 10));
                largeRuns.Add(await MeasureAsync(code, code.Largest));
            }

            var (small, large) = (Median(smallRuns), Median(largeRuns));
            Console.WriteLine(
                $"| {code.Name} | {code.Largest:N0} | {small.Time.TotalMilliseconds:N0} ms | {large.Time.TotalMilliseconds:N0} ms " +
                $"| {large.Time / small.Time:F1} | {large.Cpu / small.Cpu:F1} " +
                $"| {large.Steps / 1e6:F1} million | {(double)large.Steps / small.Steps:F1} |");
            if ((small.Failure ?? large.Failure) is { } failure)
            {
                Console.Error.WriteLine($"{code.Name}: {failure}");
                allAreRight = false;
            }
        }
        return allAreRight;
    }

    private static async Task<Cost> MeasureAsync(LargeCode code, int count)
    {
        var (text, counter) = (code.Write(count), new StepCounter());
        GC.Collect();
        var cpuBefore = Environment.CpuUsage.TotalTime;
        var (time, warnings) = await Host.RunAsync(new QzyAnalyzer(counter.Setup), text);
        var cpu = Environment.CpuUsage.TotalTime - cpuBefore;

        string? failure = null;
        if (counter.OpenQuestions is [var open, ..])
            failure = $"at {count}, {counter.OpenQuestions.Count} questions stayed open: {open.Reason}";
        else if (warnings is not [var warning] || !LargeCode.IsAtFault(warning))
            failure = $"at {count}, expected the planted fault, and got {warnings.Count} warnings. {warnings.FirstOrDefault()}";
        return new Cost(time, cpu, counter.Steps, failure);
    }

    private static Cost Median(List<Cost> runs) => new(
        runs.Select(run => run.Time).Order().ElementAt(Runs / 2),
        runs.Select(run => run.Cpu).Order().ElementAt(Runs / 2),
        runs[0].Steps,
        runs.Find(run => run.Failure is not null)?.Failure);

    /// <param name="Time">That of the analyzer.</param>
    /// <param name="Cpu">That of the process, with the compiler's parsing and binding. Load on the machine changes it little.</param>
    /// <param name="Steps">What the budget counts.</param>
    /// <param name="Failure">What was wrong with the findings, if anything.</param>
    private sealed record Cost(TimeSpan Time, TimeSpan Cpu, long Steps, string? Failure);
}
