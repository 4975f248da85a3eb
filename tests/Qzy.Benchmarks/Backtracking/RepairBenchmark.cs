using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Backtracking;
using Qzy.Backtracking.Reducing;
using Qzy.Backtracking.Repairing;
using Qzy.Benchmarks.Rows;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Benchmarks.Backtracking;

/// <summary>How many of the patterns that are known to be slow get a proved repair. Each repair is tried on the real Regex.</summary>
internal static class RepairBenchmark
{
    private const long Steps = 50_000_000;
    private const int SamplesOfOnePattern = 2_000;

    private static readonly TimeSpan SampleLimit = TimeSpan.FromMilliseconds(20);

    private static readonly (string Name, MatchUse Use)[] Uses =
    [
        ("the verdict", MatchUse.Verdict), ("the first match and its groups", MatchUse.FirstMatchAndGroups),
        ("every match and capture", MatchUse.Everything),
    ];

    /// <returns>1 if Regex refutes a repair.</returns>
    public static int Run()
    {
        if (Bench.Data is null)
            throw new InvalidDataException("This benchmark needs QZY_DATA.");

        var known = BacktrackingBenchmark.KnownGrowths();
        var tests = NuGetRows.Patterns().ToDictionary(pattern => pattern.Line, pattern => pattern.Test);
        (string Name, List<int> Lines)[] sets =
        [
            ("exponential", [.. known.Where(slow => slow.Growth == "exponential").Select(slow => slow.Line)]),
            ("cubic or worse", [.. known.Where(slow => slow.Degree > 2).Select(slow => slow.Line)]),
        ];

        var refuted = 0;
        Console.WriteLine("| Patterns | Kept | Repaired | Of those, quadratic at most | Refuted by `Regex` | Median time |");
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach (var (kind, lines) in sets)
        {
            foreach (var (name, use) in Uses)
            {
                var outcomes = lines.ConvertAll(line => Repair(line, PatternParser.Parse(tests[line].Pattern, tests[line].Options), use));
                var median = outcomes.Select(one => one.Milliseconds).Order().ElementAt(outcomes.Count / 2);
                refuted += outcomes.Count(one => one.IsRefuted);
                Console.WriteLine(
                    $"| {lines.Count} {kind} | {name} | {outcomes.Count(one => one.Degree is not null)} | "
                    + $"{outcomes.Count(one => one.Degree <= 2)} | {outcomes.Count(one => one.IsRefuted)} | {Timing.Figure(median)} ms |");
            }
        }
        return refuted > 0 ? 1 : 0;
    }

    private static Outcome Repair(int line, PatternTree tree, MatchUse use)
    {
        var runtime = tree.Options.HasFlag(RegexOptions.Compiled) ? RegexRuntime.Compiled : RegexRuntime.Interpreted;
        var blowup = Solver.AnalyzeBacktracking(tree.Text, tree.Options).Blowup;
        var started = Stopwatch.GetTimestamp();
        var repair = blowup is null ? null : RepairSearch.Find(tree, runtime, blowup, use, new Budget(Steps));
        var milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        if (blowup is null || repair is null)
            return new Outcome(Degree: null, IsRefuted: false, milliseconds);

        var fault = IsStillSlow(repair, tree, blowup) ? "is still slow" : Difference(tree, repair, blowup, use);
        if (fault is not null)
            Bench.Log($"  line {line}: the repair {fault}: {JsonSerializer.Serialize(repair.Pattern)}");
        return new Outcome(repair.Degree, fault is not null, milliseconds);
    }

    /// <summary>The input of a polynomial is so long that a quadratic repair may still time out on it, so it is cut to a tenth.</summary>
    private static bool IsStillSlow(Repair repair, PatternTree tree, Blowup blowup) =>
        new Replayer(repair.Pattern, tree.Options).TimesOut(blowup.IsExponential ? blowup : blowup with { Repeats = blowup.Repeats / 10 });

    private static string? Difference(PatternTree tree, Repair repair, Blowup blowup, MatchUse use)
    {
        Regex old = new(tree.Text, tree.Options, SampleLimit), repaired = new(repair.Pattern, tree.Options, SampleLimit);
        var random = new Random(1);
        var text = new StringVariable("text");
        var solution = Solver.Solve(text.Matches(tree.Text, tree.Options));
        List<string> seeds = [.. Enumerable.Range(0, 4).Select(blowup.Input.Repeated)];
        if (solution.Status == Status.Satisfiable)
            seeds.Add(solution[text]);

        // A sample that matches is edited further, so that most samples get far into the pattern.
        for (var round = 0; round < SamplesOfOnePattern; round++)
        {
            var sample = Splice(Pick(seeds), random.Next(4) == 0 ? tree.Text + " \n" : Pick(seeds), random);
            if (Seen(old, sample, use) is not { } before || Seen(repaired, sample, use) is not { } after)
                continue;
            if (before != after)
                return $"differs on {JsonSerializer.Serialize(sample)}";
            if (before.Length > 0)
                seeds.Add(sample);
        }
        return null;

        string Pick(List<string> items) => items[random.Next(items.Count)];
    }

    /// <summary>Puts a short piece of the source into the text, at times in the place of a character.</summary>
    private static string Splice(string text, string source, Random random)
    {
        var (at, from) = (random.Next(text.Length + 1), random.Next(source.Length + 1));
        var piece = source[from..Math.Min(source.Length, from + random.Next(8))];
        return text[..at] + piece + text[Math.Min(text.Length, at + random.Next(2))..];
    }

    /// <summary>What the use reads. It is empty if there is no match, and null after a time-out.</summary>
    private static string? Seen(Regex regex, string text, MatchUse use)
    {
        try
        {
            var matches = regex.Matches(text).Take(use.ReadsLaterMatches ? int.MaxValue : 1);
            return string.Concat(matches.Select(match => $"[{(use.ReadsSpans ? string.Join(' ', match.Groups.Values.Select(Of)) : "")}]"));
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }

        string Of(Group group) => group.Name + string.Concat(
            group.Captures.TakeLast(use.ReadsCaptures ? int.MaxValue : 1).Select(capture => $":{capture.Index}+{capture.Length}"));
    }

    /// <param name="Degree">That of the repair, or null if there is none.</param>
    /// <param name="IsRefuted">Whether Regex shows a difference, or is still slow.</param>
    /// <param name="Milliseconds">The time of the search.</param>
    private sealed record Outcome(int? Degree, bool IsRefuted, double Milliseconds);
}
