using Qzy.Automata;
using Qzy.Backtracking.Matching;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Backtracking.Inputs;

/// <summary>Counts the matcher's steps on an input at several lengths, and tells from those how they grow.</summary>
internal sealed class GrowthMeter(MatcherProgram program, Budget budget)
{
    /// <summary>About a second of the interpreter's time. An input that cannot be made this slow is of no concern.</summary>
    public const double NoticeableSteps = 1e8;

    /// <summary>The repeats of the first count. Less would measure the fixed costs.</summary>
    private const int FewRepeats = 16;

    private const int ManyRepeats = 40;

    /// <summary>What one count may cost. It is more for counted loops, which must be counted at their full size.</summary>
    private const int UsualAllowance = 1_500_000, FullSizeAllowance = 8_000_000;

    private static readonly int[] RoundSizes = [50, 100, 200, 500, 1000];

    private readonly Dictionary<string, double> counted = [];

    public double Steps(PumpedInput input, int repeats, int allowance = UsualAllowance)
    {
        var text = input.Repeated(repeats);
        budget.Spend(text.Length / 16);
        return counted.TryGetValue(text, out var steps) ? steps : counted[text] = Count(text, allowance);
    }

    /// <summary>Whether each repeat doubles the steps. In a loop with a bound, it is enough that they become far too many.</summary>
    public bool IsExponential(PumpedInput input, bool hasBound)
    {
        if (!(Steps(input, FewRepeats) >= Math.Pow(2, FewRepeats - 1)))
            return false;

        // A polynomial needs degree 19 to grow so much from 32 to 40.
        var many = Steps(input, ManyRepeats);
        return many >= 64 * Steps(input, 32) || (hasBound && many >= 10 * NoticeableSteps);
    }

    /// <summary>Whether the steps grow as a polynomial of this degree, or faster.</summary>
    public bool HasDegree(PumpedInput input, int degree)
    {
        var measured = DegreeFrom(input, FewRepeats);
        if (measured > degree - 0.95 && measured <= degree - 0.5)
            measured = DegreeFrom(input, 4 * FewRepeats);
        if (!(measured > degree - 0.5))
            return false;

        // Below its bound, a counted loop looks like one without.
        var pastBounds = RepeatsPastBounds(input);
        return pastBounds <= FewRepeats || Math.Log(Steps(input, 2 * pastBounds) / Steps(input, pastBounds), 2) > degree - 0.5;
    }

    /// <summary>
    /// For an input in counted loops: its degree below their bounds, and a round number of repeats at which it is counted to take
    /// seconds. Null if it never does.
    /// </summary>
    public (int Degree, int Repeats)? UpToBounds(PumpedInput input)
    {
        var before = Steps(input, RoundSizes[0] / 2);
        foreach (var repeats in RoundSizes)
        {
            var steps = Steps(input, repeats, FullSizeAllowance);
            if (!(steps > 4 * before))
                return null;
            if (steps >= 10 * NoticeableSteps)
                return ((int)Math.Round(DegreeFrom(input, Math.Min(FewRepeats, repeats / 4))), repeats);
            before = steps;
        }
        return null;
    }

    /// <summary>The least repeats that take this many steps. Of a polynomial it is an estimate, from the counts at smaller sizes.</summary>
    /// <param name="input">An input that is known to have the growth.</param>
    /// <param name="degree">Its degree, or 0 for exponential growth.</param>
    /// <param name="steps">The steps wanted. If an exponential input has a bound that keeps it lower, the most that it comes to.</param>
    public int RepeatsFor(PumpedInput input, int degree, double steps)
    {
        const int Measured = 4 * FewRepeats;
        if (degree > 0 && Steps(input, Measured) < steps)
            return (int)Math.Ceiling(Measured * Math.Pow(steps / LeadingSteps(input, degree, Measured), 1.0 / degree));

        int low = 1, high = degree > 0 ? Measured : ManyRepeats;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Steps(input, middle) >= steps ? (low, middle) : (middle + 1, high);
        }
        return high;
    }

    /// <summary>Not a number if the count is too dear, so that no comparison confirms that input, and others can still be tried.</summary>
    private double Count(string text, int allowance)
    {
        var part = budget.Part(allowance);
        try
        {
            return StepCounter.Count(program, text, part).Steps;
        }
        catch (LimitException) when (!budget.IsExhausted)
        {
            return double.NaN;
        }
        finally
        {
            part.Settle();
        }
    }

    /// <summary>The share of the highest power in the steps. Taking the difference of two counts removes the linear part.</summary>
    private double LeadingSteps(PumpedInput input, int degree, int repeats) =>
        Math.Max(1, (Steps(input, repeats) - (2 * Steps(input, repeats / 2))) / (1 - Math.Pow(2, 1 - degree)));

    /// <summary>Of n^d, the gain from 2n to 4n is 2^d times that from n to 2n. Gains leave out the fixed costs.</summary>
    private double DegreeFrom(PumpedInput input, int repeats)
    {
        var middle = Steps(input, 2 * repeats);
        var firstGain = middle - Steps(input, repeats);
        return firstGain > 0 ? Math.Log((Steps(input, 4 * repeats) - middle) / firstGain, 2) : 0;
    }

    private int RepeatsPastBounds(PumpedInput input)
    {
        var repeats = 0;
        foreach (var loop in program.Instructions.Where(at => at.IsRelaxed).Select(at => at.Node))
        {
            var bound = loop.Max == RepeatNode.Unbounded ? loop.Min : loop.Max;
            foreach (var pump in input.Pumps.Where(pump => bound < LoopBounds.AsGoodAsUnbounded && MayTake(loop, pump)))
                repeats = Math.Max(repeats, loop.Kind == ReducedKind.Loop ? 2 * bound : 2 * bound / pump.Length);
        }
        return repeats;
    }

    private static bool MayTake(ReducedNode loop, string pump) =>
        loop.Kind == ReducedKind.Loop || pump.All(character => loop.Set.Contains(character));
}
