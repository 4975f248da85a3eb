using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Z3;

namespace Qzy.Benchmarks;

/// <summary>A pattern that a string must match, or must not.</summary>
internal sealed record Test(string Pattern, RegexOptions Options = RegexOptions.None, bool IsNegated = false)
{
    public Bounds Language => Qzy.Pattern.Parse(Pattern, Options).Search.Under(Replay.CurrentCasing);

    public Constraint On(StringVariable x) => IsNegated ? !x.Matches(Pattern, Options) : x.Matches(Pattern, Options);

    public static Test operator !(Test test) => test with { IsNegated = !test.IsNegated };
}

/// <summary>Is there a string that passes all the tests?</summary>
/// <param name="Name">What to call it in the report.</param>
/// <param name="Tests">The tests.</param>
/// <param name="Expected">The answer, where it is known beforehand.</param>
internal sealed record Question(string Name, Test[] Tests, Status Expected = Status.Unknown)
{
    /// <summary>Backtracking can take for ever on a valid example. Such an example goes unchecked.</summary>
    private static readonly TimeSpan ReplayLimit = TimeSpan.FromMilliseconds(100);

    /// <summary>The whole question for a peer. Anchors are removed outside its time, as in the paper.</summary>
    /// <exception cref="NotSupportedException">They cannot be removed.</exception>
    public Term ForPeers() => Term.Intersection([.. Tests.Select(test =>
        LookaroundRemoval.From(test.Language.Upper) is var term && test.IsNegated ? Term.Complement(term) : term)]);

    /// <summary>One run, from the text of the patterns to the example.</summary>
    public Timing Run(SolverOptions? options, out string? example, TimeSpan? limit = null)
    {
        string? found = null;
        var timing = Timing.OfOurs(
            token =>
            {
                var x = new StringVariable("x");
                var solution = Solver.Solve(Constraint.All(Tests.Select(test => test.On(x))), options, token);
                found = solution.Status == Status.Satisfiable ? solution[x] : null;
                return solution.Status;
            },
            limit);
        example = found;
        return timing;
    }

    public bool IsRefutedByRegex(string example)
    {
        try
        {
            return Tests.Any(
                test => new Regex(test.Pattern, test.Options & ~RegexOptions.Compiled, ReplayLimit).IsMatch(example) == test.IsNegated);
        }
        catch (RegexMatchTimeoutException)
        {
            return false;
        }
    }
}
