using System.Globalization;
using Qzy.Automata;
using Qzy.Tests.Support;

namespace Qzy.Tests;

public class ConcatenationTests
{
    private readonly StringVariable x = new("x");
    private readonly StringVariable y = new("y");
    private readonly StringVariable z = new("z");

    [Fact]
    public void An_example_is_short_and_readable()
    {
        var address = x.IsConcatenationOf(y, "@", z) & y.Matches(@"^\w+$") & z.Matches(@"^\w+\.\w+$") & x.EndsWith(".org");
        var solution = Solver.Solve(address);
        Assert.Equal(("a@a.org", "a", "a.org"), (solution[x], solution[y], solution[z]));
    }

    [Fact]
    public void A_match_may_span_the_parts()
    {
        var apart = x.IsConcatenationOf(y, z) & !y.Contains("..") & !z.Contains("..") & x.Contains("..");
        Check.Satisfiable(apart, s => s[y].EndsWith('.') && s[z].StartsWith('.') && s[x] == s[y] + s[z]);
        Check.Unsatisfiable(apart & !y.EndsWith("."));
    }

    [Fact]
    public void Lookarounds_see_across_the_parts()
    {
        var joined = x.IsConcatenationOf(y, "b", z) & !y.Contains("b") & !z.Contains("b");
        Check.Satisfiable(joined & x.Matches("(?<=a)b(?=c)"), s => s[y].EndsWith('a') && s[z].StartsWith('c'));
        Check.Unsatisfiable(joined & x.Matches(@"\bb") & y.EndsWith("a"));
    }

    [Fact]
    public void A_string_that_is_used_twice_has_one_value()
    {
        var twice = x.IsConcatenationOf(y, y);
        Check.Satisfiable(twice & x.IsEqualTo("abab"), s => s[y] == "ab");
        Check.Unsatisfiable(twice & x.IsEqualTo("abba"));
        Check.Unsatisfiable(twice & x.HasLength(41));
        Check.Unsatisfiable(x.IsConcatenationOf("<", y) & z.IsConcatenationOf(y, ">") & x.Contains("ab") & !z.Contains("b"));
    }

    [Fact]
    public void Equal_strings_share_their_tests_and_their_definition()
    {
        var same = x.IsConcatenationOf(y) & y.IsConcatenationOf(x);
        Check.Unsatisfiable(same & x.StartsWith("a") & y.StartsWith("b"));
        Check.Satisfiable(same & x.IsConcatenationOf(z, "!") & y.StartsWith("a"), s => (s[x], s[y], s[z][0]) == (s[z] + "!", s[x], 'a'));
    }

    [Fact]
    public void Long_chains_and_large_lengths_are_cheap()
    {
        var small = new SolverOptions { Budget = 2_000_000 };
        var address = x.IsConcatenationOf(y, "@", z) & y.HasMaxLength(64) & z.HasMaxLength(255);
        Assert.Equal(Status.Unsatisfiable, Solver.Solve(address & x.HasMinLength(321), small).Status);
        Assert.Equal(320, Solver.Solve(address & x.HasMinLength(320), small)[x].Length);
        Assert.Equal(Status.Unsatisfiable, Solver.Solve(address & x.HasMaxLength(100_000) & !x.Contains("@"), small).Status);
        Assert.Equal(1_000_001, Solver.Solve(x.IsConcatenationOf(y, "!") & y.HasLength(1_000_000))[x].Length);

        var (last, chain) = (x, x.StartsWith("a"));
        for (var i = 0; i < 2_000; i++)
        {
            var longer = new StringVariable("longer");
            (chain, last) = (chain & longer.IsConcatenationOf(last, "-"), longer);
        }
        Assert.Equal(Status.Unsatisfiable, Solver.Solve(chain & last.StartsWith("b"), small).Status);
    }

    [Fact]
    public void Doubling_again_and_again_ends_at_a_limit()
    {
        var (last, chain) = (x, x.HasMinLength(1));
        for (var i = 0; i < 40; i++)
        {
            var doubled = new StringVariable("doubled");
            (chain, last) = (chain & doubled.IsConcatenationOf(last, last), doubled);
        }
        Assert.Contains("an example would have more than", Solver.Solve(chain).Reason);
    }

    [Fact]
    public void An_asserted_equation_may_be_one_of_several_ways()
    {
        var either = (x.IsConcatenationOf("a", y) | x.IsConcatenationOf(y, "b")) & !x.StartsWith("a");
        Check.Satisfiable(either, s => s[x] == s[y] + "b");
        Check.Unsatisfiable(either & !x.EndsWith("b"));
    }

