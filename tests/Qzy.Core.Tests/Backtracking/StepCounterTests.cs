using Qzy.Tests.Support;

namespace Qzy.Tests.Backtracking;

public class StepCounterTests
{
    public static TheoryData<int> Seeds => Fuzz.Seeds(2);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_comes_to_the_match_that_Regex_does(int seed)
    {
        var patterns = new RandomPatterns(new Random(seed), beyondRegular: true);
        var inputs = RandomPatterns.StringsUpTo(4);
        for (var round = 0; round < 150; round++)
        {
            var regex = patterns.Next();
            var program = Analysis.Program(regex.ToString(), regex.Options);
            foreach (var input in inputs)
            {
                (int, int)? real = regex.Match(input) is { Success: true } match ? (match.Index, match.Index + match.Length) : null;
                if (program.Count(input).Match != real)
                    Assert.Fail($"{regex} with {regex.Options} on '{input}': {program.Count(input).Match}, but Regex gives {real}");
            }
        }
    }

    [Fact]
    public void Steps_that_no_run_could_take_are_counted_exactly()
    {
        var program = Analysis.Program("^(a+)+$");
        var steps = Enumerable.Range(38, 3).Select(length => program.Count(new string('a', length) + "!").Steps).ToList();

        Assert.InRange(steps[2], Math.Pow(2, 40), Math.Pow(2, 44));
        Assert.Equal(2 * (steps[1] - steps[0]), steps[2] - steps[1]);
    }

    [Fact]
    public void A_long_input_takes_no_stack() =>
        Assert.Equal((0, 100_000), Analysis.Program("(?:ab?)*c?$").Count(new string('a', 100_000)).Match);
}
