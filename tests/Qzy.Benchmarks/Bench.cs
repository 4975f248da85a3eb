using Qzy.Automata;
using Qzy.Benchmarks.Peers;

namespace Qzy.Benchmarks;

/// <summary>A row of the table.</summary>
/// <param name="Work">What was run.</param>
/// <param name="Measured">What it took.</param>
internal sealed record Row(string Work, string Measured);

/// <summary>One run of the benchmarks: the peers, the checks of the answers, and what has been found so far.</summary>
internal sealed class Bench(bool withPeers) : IDisposable
{
    private const int SlowestListed = 5;

    private BricsProcess? brics;

    public Z3Process? Z3 { get; } = withPeers ? new Z3Process() : null;

    /// <summary>It is set up by the first row that needs it, so the others run without Java.</summary>
    public BricsProcess? Brics => withPeers ? brics ??= new BricsProcess() : null;

    public bool HasUsedBrics => brics is not null;

    public List<string> WrongAnswers { get; } = [];

    /// <summary>Each case on which a peer was faster.</summary>
    public List<(string Case, string Peer, Timing Ours, Timing Theirs)> PeerWins { get; } = [];

    /// <summary>For each family and solver, the time at each size.</summary>
    public Dictionary<(string Family, string Solver), SortedList<int, Timing>> Curves { get; } = [];

    public static string? Data => Environment.GetEnvironmentVariable("QZY_DATA") is { Length: > 0 } folder ? folder : null;

    public static void Log(string line) => Console.Error.WriteLine(line);

    public static void LogSlowest(IEnumerable<(string Name, Timing Timing)> cases)
    {
        foreach (var (name, timing) in cases.OrderByDescending(one => one.Timing.Milliseconds).Take(SlowestListed))
            Log($"  {name}: {timing}");
    }

    /// <summary>Our time. The answer is checked, and an example is replayed on Regex.</summary>
    public Timing Ours(Question question, SolverOptions? options = null, TimeSpan? limit = null)
    {
        string? example = null;
        var timing = Timing.Repeat(() => question.Run(options, out example, limit));
        Check(question.Name, "Qzy", timing.Status, question.Expected);
        if (example is not null && question.IsRefutedByRegex(example))
            WrongAnswers.Add($"{question.Name}: Regex refutes our example");
        return timing;
    }

    /// <summary>A peer's time, with its answer and its time held against ours.</summary>
    public Timing Theirs(string name, Peer peer, string problem, Timing ours, TimeSpan? limit = null)
    {
        var theirs = Timing.Repeat(() => peer.Run(problem, limit ?? Timing.Limit));
        Check(name, peer.Name, theirs.Status, ours.Status);
        if (theirs.IsDecided && (theirs.Milliseconds < ours.Milliseconds || !ours.IsDecided))
            PeerWins.Add((name, peer.Name, ours, theirs));
        return theirs;
    }

    public Timing Theirs(string name, Peer peer, Term term, Timing ours, TimeSpan? limit = null) =>
        Theirs(name, peer, peer.Encode(term), ours, limit);

    public void Check(string name, string solver, Status answer, Status expected)
    {
        if (answer != expected && answer != Status.Unknown && expected != Status.Unknown)
            WrongAnswers.Add($"{name}: {solver} says {answer}, against {expected}");
    }

    public void Dispose()
    {
        Z3?.Dispose();
        brics?.Dispose();
    }
}
