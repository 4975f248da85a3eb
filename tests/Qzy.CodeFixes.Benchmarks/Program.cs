using Qzy.CodeFixes.Benchmarks;

const int WarmUps = 2, Runs = 5;

Console.WriteLine("| Work | One analysis | Fix All | Ratio |\n|---|---|---|---|");
foreach (var workload in Workload.All)
{
    var runs = new List<(TimeSpan Analysis, TimeSpan FixAll)>();
    while (runs.Count < WarmUps + Runs)
        runs.Add(await Host.RunAsync(workload));

    // Both times are of one run, so that they have met the same load on the machine.
    var (analysis, fixAll) = runs.Skip(WarmUps).OrderBy(run => run.FixAll / run.Analysis).ElementAt(Runs / 2);
    var times = $"{analysis.TotalMilliseconds:N0} ms | {fixAll.TotalMilliseconds:N0} ms";
    Console.WriteLine($"| {workload.Name} | {times} | {fixAll / analysis:F1} |");
}
