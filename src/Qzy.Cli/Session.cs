using System.Diagnostics;
using Qzy.Automata;
using Qzy.Matches;
using Qzy.Syntax;
using Qzy.Z3;

namespace Qzy.Cli;

/// <summary>The options that every command has.</summary>
internal sealed record Settings(Engine Engine, TimeSpan? Timeout, bool Stats, bool Verify, string? AigerPath);

/// <summary>The queries of one command or one script. They share a time-out, and are counted and checked together.</summary>
internal sealed class Session : IDisposable
{
    /// <summary>With a time-out the clock decides. This is never reached, and leaves the engines room to double it.</summary>
    private const long EndlessBudget = long.MaxValue >> 8;

    private readonly Settings settings;
    private readonly Terminal terminal;
    private readonly string label;
    private readonly SolverOptions options;
    private readonly CancellationTokenSource deadline = new();
    private readonly Stopwatch solving = new();
    private readonly List<Opinion> opinions = [];
    private int queries, settledByIc3;
    private long steps, stepsOfQuery;
    private volatile bool isVerifying;

    /// <param name="settings">The user's options.</param>
    /// <param name="terminal">Where notes go.</param>
    /// <param name="label">What each note starts with: the script's name, or the tool's.</param>
    public Session(Settings settings, Terminal terminal, string label)
    {
        (this.settings, this.terminal, this.label) = (settings, terminal, label);
        options = new SolverOptions { Engine = settings.Engine, Progress = spent => Volatile.Write(ref stepsOfQuery, spent) };
        if (settings.Timeout is { } timeout)
        {
            options.Budget = EndlessBudget;
            deadline.CancelAfter(timeout);
        }
    }

    /// <summary>Whether Z3 has confirmed every answer so far. Null if it was not asked to.</summary>
    public bool? IsVerified => settings.Verify ? opinions.Count == queries && opinions.TrueForAll(opinion => opinion.Agrees == true) : null;

    public bool IsTimedOut => deadline.IsCancellationRequested;

    public string Progress =>
        $"query {queries}, {(isVerifying ? "Z3 is checking" : $"{steps + Volatile.Read(ref stepsOfQuery):N0} steps in all")}";

    private string TimedOut => FormattableString.Invariant($"the time-out of {settings.Timeout?.TotalSeconds} s was reached");

    /// <summary>Solves, and has Z3 check if that was asked for. An answer that Z3 refutes becomes Unknown.</summary>
    public Solution Solve(Constraint constraint)
    {
        var solution = SolveInTime(constraint);
        if (!settings.Verify || solution.Status == Status.Unknown)
            return solution;

        opinions.Add(Verify(constraint, solution));
        return opinions[^1].Agrees == false ? Unknown($"Z3 disagrees, which is a bug in one of the two: {opinions[^1].Grounds}") : solution;
    }

    /// <summary>Compares the first match and the groups of two patterns.</summary>
    public MatchComparison CompareMatches(PatternTree old, PatternTree current)
    {
        var budget = new Budget(options.Budget, options.Progress, deadline.Token);
        var comparison = InTime(() => MatchComparer.Explain(old, current, MatchUse.FirstMatchAndGroups, budget), _ => budget.Spent);
        if (settings.Verify)
            opinions.Add(new Opinion(null, "it knows nothing of matches and groups"));
        return comparison ?? MatchComparison.Unknown(TimedOut);
    }

    /// <summary>Writes the constraint's circuit, if that was asked for.</summary>
    public void Export(Constraint constraint)
    {
        if (settings.AigerPath is not { } path)
            return;
        try
        {
            var circuit = Solver.CircuitOf(constraint, options, deadline.Token);
            using var file = File.Create(path);
            Aiger.Write(circuit, file, binary: path.EndsWith(".aig", StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception problem)
            when (problem is LimitException or OperationCanceledException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot write {path}: {(problem is OperationCanceledException ? TimedOut : problem.Message)}");
        }
    }

    public void Note(string text) => terminal.Note($"{label}: {text}");

    /// <summary>Tells what Z3 made of the answers, and what they cost.</summary>
    public void Report()
    {
        foreach (var opinion in opinions.Where(opinion => opinion.Agrees != false).Distinct())
            Note(opinion.Agrees is null ? $"warning: Z3 could not check an answer: {opinion.Grounds}" : $"Z3 agrees: {opinion.Grounds}");
        if (settings.Stats)
        {
            Note(FormattableString.Invariant(
                $"queries {queries}, settled by IC3 {settledByIc3}, steps {steps}, time {solving.Elapsed.TotalMilliseconds:0.00} ms"));
        }
    }

    public void Dispose() => deadline.Dispose();

    private static Solution Unknown(string reason) => new(Status.Unknown, null, reason);

    private Solution SolveInTime(Constraint constraint)
    {
        var solution = InTime(() => Solver.Solve(constraint, options, deadline.Token), answer => answer.Steps) ?? Unknown(TimedOut);
        settledByIc3 += solution.UsedIc3 ? 1 : 0;
        return solution;
    }

    /// <summary>Runs a query, and counts its time and steps. Null if the time-out is reached.</summary>
    private T? InTime<T>(Func<T> query, Func<T, long> stepsOf)
        where T : class
    {
        queries++;
        solving.Start();
        try
        {
            var answer = query();
            stepsOfQuery = stepsOf(answer);
            return answer;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        finally
        {
            solving.Stop();
            steps += Interlocked.Exchange(ref stepsOfQuery, 0);
        }
    }

    private Opinion Verify(Constraint constraint, Solution solution)
    {
        isVerifying = true;
        try
        {
            return SecondOpinion.On(constraint, solution, Replay.CurrentCasing, deadline.Token);
        }
        catch (OperationCanceledException)
        {
            return new Opinion(null, TimedOut);
        }
        finally
        {
            isVerifying = false;
        }
    }
}
