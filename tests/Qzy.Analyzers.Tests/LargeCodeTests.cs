namespace Qzy.Analyzers.Tests;

/// <summary>Growth is told by steps, since a clock would make a test fail on a busy machine. The benchmark has the full sizes.</summary>
public class LargeCodeTests
{
    private const int Small = 60;
    private const int Factor = 5;

    /// <summary>Quadratic growth gives 25.</summary>
    private const int MaxGrowth = 7;

    public static TheoryData<string> Names => [.. LargeCode.All.Select(code => code.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_last_fault_is_found_and_the_steps_grow_linearly(string name)
    {
        var code = LargeCode.All.Single(code => code.Name == name);

        var (small, large) = (StepsToFindFault(code.Write(Small)), StepsToFindFault(code.Write(Factor * Small)));

        Assert.InRange(large, small, MaxGrowth * small);
    }

    [Fact]
    public void A_guard_is_remembered_however_far_back_it_is() => StepsToFindFault(
        LargeCode.Chain("", """if (s.Contains("#")) return 1;""", """if (s.Contains("#s")) return 2;""").Write(1_200));

    private static long StepsToFindFault(string code)
    {
        var counter = new StepCounter();
        var finding = Assert.Single(TestCompilation.Of(code).Analyze(setup: counter.Setup));
        Assert.Empty(counter.OpenQuestions);
        Assert.True(LargeCode.IsAtFault(finding), finding.ToString());
        return counter.Steps;
    }
}
