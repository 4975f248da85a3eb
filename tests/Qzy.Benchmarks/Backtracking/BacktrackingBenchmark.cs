using System.Text.Json;
using Qzy.Backtracking;
using Qzy.Benchmarks.Peers;
using Qzy.Benchmarks.Rows;

namespace Qzy.Benchmarks.Backtracking;

/// <summary>The analysis of backtracking on the patterns from nuget.org: its time, its claims on the real Regex, and its peer.</summary>
internal static class BacktrackingBenchmark
{
    /// <summary>recheck gets one pattern in this many, since all would take it half an hour.</summary>
    private const int PeerSampling = 8;

    public static int Run(bool withPeer)
    {
        if (Bench.Data is null)
            throw new InvalidDataException("This benchmark needs QZY_DATA.");

        var patterns = NuGetRows.Patterns();
        Timing.WarmUp(patterns, pattern => Time(pattern.Test));
        var cases = patterns.ConvertAll(
            pattern => new Case(pattern.Line, pattern.Test, Analyze(pattern.Test), Timing.Repeat(() => Time(pattern.Test))));
        Bench.LogSlowest(cases.Select(one => ($"line {one.Line}", one.Timing)));

        Console.WriteLine("| Work | Measured |\n|---|---|");
        foreach (var measure in new[] { Times, Verdicts, Found, ExponentialClaims, PolynomialClaims })
            Print(measure(cases));
        if (withPeer)
            Print(AgainstRecheck([.. cases.Where(one => one.Line % PeerSampling == 0)]));
        return 0;
    }

    /// <summary>The patterns that are known to be slow.</summary>
    public static List<KnownGrowth> KnownGrowths() =>
    [
        .. File.ReadLines(Path.Combine(Bench.Data!, "slow-patterns.jsonl"))
            .Select(line => JsonSerializer.Deserialize<KnownGrowth>(line, JsonSerializerOptions.Web)!)
            .Where(slow => slow.Growth != "linear"),
    ];

    private static void Print(Row row) => Console.WriteLine($"| {row.Work} | {row.Measured} |");

    private static BacktrackingReport Analyze(Test test, CancellationToken cancellation = default) =>
        Solver.AnalyzeBacktracking(test.Pattern, test.Options, cancellationToken: cancellation);

    private static Timing Time(Test test) => Timing.OfOurs(cancellation =>
    {
        Analyze(test, cancellation);
        return Status.Satisfiable;
    });

    private static Row Times(List<Case> cases)
    {
        var timings = cases.ConvertAll(one => one.Timing);
        return new Row(
            $"Time for each of {cases.Count:N0} patterns from nuget.org",
            $"median {At(0.5)} ms, 99th percentile {At(0.99)} ms, slowest {At(1)} ms");

        string At(double share) => Timing.Figure(Timing.Percentile(timings, share));
    }

    private static Row Verdicts(List<Case> cases)
    {
        var reports = cases.ConvertAll(one => one.Report);
        return new Row(
            "Their growth",
            $"{reports.Count(report => report.Growth == Growth.Linear):N0} linear, "
                + $"{reports.Count(report => report.Degree == 2):N0} quadratic, "
                + $"{reports.Count(report => report.Degree > 2):N0} cubic or worse, "
                + $"{reports.Count(report => report.Growth == Growth.Exponential):N0} exponential, "
                + $"{reports.Count(report => report.Growth == Growth.Unknown):N0} unknown");
    }

    private static Row Found(List<Case> cases)
    {
        var reports = cases.ToDictionary(one => one.Line, one => one.Report);
        var known = KnownGrowths();
        return new Row(
            "Patterns known to be slow that are found",
            $"{Share(known.Where(slow => slow.Growth == "exponential"), slow => IsAtLeast(slow, int.MaxValue))} exponential, "
                + $"{Share(known.Where(slow => slow.Degree > 2), slow => IsAtLeast(slow, 3))} cubic or worse, "
                + $"{Share(known.Where(slow => slow.Degree == 2), slow => IsAtLeast(slow, 2))} quadratic; "
                + $"{known.Count(slow => reports[slow.Line].Growth == Growth.Linear)} called linear");

        bool IsAtLeast(KnownGrowth slow, int degree) =>
            reports[slow.Line].Growth == Growth.Exponential || reports[slow.Line].Degree >= degree;
    }

    private static Row ExponentialClaims(List<Case> cases) => new(
        "Exponential claims that are real on `Regex`",
        Share(
            cases.Where(one => one.Report.Growth == Growth.Exponential),
            one => one.Holds((replayer, blowup) => replayer.TimesOut(blowup) && replayer.IsExponential(blowup.Input))));

    private static Row PolynomialClaims(List<Case> cases) => new(
        "Claims of cubic or worse that are real",
        Share(
            cases.Where(one => one.Report.Degree > 2),
            one => one.Holds((replayer, blowup) => replayer.TimesOut(blowup) && replayer.IsSuperlinear(blowup.Input))));

    private static Row AgainstRecheck(List<Case> sample)
    {
        using var recheck = new RecheckProcess();
        sample.Take(20).ToList().ForEach(one => recheck.Check(one.Test.Pattern, one.Test.Options));
        var both = (from one in sample
                    let theirs = recheck.Check(one.Test.Pattern, one.Test.Options)
                    where theirs is not null
                    select (Ours: one, Theirs: theirs)).ToList();

        var (ourTime, theirTime) = (both.Sum(pair => pair.Ours.Timing.Milliseconds), both.Sum(pair => pair.Theirs.Milliseconds));
        var ourInputs = Share(
            both.Where(pair => pair.Ours.Report.Blowup is not null),
            pair => pair.Ours.Holds((replayer, blowup) => replayer.IsSuperlinear(blowup.Input)));
        var theirInputs = Share(
            both.Where(pair => pair.Theirs.SlowInput is not null), pair => pair.Ours.Replayer().IsSuperlinear(pair.Theirs.SlowInput!));
        return new Row(
            $"Beside recheck, on {both.Count:N0} of them",
            $"{Timing.Figure(ourTime)} ms in all against {Timing.Figure(theirTime)} ms ({Timing.Figure(theirTime / ourTime)} times); "
                + $"it gives up on {both.Count(pair => pair.Theirs.GaveUp)} at {RecheckProcess.Limit.TotalSeconds} s; "
                + $"really slow are {ourInputs} of our inputs, and {theirInputs} of its");
    }

    private static string Share<T>(IEnumerable<T> items, Func<T, bool> counts)
    {
        var outcomes = items.Select(counts).ToList();
        return $"{outcomes.Count(outcome => outcome):N0} of {outcomes.Count:N0}";
    }

    public sealed record KnownGrowth(int Line, string Growth, int Degree);

    private sealed record Case(int Line, Test Test, BacktrackingReport Report, Timing Timing)
    {
        public Replayer Replayer() => new(Test.Pattern, Test.Options);

        /// <summary>Whether the claim passes a replay. One that does not is logged.</summary>
        public bool Holds(Func<Replayer, Blowup, bool> replay)
        {
            var holds = replay(Replayer(), Report.Blowup!);
            if (!holds)
                Bench.Log($"  line {Line} is not slow: {JsonSerializer.Serialize(Report.Blowup!.Input.Parts)} x {Report.Blowup.Repeats}");
            return holds;
        }
    }
}
