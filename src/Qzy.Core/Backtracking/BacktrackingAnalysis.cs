using Qzy.Automata;
using Qzy.Backtracking.Inputs;
using Qzy.Backtracking.Matching;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Backtracking;

/// <summary>Finds how slow a pattern can be.</summary>
/// <remarks>
/// <list type="number">
/// <item><see cref="Reducer"/> makes the tree that the runtime runs, and <see cref="MatcherProgram"/> its instructions.</item>
/// <item><see cref="Candidates.PositionAutomaton"/> has a path for each way in which the matcher may go over a text.</item>
/// <item><see cref="Candidates.Ambiguities"/> finds where those paths multiply. If they do nowhere, the pattern is linear.</item>
/// <item><see cref="Trials"/> completes each such candidate to inputs on which the match should fail.</item>
/// <item><see cref="GrowthMeter"/> counts the matcher's steps on them. Only what it has counted is reported.</item>
/// </list>
/// </remarks>
internal sealed class BacktrackingAnalysis
{
    private const int Exponential = 0;
    private const int Cubic = 3;
    private const string NotLookedFor = "lower degrees were not looked for";
    private const string NoInput = "some parts of the pattern can take the same text, but no slow input was found";

    /// <summary>Inputs of a high degree are dear to count. Past this, it is enough to know whether the pattern is cubic.</summary>
    private const int StepsForHighDegrees = 5_000_000;

    /// <summary>Guards that keep this many slow inputs out, in every spelling and shape, are taken to keep out the rest.</summary>
    private const int MostInputsOffered = 6;

    /// <summary>The input that is shown takes minutes if it is exponential. A polynomial's is long, and takes seconds.</summary>
    private const double ExponentialSteps = 1e11;
    private const double PolynomialSteps = 2e9;

    /// <summary>Compiled code scans for a literal with vector instructions, and so takes many steps at once.</summary>
    private const int SpeedUpOfCompiledScan = 30;

    private static readonly int[] RoundExponents = [20, 30, 40];

    private readonly Budget budget;
    private readonly RegexRuntime runtime;
    private readonly Trials trials;
    private readonly GrowthMeter meter;
    private readonly Admission? admission;

    private BacktrackingAnalysis(PatternTree tree, RegexRuntime runtime, IInputFilter? filter, Budget budget)
    {
        this.budget = budget;
        this.runtime = runtime;
        var program = MatcherProgram.Of(tree, runtime, budget);
        trials = new Trials(program, budget);
        meter = new GrowthMeter(program, budget);
        admission = filter is null ? null : new Admission(filter, meter, tree, budget);
    }

    /// <summary>The worst growth of one search. It is Unknown if the budget runs out.</summary>
    /// <param name="tree">The pattern.</param>
    /// <param name="runtime">The matcher that runs it.</param>
    /// <param name="budget">Pays for the work.</param>
    /// <param name="leastDegree">Polynomials of a lower degree are not looked for, and leave the growth Unknown.</param>
    /// <param name="filter">Keeps inputs out. A slow input then passes it at its <see cref="Blowup.Repeats"/>.</param>
    public static BacktrackingReport Analyze(
        PatternTree tree, RegexRuntime runtime, Budget budget, int leastDegree = 2, IInputFilter? filter = null)
    {
        if ((tree.Options & OptionLimits.NonBacktracking) != 0)
            return BacktrackingReport.Linear;

        try
        {
            var rough = RoughBound.Of(tree);
            if (rough.IsLinear)
                return BacktrackingReport.Linear;
            return rough.IsBelow(leastDegree)
                ? BacktrackingReport.Unknown(NotLookedFor, rough)
                : new BacktrackingAnalysis(tree, runtime, filter, budget).Run(leastDegree);
        }
        catch (LimitException limit)
        {
            return BacktrackingReport.Unknown(limit.Message, GrowthBound.None);
        }
        catch (InsufficientExecutionStackException)
        {
            return BacktrackingReport.Unknown(Limits.StackReason, GrowthBound.None);
        }
    }

