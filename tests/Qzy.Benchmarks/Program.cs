using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using Qzy.Benchmarks.Backtracking;
using Qzy.Benchmarks.Rows;

namespace Qzy.Benchmarks;

internal static class Program
{
    private static int Main(string[] args) => args is [FirstQueryRow.ChildArgument] ? FirstQueryRow.RunInChild() : Parse(args);

    private static int Parse(string[] args)
    {
        Benchmark[] all =
        [
            new("smt", SmtRows.All, NeedsData: true),
            new("regexlib", SmtRows.RegExLib, NeedsData: true),
            new("concat", ConcatenationRow.Measure),
            new("families", FamilyRows.OnAuto),
            new("ic3", FamilyRows.OnIc3),
            new("mirror", FamilyRows.BeyondSearch),
            new("uneven", FamilyRows.BeyondMerging),
            new("largest", NuGetRows.Largest, NeedsData: true),
            new("hardest", NuGetRows.SlowestToDeterminize, NeedsData: true),
            new("nuget", NuGetRows.Alone, NeedsData: true),
            new("first", FirstQueryRow.Measure),
        ];
        var names = new Argument<string[]>("rows") { Description = "The rows to run. By default, all.", Arity = ArgumentArity.ZeroOrMore };
        names.AcceptOnlyFromAmong([.. all.Select(benchmark => benchmark.Name)]);
        var noPeers = new Option<bool>("--no-peers") { Description = "Run no other tool." };
        var page = new Option<string>("--update") { Description = "Rewrite this page's results and plot.", HelpName = "page" };
        var command = new RootCommand("Times the solver against Z3 and BRICS. Exits with 1 on a wrong answer.") { names, noPeers, page };
        var backtracking = new Command("backtracking", "Replays slow inputs on Regex, and times the analysis and recheck.") { noPeers };
        backtracking.SetAction(parsed => Guarded(() => BacktrackingBenchmark.Run(withPeer: !parsed.GetValue(noPeers))));
        command.Subcommands.Add(backtracking);
        var repairs = new Command("repairs", "Repairs the slow patterns, and tries each repair on Regex.");
        repairs.SetAction(_ => Guarded(RepairBenchmark.Run));
        command.Subcommands.Add(repairs);
        command.SetAction(parsed => Guarded(() =>
        {
            var chosen = parsed.GetValue(names) is [_, ..] some ? Array.FindAll(all, benchmark => some.Contains(benchmark.Name)) : all;
            if (parsed.GetValue(page) is not null && (chosen != all || parsed.GetValue(noPeers) || Bench.Data is null))
                throw new InvalidDataException("--update needs all rows, the peers, and QZY_DATA.");
            return Run(chosen, !parsed.GetValue(noPeers), parsed.GetValue(page));
        }));
        return command.Parse(args).Invoke();
    }

    private static int Guarded(Func<int> run)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return run();
        }
        catch (Exception problem) when (problem is IOException or InvalidDataException)
        {
            Bench.Log(problem.Message);
            return 2;
        }
    }

    private static int Run(Benchmark[] benchmarks, bool withPeers, string? page)
    {
        var (before, after) = page is null ? default : Report.Surroundings(page);
        using var bench = new Bench(withPeers);
        var rows = new List<Row>();
        foreach (var benchmark in benchmarks)
        {
            Bench.Log($"{benchmark.Name}:");
            var clock = Stopwatch.StartNew();
            if (benchmark.NeedsData && Bench.Data is null)
            {
                Bench.Log("  skipped: QZY_DATA is not set");
            }
            else if (benchmark.Measure(bench) is { } row)
            {
                rows.Add(row);
                Bench.Log($"  {row.Measured} (measured in {clock.Elapsed.TotalSeconds:0} s)");
            }
            else
            {
                Bench.Log("  skipped: it needs the peers");
            }
        }

        var report = Report.Of(bench, rows);
        Console.WriteLine(report);
        bench.WrongAnswers.ForEach(wrong => Bench.Log($"WRONG: {wrong}"));
        if (bench.WrongAnswers.Count > 0)
            return 1;

        if (page is not null)
        {
            File.WriteAllText(page, before + report + after);
            Plot.Write(bench, Path.ChangeExtension(page, ".svg"));
        }
        return 0;
    }

    private sealed record Benchmark(string Name, Func<Bench, Row?> Measure, bool NeedsData = false);
}
