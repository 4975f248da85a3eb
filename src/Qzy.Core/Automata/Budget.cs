namespace Qzy.Automata;

/// <summary>Counts work in steps of very roughly ten nanoseconds, and notices cancellation as it does.</summary>
internal sealed class Budget(long limit, Action<long>? progress = null, CancellationToken cancellation = default)
{
    /// <summary>Well under a millisecond of work.</summary>
    private const int StepsBetweenChecks = 1 << 12;

    private const int StepsBetweenReports = 1 << 20;

    private Budget? whole;
    private long passedOn;
    private long nextCheck;
    private long nextReport = StepsBetweenReports;

    public long Spent { get; private set; }

    /// <summary>For work that is not counted, because it is cached and would make the count depend on what was asked before.</summary>
    public readonly CancellationToken Cancellation = cancellation;

    public long Left => limit - Spent;

    public bool IsExhausted => Spent > limit;

    /// <exception cref="LimitException">The budget is used up.</exception>
    /// <exception cref="OperationCanceledException">The caller has cancelled.</exception>
    public void Spend(int steps)
    {
        Spent += steps;
        if (Spent > nextCheck)
            Check();
    }

    /// <summary>A budget for some of the work, whose steps count here too. Call <see cref="Settle"/> on it when that is over.</summary>
    public Budget Part(long steps) => new(steps, cancellation: Cancellation) { whole = this };

    /// <summary>Charges the budget that this is a part of.</summary>
    public void Settle()
    {
        var steps = (int)(Spent - passedOn);
        passedOn = Spent;
        whole?.Spend(steps);
    }

    private void Check()
    {
        Settle();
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
