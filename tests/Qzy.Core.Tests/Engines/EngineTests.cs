using Qzy.Automata;
using Qzy.Tests.Support;

namespace Qzy.Tests.Engines;

/// <summary>Problems on which some one way of deciding blows up. Cost is measured in steps, which are the same on every machine.</summary>
public class EngineTests
{
    private readonly StringVariable x = new("x");

    [Theory]
    [InlineData("[01]")]
    [InlineData("[01a]")]
    public void A_mirror_costs_Auto_at_most_three_times_what_it_costs_IC3(string filler) => AssertAutoKeepsUpWithIc3(Mirror(filler));

    [Fact]
    public void Many_atoms_cost_Auto_at_most_three_times_what_they_cost_IC3() => AssertAutoKeepsUpWithIc3(
        Constraint.All("abcdefghijklmnopqrst".Select(letter => x.Contains($"{letter}"))) & x.Matches("[0-9]{2}X") & !x.Matches("[0-9]X"));

    [Fact]
    public void Auto_turns_to_IC3_where_search_blows_up_both_ways()
    {
        Assert.True(Check.Solve(Mirror("[01a]"), Engine.Auto).UsedIc3);
        Assert.Equal(
            Status.Unknown, Solver.Solve(Mirror("[01a]"), new SolverOptions { Engine = Engine.Search, Budget = 10_000_000 }).Status);
    }

    [Fact]
    public void A_damaged_invariant_is_no_proof()
    {
        var invariant = Assert.Single(Check.Solve(x.Matches(@"\A(ab)+\z") & x.Contains("aa"), Engine.Ic3).Invariants);
        var accepted = invariant.System.Accepted.Current;

        Assert.False(Check.IsProof(invariant with { Clauses = [] }));
        Assert.False(Check.IsProof(invariant with { Clauses = [[!accepted]] }));
        Assert.False(Check.IsProof(invariant with { Clauses = [.. invariant.Clauses, [accepted]] }));
    }

    [Theory]
    [InlineData(@"\A(aa)*\z", 1_000_001, 1_000_001, null)]
    [InlineData(@"\A(aa)*\z", 1_000_001, 1_000_002, 1_000_002)]
    [InlineData(@"\A(a{7}|b{11})c*\z", 5_000, int.MaxValue, 5_000)]
    [InlineData(@"\A[a-z]{1,64}@[a-z.]{1,255}\z", 4_000, int.MaxValue, null)]
    [InlineData(@"\Ax(abc)*\z", int.MaxValue - 2, int.MaxValue - 1, null)]
    public void Length_bounds_are_not_unrolled(string pattern, int min, int max, int? length)
    {
        var solution = Solver.Solve(x.Matches(pattern) & x.HasMinLength(min) & x.HasMaxLength(max));

        Assert.Equal(length is null ? Status.Unsatisfiable : Status.Satisfiable, solution.Status);
        Assert.InRange(solution.Steps, 0, 50_000 + (length ?? 0));
        if (length is not null)
            Assert.True(solution[x].Length == length && Regex.IsMatch(solution[x], pattern));
    }

    [Fact]
    public void The_circuit_counts_long_lengths_in_binary()
    {
        Check.Unsatisfiable(x.Matches(@"\A[ab]{1,5}\z") & x.HasMinLength(100_000));
        Check.Satisfiable(x.HasLength(600), s => s[x].Length == 600);
    }

    [Fact]
    public void An_independent_conflict_is_found_beside_a_part_that_is_too_hard()
    {
        var y = new StringVariable("y");
        var options = new SolverOptions { Engine = Engine.Search, Budget = 500_000 };

        Assert.Equal(Status.Unsatisfiable, Solver.Solve(Mirror("[01a]") & y.StartsWith("a") & y.StartsWith("b"), options).Status);
        Assert.Equal(Status.Unsatisfiable, Solver.Solve(x.Matches("a{2000000}") & y.StartsWith("a") & y.StartsWith("b")).Status);
    }

    [Fact]
    public void Choices_that_play_no_part_in_a_conflict_are_not_enumerated()
    {
        var choices = Enumerable.Range(0, 60).Select(i => x.Contains($"a{i}") | x.Contains($"b{i}"));
        var solution = Solver.Solve(
            Constraint.All(choices) & (x.StartsWith("p") | x.StartsWith("q")) & x.StartsWith("r"), new() { Engine = Engine.Search });

        Assert.Equal(Status.Unsatisfiable, solution.Status);
        Assert.InRange(solution.Steps, 0, 2_000_000);
    }

    [Fact]
    public void Terms_that_play_no_part_in_a_conflict_do_not_multiply_the_states()
    {
        var others = Constraint.All("abcdefghijklmnopqrst".Select(letter => !x.Matches($"(?<={letter}.*)_{letter}")));
        var solution = Solver.Solve(x.Contains("00") & others & !x.Contains("0"), new() { Engine = Engine.Search });

        Assert.Equal(Status.Unsatisfiable, solution.Status);
        Assert.InRange(solution.Steps, 0, 200_000);
    }

    [Fact]
    public void Complement_and_intersection_work_under_concatenation_and_star()
    {
        var noAb = Term.Complement(Term.Sequence(Term.Anything, Term.Literal("ab"), Term.Anything));
        var block = Term.Sequence(Term.Intersection(noAb, Term.Repeat(Term.AnyCharacter, 2, 2)), Term.Literal(";"));
        var blocks = x.IsIn(Term.Star(block));
        var same = x.Matches(@"(?s)\A((?!ab)..;)*\z");

        Check.Unsatisfiable((blocks & !same) | (!blocks & same));
        Check.Satisfiable(
            blocks & x.Contains("ba"), s => Regex.IsMatch(s[x], @"(?s)\A((?!ab)..;)*\z") && s[x].Contains("ba", StringComparison.Ordinal));
    }

    [Fact]
    public void An_alphabet_may_have_more_than_64_symbols()
    {
        var words = string.Join('|', Enumerable.Range(0x4E00, 200).Select(code => $"{(char)code}{(char)(code + 1)}"));

        Check.Unsatisfiable(x.Matches($@"\A({words})\z") & x.Matches(@"\A\u4EB0[^\u4EB1]"));
        Check.Satisfiable(x.Matches($@"\A({words})\z") & x.EndsWith("\u4EB1"), s => s[x] == "\u4EB0\u4EB1");
    }

    private static void AssertAutoKeepsUpWithIc3(Constraint unsatisfiable)
    {
        var (auto, ic3) = (Check.Solve(unsatisfiable, Engine.Auto), Check.Solve(unsatisfiable, Engine.Ic3));
        Assert.Equal((Status.Unsatisfiable, Status.Unsatisfiable), (auto.Status, ic3.Status));
        Assert.InRange(auto.Steps, 0, 3 * ic3.Steps);
    }

    /// <summary>With a filler other than [01], the two chains on each side cannot be merged into one.</summary>
    private Constraint Mirror(string filler) =>
        x.Matches(@"\A[01]{21,}2[01]{21,}\z")
        & !x.Matches($@"\A([01]*1[01]{{20}}|[01]*0{filler}{{20}})2([01]{{20}}1[01]*|{filler}{{20}}0[01]*)\z");
}