    private BacktrackingReport Run(int leastDegree)
    {
        if (Confirm(Exponential) is { } exponential)
            return BacktrackingReport.Of(exponential, GrowthBound.None);
        if (leastDegree == int.MaxValue)
            return BacktrackingReport.Unknown(NotLookedFor, trials.MayBeExponential ? GrowthBound.None : GrowthBound.Polynomial);

        var bound = trials.MayBeExponential ? GrowthBound.None : new GrowthBound(trials.HighestDegree);
        if (bound.IsLinear && !trials.MayHaveLargeFactor)
            return BacktrackingReport.Linear;

        var polynomial = ConfirmPolynomial(leastDegree);
        if (polynomial is not { Degree: >= Cubic } && ConfirmCounted(leastDegree) is { } counted)
            return BacktrackingReport.Of(counted, bound.IsBelow(counted.Degree) ? new GrowthBound(counted.Degree) : bound);
        return polynomial is null ? BacktrackingReport.Unknown(NoInput, bound) : BacktrackingReport.Of(polynomial, bound);
    }

    /// <summary>Counted loops stop growing at their bounds, which is no comfort if a match takes seconds before that.</summary>
    private Blowup? ConfirmCounted(int leastDegree)
    {
        foreach (var trial in trials.InCountedLoops())
        {
            if (meter.UpToBounds(trial.Input) is not var (degree, repeats) || degree < leastDegree)
                continue;

            var blowup = new Blowup(trial.Input, degree, repeats, trial.Cause);
            return admission is null ? blowup : admission.Fit(blowup);
        }
        return null;
    }

    private Blowup? ConfirmPolynomial(int leastDegree)
    {
        var lastForHighDegrees = budget.Spent + StepsForHighDegrees;
        var highest = trials.MayBeExponential ? Math.Max(trials.HighestDegree, Cubic) : trials.HighestDegree;
        for (var degree = highest; degree >= leastDegree; degree--)
        {
            if ((degree <= Cubic || budget.Spent < lastForHighDegrees) && Confirm(degree) is { } polynomial)
                return polynomial;
        }
        return null;
    }

    private Blowup? Confirm(int degree)
    {
        var tried = new HashSet<string>();
        var slow = trials.OfDegree(degree).Where(trial => tried.Add(trial.Input.Repeated(2)) && Grows(trial, degree));
        if (admission is null)
            return slow.Select(trial => BlowupOf(trial, degree)).FirstOrDefault();

        return slow.Take(MostInputsOffered)
            .SelectMany(trial => admission.Reshaped(trial, degree).Where(reshaped => Grows(reshaped, degree)).Prepend(trial))
            .Select(trial => admission.Fit(BlowupOf(trial, degree)))
            .FirstOrDefault(admitted => admitted is not null);
    }

    private bool Grows(Trial trial, int degree) =>
        degree == Exponential ? meter.IsExponential(trial.Input, trial.HasBound) : meter.HasDegree(trial.Input, degree);

    private Blowup BlowupOf(Trial trial, int degree) => new(trial.Input, degree, RoundRepeats(trial.Input, degree), trial.Cause);

    private int RoundRepeats(PumpedInput input, int degree)
    {
        if (degree == Exponential)
            return RoundExponents.First(repeats => repeats == RoundExponents[^1] || meter.Steps(input, repeats) >= ExponentialSteps);

        // A quadratic input is too long to make longer still.
        var speedUp = runtime == RegexRuntime.Compiled && degree >= Cubic ? SpeedUpOfCompiledScan : 1;
        var least = meter.RepeatsFor(input, degree, speedUp * PolynomialSteps);

        // The next of 1, 2 and 5 times a power of ten.
        var power = (int)Math.Pow(10, Math.Floor(Math.Log10(least)));
        return new[] { power, 2 * power, 5 * power, 10 * power }.First(round => round >= least);
    }
}
