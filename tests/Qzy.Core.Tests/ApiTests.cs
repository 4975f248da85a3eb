using Qzy.Tests.Support;

namespace Qzy.Tests;

public class ApiTests
{
    private readonly StringVariable x = new("x");

    [Theory]
    [InlineData(@"^\w+@\w+\.\w+$", "a@a.a")]
    [InlineData(@"\A[A-Z]{2}\d{4}\z", "AA0000")]
    [InlineData(@"\A(long way round|[^a-z]{2})\z", "00")]
    [InlineData(@"\s", " ")]
    [InlineData(@"[\d-[0-9]]", "\u0660")]
    public void Examples_are_short_and_readable(string pattern, string example) =>
        Assert.Equal(example, Solver.Solve(x.Matches(pattern))[x]);

    [Fact]
    public void String_tests_are_ordinal_and_combine()
    {
        Check.Satisfiable(x.StartsWith("ab") & x.EndsWith("bc") & x.HasMaxLength(3), s => s[x] == "abc");
        Check.Satisfiable(x.Contains("a.\n") & x.HasLength(3), s => s[x] == "a.\n");
        Check.Unsatisfiable(x.IsEqualTo("a") & x.Contains("A"));
        Check.Unsatisfiable(x.HasMinLength(3) & x.HasMaxLength(2));
        Check.Unsatisfiable(!x.Contains(""));
    }

    [Fact]
    public void Booleans_and_unconstrained_variables_have_values()
    {
        var (strict, unused) = (new BooleanVariable("strict"), new BooleanVariable("unused"));

        Check.Satisfiable((strict | x.IsEqualTo("a")) & x.IsEqualTo("b"), s => s[strict] && !s[unused] && s[new StringVariable("x")] == "");
        Check.Satisfiable(Constraint.All([]), s => s[x] == "");
        Check.Unsatisfiable(Constraint.Any([]));
    }

    [Fact]
    public void The_ready_made_questions_come_with_examples()
    {
        Assert.Equal((true, null), Parts(Solver.IsSubset("^[0-9]+$", @"^\d+$")));
        Assert.Equal((false, "\u0660"), Parts(Solver.IsSubset(@"^\d+$", "^[0-9]+$")));
        Assert.Equal((true, null), Parts(Solver.AreEquivalent("^ab?$", "^(A|AB)$", RegexOptions.IgnoreCase)));
        Assert.Equal((false, "a\n"), Parts(Solver.AreEquivalent("^a$", @"\Aa\z")));
        Assert.Equal((true, "ab"), Parts(Solver.Overlap("^a", "b$")));
        Assert.Equal((false, null), Parts(Solver.Overlap("^a", "^b")));
        Assert.Equal((null, null), Parts(Solver.Overlap("a{9}", "b{9}", options: new SolverOptions { Budget = 10 })));

        static (bool?, string?) Parts(Answer answer)
        {
            Assert.Equal(answer.Holds is null, answer.Reason is not null);
            return (answer.Holds, answer.Example);
        }
    }

    [Fact]
    public void Misuse_names_its_cause()
    {
        Assert.Contains("offset 1", Assert.ThrowsAny<ArgumentException>(() => x.Matches("a(")).Message, StringComparison.Ordinal);
        Assert.Equal("pattern", Assert.Throws<ArgumentNullException>(() => x.Matches(null!)).ParamName);
        Assert.Equal("right", Assert.Throws<ArgumentNullException>(() => Constraint.False & null!).ParamName);
        Assert.Equal("length", Assert.Throws<ArgumentOutOfRangeException>(() => x.HasMaxLength(-1)).ParamName);
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolverOptions { Budget = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolverOptions { Engine = (Engine)9 });
        Assert.Contains(
            "Unsatisfiable",
            Assert.Throws<InvalidOperationException>(() => Solver.Solve(Constraint.False)[x]).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Threads_that_share_constraints_get_the_same_answers_in_the_same_steps()
    {
        var formulas = Enumerable.Range(0, 200 * Fuzz.Scale)
            .Select(seed => new Random(seed))
            .Select(random => Formula.Random(random, new RandomPatterns(random), depth: 2, usesY: true).Constraint)
            .ToList();

        var runs = Enumerable.Range(0, 4).AsParallel().WithDegreeOfParallelism(4).Select(_ => formulas.ConvertAll(Summary)).ToList();

        Assert.All(runs, run => Assert.Equal(runs[0], run));

        static string Summary(Constraint constraint) =>
            Solver.Solve(constraint) is var s && s.Status == Status.Satisfiable
                ? $"{s.Steps} {s[Formula.X]} {s[Formula.Y]}"
                : $"{s.Steps} {s}";
    }

    [Fact]
    public void A_pattern_is_parsed_once_until_the_cache_has_moved_on()
    {
        var first = Pattern.Parse("parsed once", default);
        Assert.Same(first, Pattern.Parse("parsed once", default));

        for (var i = 0; i < 100; i++)
            Pattern.Parse($"(?#{new string('.', 5000)}){i}", default);
        Assert.NotSame(first, Pattern.Parse("parsed once", default));
    }
}
