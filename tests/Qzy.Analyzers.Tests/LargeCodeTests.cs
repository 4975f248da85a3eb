using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Solving;
using Qzy.Automata;

namespace Qzy.Analyzers.Tests;

/// <summary>Growth is told by steps, since a clock would make a test fail on a busy machine. The benchmark has the full sizes.</summary>
public class LargeCodeTests
{
    private const int Small = 40;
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

    [Fact]
    public void A_message_does_not_run_each_guard_on_a_string_that_meets_them_all()
    {
        var code = LargeCode.Chain("", """if (!s.Contains("#")) throw new Exception();""", """if (!s.Contains("#")) return 1;""");

        Assert.InRange(StepsToFindFault(code.Write(1_000)), 1, MaxGrowth * StepsToFindFault(code.Write(1_000 / Factor)));
    }

    [Fact]
    public void Trying_a_string_costs_steps_by_its_length()
    {
        var text = Unknown.AnyString();
        var (valuation, budget) = (new Valuation(new() { [text] = new string(' ', 10_000) }, []), new Budget(int.MaxValue));

        Assert.True(valuation.Satisfies(text.Ask(TextQuestion.IsBlank), budget));
        Assert.InRange(budget.Spent, 10_000, 20_000);
    }

    [Fact]
    public void A_fallback_is_alive_though_rows_take_all_its_short_strings()
    {
        var rows = Enumerable.Range(0, 400).Select(number => $@"^{number}\z");
        Assert.Empty(TestCompilation.Of(TableOf([.. rows, @"^(?:0|[1-9][0-9]*)\z"])).Analyze());
    }

    [Fact]
    public void Many_shadowed_rows_cost_linear_steps()
    {
        Assert.InRange(Steps(Factor * Small), 1, MaxGrowth * Steps(Small));

        static long Steps(int count)
        {
            var counter = new StepCounter();
            var code = TableOf(["=", .. Enumerable.Range(0, count).Select(number => $"^key{number}=")]);
            Assert.Equal(Enumerable.Repeat("QZY0003", count), TestCompilation.Of(code).Analyze(setup: counter.Setup).Select(one => one.Id));
            return counter.Steps;
        }
    }

    [Fact]
    public void Work_past_the_budget_for_trials_leaves_its_question_open_and_no_more_is_started()
    {
        var solver = new BudgetedSolver(BudgetOption.Default, default);

        Assert.False(solver.Trying(SpendAll, whenSpent: false));
        Assert.Contains(BudgetOption.Key, solver.TakeOpenReason(), StringComparison.Ordinal);
        Assert.False(solver.Trying(() => true, whenSpent: false));

        bool SpendAll()
        {
            solver.Trials.Spend(int.MaxValue);
            return true;
        }
    }

    private static string TableOf(string[] patterns) => $$"""
        class C
        {
            static readonly Regex[] Rows = [{{string.Join(",\n", patterns.Select(pattern => $"new(@\"{pattern}\")"))}}];
            static Regex M(string s) => Rows.FirstOrDefault(row => row.IsMatch(s));
        }
        """;

    private static long StepsToFindFault(string code)
    {
        var counter = new StepCounter();
        var finding = Assert.Single(TestCompilation.Of(code).Analyze(setup: counter.Setup));
        Assert.Empty(counter.OpenQuestions);
        Assert.True(LargeCode.IsAtFault(finding), finding.ToString());
        return counter.Steps;
    }
}
