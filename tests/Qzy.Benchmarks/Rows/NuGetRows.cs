using System.Text.Json;
using System.Text.RegularExpressions;
using Qzy.Benchmarks.Peers;
using Qzy.Syntax;

namespace Qzy.Benchmarks.Rows;

/// <summary>Patterns from packages on nuget.org, alone and in pairs. A pattern is named by its line in the file.</summary>
internal static class NuGetRows
{
    private const int SetSize = 25;

    /// <summary>BRICS runs on one pair in this many, since it runs into its time-out on most of the hard ones.</summary>
    private const int PeerSampling = 31;

    /// <summary>A row stops after this many undecided pairs, since each costs seconds.</summary>
    private const int MaxUndecided = 10;

    private static readonly TimeSpan PairLimit = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan DeterminizeLimit = TimeSpan.FromMilliseconds(400);

    /// <summary>Ranking all patterns takes BRICS minutes, so the outcome is kept beside the build.</summary>
    private static readonly string RankingPath = Path.Combine(AppContext.BaseDirectory, "slowest-to-determinize.json");

    public static Row Alone(Bench bench)
    {
        var questions = Patterns().ConvertAll(pattern => new Question($"line {pattern.Line}", [pattern.Test]));
        Timing.WarmUp(questions, question => question.Run(null, out _));
        var timings = questions.ConvertAll(question => bench.Ours(question));
        foreach (var (question, _) in questions.Zip(timings).Where(pair => pair.Second.Status == Status.Unsatisfiable))
            bench.Check(question.Name, "IC3", question.Run(new SolverOptions { Engine = Engine.Ic3 }, out _).Status, Status.Unsatisfiable);
        Bench.LogSlowest(questions.Select(question => question.Name).Zip(timings));

        var (median, tail) = (Timing.Median(timings), Timing.Percentile(timings, 0.99));
        return new Row(
            $"{questions.Count:N0} patterns from nuget.org, an example of each",
            $"median {Timing.Figure(median)} ms, 99th percentile {Timing.Figure(tail)} ms; "
                + $"{timings.Count(timing => !timing.IsDecided)} unknown");
    }

    public static Row Largest(Bench bench) => Pairwise(
        bench,
        $"the {SetSize} largest regular patterns",
        [.. RegularPatterns().OrderByDescending(pattern => Nodes(pattern.Test).Count()).Take(SetSize)]);

    public static Row? SlowestToDeterminize(Bench bench)
    {
        if (!File.Exists(RankingPath))
        {
            if (bench.Brics is null)
                return null;
            File.WriteAllText(RankingPath, JsonSerializer.Serialize(Rank(bench.Brics)));
        }
        var lines = JsonSerializer.Deserialize<int[]>(File.ReadAllText(RankingPath))!;
        return Pairwise(
            bench, $"the {SetSize} that BRICS is slowest to determinize", Patterns().FindAll(pattern => lines.Contains(pattern.Line)));
    }

    private static int[] Rank(BricsProcess brics)
    {
        // Removing a lookaround or a word boundary brings in complements, which are not the pattern's own difficulty.
        var timings = RegularPatterns()
            .Where(pattern => !Nodes(pattern.Test).Any(node => node is LookaroundNode or AnchorNode { Kind: >= Anchor.Boundary }))
            .Select(pattern => (pattern.Line, Term: TermOf(new Question("", [pattern.Test]))))
            .Where(pattern => pattern.Term is not null)
            .Select(pattern => (pattern.Line, Timing: brics.Run(BricsProcess.Determinize(pattern.Term!), DeterminizeLimit))).ToList();
        Bench.Log($"  BRICS ran on {timings.Count} patterns, and timed out on {timings.Count(one => !one.Timing.IsDecided)}");

        // Time-outs are all tied, and the file has runs of near copies, so ties are broken by a seeded shuffle.
        var shuffle = new Random(0);
        return [.. timings.OrderByDescending(one => one.Timing.Milliseconds).ThenBy(_ => shuffle.Next()).Take(SetSize)
            .Select(one => one.Line)];
    }

    private static Row Pairwise(Bench bench, string title, List<(int Line, Test Test)> patterns)
    {
        var questions = (
            from one in patterns
            from other in patterns
            from isDifference in (bool[])[false, true]
            where isDifference ? one.Line != other.Line : one.Line < other.Line
            select isDifference
                ? new Question($"line {one.Line} and not line {other.Line}", [one.Test, !other.Test])
                : new Question($"line {one.Line} and line {other.Line}", [one.Test, other.Test])).ToList();
        Timing.WarmUp(questions, question => question.Run(null, out _));

        var timings = new List<Timing>();
        foreach (var question in questions.TakeWhile(_ => timings.Count(timing => !timing.IsDecided) < MaxUndecided))
            timings.Add(bench.Ours(question));
        Bench.LogSlowest(questions.Select(question => question.Name).Zip(timings));

        var decided = timings.Count(timing => timing.IsDecided);
        var measured = $"{decided} of {timings.Count}{(timings.Count < questions.Count ? " tried" : "")} decided; "
            + $"median {Timing.Figure(Timing.Median(timings))} ms, slowest {Timing.Figure(Timing.Percentile(timings, 1))} ms";
        if (bench.Brics is { } brics)
        {
            var theirs = questions.Zip(timings).Where((_, index) => index % PeerSampling == 0)
                .Select(pair => TermOf(pair.First) is { } term ? bench.Theirs(pair.First.Name, brics, term, pair.Second, PairLimit) : null)
                .OfType<Timing>().ToList();
            measured += $"; BRICS decides {theirs.Count(timing => timing.IsDecided)} of a sample of {theirs.Count} "
                + $"within {PairLimit.TotalSeconds} s each";
        }
        return new Row($"Intersection and difference of all pairs of {title}", measured);
    }

    private static Automata.Term? TermOf(Question question)
    {
        try
        {
            return question.ForPeers();
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    private static IEnumerable<Node> Nodes(Test test) => Pattern.Parse(test.Pattern, test.Options).Tree.Root.DescendantsAndSelf();

    private static IEnumerable<(int Line, Test Test)> RegularPatterns() =>
        Patterns().DistinctBy(pattern => pattern.Test.Pattern).Where(pattern => pattern.Test.Language.IsExact);

    public static List<(int Line, Test Test)> Patterns() =>
    [
        .. File.ReadLines(Path.Combine(Bench.Data!, "nuget-patterns.jsonl"))
            .Select(line => JsonSerializer.Deserialize<JsonElement>(line))
            .Select(row => new Test(row.GetProperty("pattern").GetString()!, (RegexOptions)row.GetProperty("options").GetInt32()))
            .Select((test, index) => (Line: index + 1, Test: test))
            .Where(pattern => Pattern.TryParse(pattern.Test.Pattern, pattern.Test.Options, out _, out _)),
    ];
}
