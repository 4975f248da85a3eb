using Qzy.Tests.Support;

namespace Qzy.Tests;

/// <summary>Hostile input gets a right answer or a reason, on a small stack and in little memory.</summary>
public class LimitTests
{
    private const int SmallStack = 256 * 1024;
    private const long MaxBytes = 256 << 20;

    private static readonly Dictionary<string, string> Hostile = new()
    {
        ["nested groups"] = Nest("(", "a", ")", 10_000),
        ["nested loops"] = Nest("(?:", "a", "b)*", 10_000),
        ["nested loops within the limit"] = Nest("(?:", "a", "b)+", 160),
        ["nested lookarounds"] = Nest("(?=a(?<!b", "c", "))", 5_000),
        ["nested lookarounds within the limit"] = Nest("(?=a(?<!b", "c", "))", 100),
        ["nested atomic groups"] = Nest("(?>a*", "b", "|c)", 100),
        ["nested conditionals"] = Nest("(?(?=a)", "a", "|b)", 400),
        ["the largest count"] = "a{2147483647}",
        ["counts that multiply"] = "((a{1000}){1000}){1000}",
        ["empty counts that multiply"] = @"((\b|a?){100000}){100000}b",
        ["a long literal"] = new string('a', 100_000),
        ["a literal that is too long to parse"] = new string('a', 10_000_000),
        ["many alternatives"] = string.Join('|', Enumerable.Range(0, 20_000).Select(i => $"{(char)(0x100 + i)}x")),
        ["many alternatives in an atomic group"] = $"(?>{string.Join('|', Enumerable.Range(0, 8_000).Select(i => $"a{i}"))})",
        ["many references"] = string.Concat(Enumerable.Range(1, 500).Select(i => $@"([ab])\{i}")),
    };

    private readonly StringVariable x = new("x");

    public static TheoryData<string, Engine> HostileCases()
    {
        var cases = new TheoryData<string, Engine>();
        foreach (var (name, engine) in Hostile.Keys.SelectMany(_ => (Engine[])[Engine.Auto, Engine.Ic3], ValueTuple.Create))
            cases.Add(name, engine);
        return cases;
    }

    [Theory]
    [MemberData(nameof(HostileCases))]
    public void A_hostile_pattern_is_answered_or_given_up(string name, Engine engine)
    {
        var (solution, allocated) = OnSmallStack(
            () => Solver.Solve(x.Matches(Hostile[name]), new SolverOptions { Engine = engine, Budget = 20_000_000 }));

        // Each of them matches something.
        Assert.True(solution is { Status: Status.Satisfiable } or { Status: Status.Unknown, Reason.Length: > 0 }, solution.ToString());
        Assert.InRange(allocated, 0, MaxBytes);
    }

    [Fact]
    public void A_constraint_may_be_very_deep()
    {
        var flags = Enumerable.Range(0, 30_000).Select(i => new BooleanVariable($"{i}")).ToList();
        var chain = flags.Aggregate(x.IsEqualTo("a"), (rest, flag) => !(!rest | flag));

        var (solution, _) = OnSmallStack(() => Solver.Solve(chain));

        Assert.Equal(("a", false), (solution[x], solution[flags[^1]]));
    }

    [Fact]
    public void An_example_that_is_too_long_is_unknown() =>
        Assert.Contains("characters", Solver.Solve(x.HasMinLength(int.MaxValue)).Reason, StringComparison.Ordinal);

    [Fact]
    public void A_spent_budget_is_the_reason() => Assert.All(Check.Engines, engine => Assert.Equal(
        "the budget of 500 steps is used up",
        Solver.Solve(x.Matches("[ab]*a[ab]{50}c"), new SolverOptions { Engine = engine, Budget = 500 }).Reason));

    [Theory]
    [InlineData("a{200000}", Engine.Auto)]
    [InlineData(@"\A[01]*1[01]{40}2[01]{40}0[01]*\z(?<!1[01]{40}2[01]{40}0[01]*)", Engine.Search)]
    [InlineData(@"\A(a{101})+\z(?<=\A(a{103})+)(?<=\A(a{107})+)", Engine.Ic3)]
    public void Cancellation_is_noticed_before_more_progress_is_made(string pattern, Engine engine)
    {
        using var source = new CancellationTokenSource();
        var reports = 0;
        var options = new SolverOptions
        {
            Engine = engine,
            Progress = _ =>
            {
                reports++;
                source.Cancel();
            },
        };

        Assert.Throws<OperationCanceledException>(() => Solver.Solve(x.Matches(pattern), options, source.Token));
        Assert.Equal(1, reports);
    }

    private static string Nest(string open, string middle, string close, int depth) =>
        string.Concat(Enumerable.Repeat(open, depth)) + middle + string.Concat(Enumerable.Repeat(close, depth));

    private static (Solution Solution, long Allocated) OnSmallStack(Func<Solution> solve)
    {
        var task = new Task<(Solution, long)>(() => (solve(), GC.GetAllocatedBytesForCurrentThread()));
        var thread = new Thread(() => task.RunSynchronously(), SmallStack);
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }
}
