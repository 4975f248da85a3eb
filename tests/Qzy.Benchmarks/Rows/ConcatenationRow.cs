using Qzy.Cli.Smt;
using Qzy.Tests;

namespace Qzy.Benchmarks.Rows;

/// <summary>Seeded straight-line problems. Both solvers are timed from the text of a script to its answer.</summary>
internal static class ConcatenationRow
{
    private const int Count = 2_000;

    /// <summary>Z3 does not finish many of them. The limit is far above its median, which it therefore leaves as it is.</summary>
    private static readonly TimeSpan Z3Limit = TimeSpan.FromMilliseconds(250);

    public static Row Measure(Bench bench)
    {
        var problems = Enumerable.Range(0, Count).Select(seed => new StraightLineProblem(seed)).ToList();
        Timing.WarmUp(problems, Time);
        var ours = problems.ConvertAll(problem => Timing.Repeat(() => Time(problem)));
        Bench.LogSlowest(ours.Select((timing, seed) => (Name(seed), timing)));
        for (var seed = 0; seed < Count; seed++)
            CheckAnswer(bench, seed, problems[seed]);

        var (median, models) = (Timing.Median(ours), ours.Count(timing => timing.Status == Status.Satisfiable));
        var measured = $"{ours.Count(timing => timing.IsDecided):N0} decided, {models:N0} with a checked model; "
            + $"median {Timing.Figure(median)} ms, slowest {ours.MaxBy(timing => timing.Milliseconds)}";
        if (bench.Z3 is { } z3)
        {
            var theirs = problems.Select((problem, seed) => bench.Theirs(Name(seed), z3, problem.Script, ours[seed], Z3Limit)).ToList();
            measured += $"; Z3 {Timing.Figure(Timing.Median(theirs))} ms ({Timing.Median(theirs) / median:0} times), "
                + $"and leaves {theirs.Count(timing => !timing.IsDecided)} at {Z3Limit.TotalMilliseconds} ms";
        }
        return new Row($"{Count:N0} straight-line concatenations", measured);
    }

    private static string Name(int seed) => $"concatenation {seed}";

    private static Timing Time(StraightLineProblem problem) => Timing.OfOurs(token => Solve(problem, token).Solution.Status);

    private static (Script Script, Solution Solution) Solve(StraightLineProblem problem, CancellationToken token)
    {
        var script = new Script(problem.Script);
        script.Next();
        return (script, script.Check(constraint => Solver.Solve(constraint, null, token)));
    }

    private static void CheckAnswer(Bench bench, int seed, StraightLineProblem problem)
    {
        var (script, solution) = Solve(problem, CancellationToken.None);
        if (solution.Status == Status.Unknown)
            bench.WrongAnswers.Add($"{Name(seed)}: not decided: {solution.Reason}");
        else if (solution.Status == Status.Satisfiable && !problem.Holds([.. script.Variables.Select(ValueOf)]))
            bench.WrongAnswers.Add($"{Name(seed)}: our model does not hold");

        string ValueOf((string Name, Value Value) declared) => solution[declared.Value.Variable!];
    }
}
