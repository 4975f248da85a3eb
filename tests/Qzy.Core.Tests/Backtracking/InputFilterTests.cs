using Qzy.Backtracking;

namespace Qzy.Tests.Backtracking;

/// <summary>Slow inputs under a guard, which is written as a pattern.</summary>
public class InputFilterTests
{
    private const string Words = @"\A(\w+\s?)+\z";

    [Theory]
    [InlineData(Words, @"\A.{0,32}\z")]
    [InlineData(Words, @"\A.{64}\z")]
    [InlineData(Words, @"\Ahello ")]
    [InlineData(Words, @"\.txt\z")]
    [InlineData(Words, @"\A[^!]*\z")]
    [InlineData(Words, @"@")]
    [InlineData(Words, @"\A[^a-z]{0,32}\z")]
    [InlineData(@"key=(\d+)+;", @"\AGET ")]
    [InlineData(@"\A\s*(.*?)\s*;", @"#\z")]
    [InlineData(@"\A\s*(.*?)\s*;", @"\A.{0,2000}\z")]
    public void An_input_is_fitted_to_the_guard(string pattern, string guard)
    {
        var blowup = Analysis.Of(pattern, filter: new Guard(guard)).Blowup;

        Assert.Equal(Analysis.Of(pattern).Degree, blowup.Degree);
        Assert.Matches(guard, blowup.Input.Repeated(blowup.Repeats));
        if (blowup.IsExponential)
            Assert.True(Analysis.Program(pattern).Count(blowup.Input.Repeated(blowup.Repeats)).Steps >= 1e8);
    }

    [Theory]
    [InlineData(Words, @"\A.{0,20}\z")]
    [InlineData(Words, @"\A\w*\z")]
    [InlineData(@"\A\s*(.*?)\s*;", @"\A.{0,255}\z")]
    public void A_guard_that_keeps_the_slow_inputs_out_leaves_no_claim(string pattern, string guard) =>
        Assert.Equal(Growth.Unknown, Analysis.Of(pattern, filter: new Guard(guard)).Growth);

    private sealed class Guard(string pattern) : IInputFilter
    {
        private readonly StringVariable x = new("x");

        public bool Admits(string input) => Regex.IsMatch(input, pattern);

        public string Find(Language language) =>
            Solver.Solve(x.Matches(pattern) & x.IsIn(language)) is { Status: Status.Satisfiable } solution ? solution[x] : null;
    }
}
