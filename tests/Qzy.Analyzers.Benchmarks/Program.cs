using System.Runtime;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Benchmarks;

const int Runs = 9, Edits = 200, MaxWarmUps = 60, FewMethods = 20;

// Enough calls for the runtime to optimize both analyzers, as it has in a compiler server or an IDE.
for (var round = 0; round < 30; round++)
{
    await Host.RunAsync(Host.Qzy, Workloads.Methods(100));
    await Host.RunAsync(Host.Peer, Workloads.Methods(20));
}

if (args is ["large", ..])
    return await Growth.ReportAsync(filter: args.ElementAtOrDefault(1) ?? "") ? 0 : 1;

Console.WriteLine("| Code | Qzy | CA1508 | Ratio |\n|---|---|---|---|");
await RowAsync("1,500 ordinary methods", OrdinaryCode.Methods(1500), findings: 0);
await RowAsync("One method with 300 else-if regexes", Workloads.ElseIfChain(300), findings: 1);
await RowAsync("One method with 60 independent ifs", Workloads.IfsInARow(60), findings: 1);
await RowAsync("100 methods that only test strings", Workloads.Methods(100), findings: 100);
await RowAsync("1,000 of those", Workloads.Methods(1000), findings: 1000);

var megabytes = new List<string>();
for (var edit = 1; edit <= Edits; edit++)
{
    await Host.EditAsync(Host.Qzy, Workloads.Methods(50, edit));
    if (edit == 1 || edit % (Edits / 4) == 0)
        megabytes.Add($"{GC.GetTotalMemory(forceFullCollection: true) / 1e6:F1} MB after {edit}");
}
Console.WriteLine($"\nLive memory over {Edits} edits: {string.Join(", ", megabytes)}");
return 0;

static async Task RowAsync(string name, string code, int findings)
{
    var (ours, theirs) = (await MedianAsync(Host.Qzy, code, findings), await MedianAsync(Host.Peer, code, findings: null));
    Console.WriteLine($"| {name} | {ours.TotalMilliseconds:N0} ms | {theirs.TotalMilliseconds:N0} ms | {ours / theirs:F2} |");
}

static async Task<TimeSpan> MedianAsync(DiagnosticAnalyzer analyzer, string code, int? findings)
{
    await WarmUpAsync(analyzer, code);
    var times = new List<TimeSpan>();
    while (times.Count < Runs)
    {
        // Otherwise a run pays for the garbage of those before it.
        GC.Collect();
        var run = await Host.RunAsync(analyzer, code);
        if (findings is not null && run.Warnings.Count != findings)
            throw new InvalidOperationException($"Expected {findings} warnings, and got {run.Warnings.Count}.");
        times.Add(run.Time);
    }
    return times.Order().ElementAt(Runs / 2);
}

// The runtime optimizes in stages, and code in the middle stage is several times slower.
static async Task WarmUpAsync(DiagnosticAnalyzer analyzer, string code)
{
    for (var round = 0; round < MaxWarmUps; round++)
    {
        var compiled = JitInfo.GetCompiledMethodCount();
        await Host.RunAsync(analyzer, code);
        if (JitInfo.GetCompiledMethodCount() - compiled < FewMethods)
            return;
    }
}
