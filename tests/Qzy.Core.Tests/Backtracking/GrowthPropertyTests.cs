using Qzy.Backtracking;
using Qzy.Backtracking.Matching;
using Qzy.Backtracking.Reducing;
using Qzy.Tests.Support;
using Xunit.Abstractions;

namespace Qzy.Tests.Backtracking;

/// <summary>The analysis against a search of all short pumps, on random patterns with many loops.</summary>
public class GrowthPropertyTests(ITestOutputHelper output)
{
    private const int Exponential = int.MaxValue;

    /// <summary>Above this, counts of so few repeats can be off by a degree.</summary>
    private const int HighestMeasured = 5;

    private static readonly string[] Sets = ["a", "a", "b", " ", ".", "[ab]", "[^a]", @"\w", @"\s", @"[\s\S]", "ab"];
    private static readonly string[] Quantifiers = ["*", "*", "+", "+", "?", "*?", "+?", "{2,}", "{1,2}"];
    private static readonly string[] Anchors = ["^", "$", @"\z", @"\b", @"\B"];
    private static readonly string[] Groups = ["(", "(", "(", "(?:", "(?>", "(?>", "(?=", "(?!", "(?<=", "(?<!"];
    private static readonly string[] Pumps = ["a", "b", " ", "\n", "ab", "a ", "b ", "a\n", "aab", "ab "];
    private static readonly string[] Ends = ["", "a", "b", " ", "!\n!"];
    private static readonly RegexOptions[] Options = [0, 0, 0, RegexOptions.Multiline, RegexOptions.Singleline, RegexOptions.RightToLeft];

    public static TheoryData<int> Seeds => Fuzz.Seeds(2);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_input_exceeds_the_proved_bound_and_few_exceed_the_growth_found(int seed)
    {
        var random = new Random(seed);
        var (slow, missed) = (0, 0);
        for (var round = 0; round < 100; round++)
        {
            var pattern = Pick(["", "^"], random) + Parts(random, depth: 2) + Pick(["", "$", "b"], random);
            var options = Pick(Options, random);
            var runtime = Pick(Enum.GetValues<RegexRuntime>(), random);
            var report = Analysis.Of(pattern, options, runtime);
            if (report.Growth == Growth.Exponential)
                continue;

            var program = Analysis.Program(pattern, options, runtime);
            var inputs = from prefix in Ends from pump in Pumps from suffix in Ends select new PumpedInput(prefix, pump, suffix);
            var (degree, input) = inputs.Select(input => (Degree: DegreeOf(program, input), input)).MaxBy(each => each.Degree);
            var said = $"{pattern} with {options} on {runtime} is {report.InShort()}, and {degree} on {string.Join('|', input.Parts)}";
            Assert.False(report.Bound.IsBelow(degree), said);

            slow += degree > 1 ? 1 : 0;
            if (degree > Math.Max(1, report.Degree))
            {
                missed++;
                output.WriteLine("Missed: " + said.ReplaceLineEndings(@"\n"));
            }
        }
        Assert.InRange(missed, 0, slow / 4);
    }

    private static int DegreeOf(MatcherProgram program, PumpedInput input)
    {
        if (Steps(24) < 2.2 * Steps(12))
            return 1;

        // Steps that swing with the repeats can make the first gain tiny, so the plain ratio caps the estimate.
        var byGains = Math.Log2((Steps(96) - Steps(48)) / (Steps(48) - Steps(24)));
        var degree = Math.Min(byGains, Math.Log2(Steps(96) / Steps(48)) + 0.5);
        return degree > 16 ? Exponential : Math.Min(HighestMeasured, (int)Math.Round(degree - 0.1));

        double Steps(int repeats) => program.Count(input.Repeated(repeats)).Steps;
    }

    private static string Parts(Random random, int depth) =>
        string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(_ => Part(random, depth)));

    private static string Part(Random random, int depth) => random.Next(depth == 0 ? 6 : 10) switch
    {
        0 => Pick(Anchors, random),
        < 3 => Pick(Sets, random),
        < 6 => Pick(Sets, random) + Pick(Quantifiers, random),
        < 8 => $"{Pick(Groups, random)}{Parts(random, depth - 1)}){Pick(["", Pick(Quantifiers, random)], random)}",
        _ => $"{Pick(Groups, random)}{Parts(random, depth - 1)}|{Parts(random, depth - 1)}){Pick(["", Pick(Quantifiers, random)], random)}",
    };

    private static T Pick<T>(T[] items, Random random) => items[random.Next(items.Length)];
}