    [Fact]
    public void Any_other_equation_is_unknown_unless_the_rest_conflicts()
    {
        (Constraint Equations, string Reason)[] others =
        [
            (x.IsConcatenationOf(x, "a"), "a string is defined in terms of itself"),
            (x.IsConcatenationOf(y, "a") & y.IsConcatenationOf("a", z) & z.IsConcatenationOf(x), "a string is defined in terms of itself"),
            (x.IsConcatenationOf(y, "a") & x.IsConcatenationOf("b", y), "a string is equal to two different concatenations"),
            (!x.IsConcatenationOf(y), "an equation between strings is negated"),
        ];
        foreach (var (equations, reason) in others)
        {
            var open = equations & (x.Contains("a") | y.Contains("c"));
            Assert.All(Check.Engines, engine => Assert.Equal(reason, Check.Solve(open, engine).Reason));
            Check.Unsatisfiable(equations & x.StartsWith("a") & x.StartsWith("b"));
        }
        Check.Satisfiable(x.IsConcatenationOf(y, "a") & x.IsConcatenationOf(y, "", "a"), s => s[x] == s[y] + "a");
        Check.Satisfiable(!x.IsConcatenationOf("", ""), s => s[x] != "");
    }

    [Fact]
    public void Bounded_and_cultural_tests_stay_sound()
    {
        var joined = x.IsConcatenationOf(y, "-", z) & x.Matches(@"^(\w)-\1\z");
        Check.Satisfiable(joined & y.IsEqualTo("q"), s => s[z] == "q");
        Check.Unsatisfiable(joined & y.IsEqualTo("!"));
        Assert.Equal(Status.Unknown, Solver.Solve(joined & y.IsEqualTo("q") & z.IsEqualTo("r")).Status);

        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var solution = Solver.Solve(x.IsConcatenationOf("I", y) & !x.Matches("^i", RegexOptions.IgnoreCase));
        CultureInfo.CurrentCulture = culture;
        Assert.Contains("culture", solution.Reason);
    }

    [Fact]
    public void Null_parts_and_circuits_are_refused()
    {
        Assert.Throws<ArgumentNullException>(() => x.IsConcatenationOf(null));
        Assert.Throws<ArgumentNullException>(() => x.IsConcatenationOf(y, (string)null));
        Assert.Throws<ArgumentNullException>(() => x.IsConcatenationOf(y, (StringVariable)null));
        Assert.Contains("equation", Assert.Throws<LimitException>(() => Solver.CircuitOf(x.IsConcatenationOf(y, z))).Message);
    }

    [Fact]
    public void Random_problems_agree_with_brute_force_on_every_engine()
    {
        string[] candidates = ["", "a", "b", "-", "aa", "ab", "ba", "b-", "-a"];
        var (problems, proofs) = (100 * Fuzz.Scale, 0);
        for (var seed = 0; seed < problems; seed++)
        {
            var problem = new StraightLineProblem(seed);
            var solutions = Array.ConvertAll(Check.Engines, engine => Check.Solve(problem.Constraint, engine));
            foreach (var solution in solutions)
            {
                Assert.True(solution.Status != Status.Unknown && solution.Status == solutions[0].Status, $"{solution}:\n{problem.Script}");
                Assert.True(solution.Status == Status.Unsatisfiable || problem.HoldsIn(solution), problem.Script);
            }
            if (solutions[0].Status == Status.Unsatisfiable)
            {
                proofs++;
                Assert.False(problem.HoldsForSome(candidates), problem.Script);
            }
        }
        Assert.InRange(proofs, problems / 5, problems - (problems / 5));
    }

    [Fact]
    public void Random_patterns_with_lookarounds_agree_with_Regex()
    {
        var candidates = RandomPatterns.StringsUpTo(2);
        Check.ForEachSeed(60, seed =>
        {
            var random = new Random(seed);
            var formula = Formula.Random(random, new RandomPatterns(random), depth: 2, usesY: true);
            var shape = new string(random.GetItems("yyyzza ".AsSpan(), random.Next(2, 5)));
            var equation = Formula.X.IsConcatenationOf([.. shape.Select(c => c == 'y' ? Formula.Y : c == 'z' ? z : (StringPart)$"{c}")]);
            var s = Solver.Solve(equation & formula.Constraint);
            var isRight = s.Status switch
            {
                Status.Satisfiable => s[Formula.X] == Join(s[Formula.Y], s[z]) && Holds(s[Formula.Y], s[z], s[Formula.Flag]),
                Status.Unsatisfiable =>
                    !candidates.Any(one => candidates.Any(other => Holds(one, other, true) || Holds(one, other, false))),
                _ => s.Reason.Contains("culture") || s.Reason.Contains(".NET"),
            };
            Assert.True(isRight, $"{s} for x = '{shape}' and {formula}");

            string Join(string one, string other) => string.Concat(shape.Select(c => c == 'y' ? one : c == 'z' ? other : $"{c}"));
            bool Holds(string one, string other, bool flag) => formula.Holds(Join(one, other), one, flag);
        });
    }
}
