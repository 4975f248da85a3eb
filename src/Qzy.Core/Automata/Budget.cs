namespace Qzy.Automata;

/// <summary>Counts work in steps of very roughly ten nanoseconds, and notices cancellation as it does.</summary>
internal sealed class Budget(long limit, Action<long>? progress = null, CancellationToken cancellation = default)
{
    /// <summary>Well under a millisecond of work.</summary>
    private const int StepsBetweenChecks = 1 << 12;

    private const int StepsBetweenReports = 1 << 20;

    private long nextCheck;
    private long nextReport = StepsBetweenReports;

    public long Spent { get; private set; }

    /// <summary>For work that is not counted, because it is cached and would make the count depend on what was asked before.</summary>
    public readonly CancellationToken Cancellation = cancellation;

    public bool IsExhausted => Spent > limit;

    /// <exception cref="LimitException">The budget is used up.</exception>
    /// <exception cref="OperationCanceledException">The caller has cancelled.</exception>
    public void Spend(int steps)
    {
        Spent += steps;
        if (Spent > nextCheck)
            Check();
    }

    private void Check()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (IsExhausted)
            throw new LimitException($"the budget of {limit} steps is used up");
        if (Spent >= nextReport)
        {
            nextReport = Spent + StepsBetweenReports;
            progress?.Invoke(Spent);
        }
        nextCheck = Math.Min(limit, Spent + StepsBetweenChecks);
    }
}
