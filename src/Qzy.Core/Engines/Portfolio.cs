using Qzy.Automata;

namespace Qzy.Engines;

/// <summary>Lets engines take turns at one problem, each getting its share of the steps, until one of them has the outcome.</summary>
internal sealed class Portfolio(Budget budget) : IEngine
{
    /// <summary>About what a search spends on each state when it goes straight through an automaton, building it included.</summary>
    public const int StepsPerState = 60;

    private readonly List<Runner> runners = [];

    /// <summary>Why the last engine that could have found a witness gave up.</summary>
    private LimitException? failure;

    /// <param name="engine">One more engine.</param>
    /// <param name="share">Its part of the steps, relative to the others.</param>
    /// <param name="delay">The steps that an engine with a share of one takes before this one starts.</param>
    public Portfolio With(IEngine engine, int share = 1, long delay = 0)
    {
        runners.Add(new Runner(engine, share) { Clock = delay });
        return this;
    }

    /// <summary>Adds an engine that works on a weaker problem. If it finds a witness, it just leaves.</summary>
    public Portfolio WithRefuter(IEngine engine, long delay)
    {
        runners.Add(new Runner(engine, 1) { Clock = delay, OnlyRefutes = true });
        return this;
    }

    public Outcome? Advance()
    {
        var runner = runners.Count > 0 ? runners[0] : throw failure!;
        for (var i = 1; i < runners.Count; i++)
            runner = runners[i].Clock < runner.Clock ? runners[i] : runner;

        // Turns grow with the work done, so that a long run spends little on switching.
        var (start, turn) = (budget.Spent, Math.Min(500 + (runner.Clock / 16), 50_000));
        try
        {
            do
            {
                if (runner.Engine.Advance() is not { } outcome)
                    continue;
                if (!runner.OnlyRefutes || outcome.Witness is null)
                    return outcome;
                runners.Remove(runner);
                break;
            }
            while (budget.Spent - start < turn);
            runner.Clock += (budget.Spent - start) / runner.Share;
        }
        catch (LimitException limit) when (runners.Count > 1 && !limit.IsFinal && !budget.IsExhausted)
        {
            runners.Remove(runner);
            failure = runner.OnlyRefutes ? failure : limit;
        }
        return null;
    }

    private sealed class Runner(IEngine engine, int share)
    {
        public readonly IEngine Engine = engine;
        public readonly int Share = share;

        public bool OnlyRefutes { get; init; }

        /// <summary>The steps that it has had, for each unit of its share. The engine with the least goes next.</summary>
        public long Clock;
    }
}
