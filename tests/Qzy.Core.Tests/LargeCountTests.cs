using Qzy.Automata;
using Qzy.Engines;
using Qzy.Engines.Counting;
using Qzy.Syntax;
using Qzy.Tests.Support;

namespace Qzy.Tests;

public class LargeCountTests
{
    private const string Path = @"^(/([a-z]|%[0-9a-f]{2}){1,255}){1,255}\z";

    private readonly StringVariable x = new("x");

    [Theory]
    [InlineData("^a{1000000}$", "^b")]
    [InlineData("a{2147483647}", "^[^a]*$")]
    [InlineData("^((a{1000}b){1000}c){1000}$", "ac")]
    [InlineData("^(?!a{1,1000000}b)", "^aab")]
    [InlineData(Path, "//")]
    public void A_proof_does_not_write_the_counts_out(string one, string other) => Assert.All(Check.Engines, engine =>
    {
        var solution = Solver.Solve(x.Matches(one) & x.Matches(other), new SolverOptions { Engine = engine, Budget = 500_000 });
        Assert.Equal("Unsatisfiable", solution.ToString());
    });

    [Theory]
    [InlineData("^[0-9]{1000000}$", @"^\d{1000000}$")]
    [InlineData(@"^a{1000000}\z", "^.{999999,1000001}$")]
    [InlineData("^(a|bc){1000000}", "^(a|bc){1000000}()")]
    public void One_large_count_can_lie_within_another(string part, string whole) => Assert.True(Solver.IsSubset(part, whole).Holds);

    [Theory]
    [InlineData("a{1000000}", "^[^b]", 1_000_001)]
    [InlineData("^(a{800}b){800}c{9999}$", "^b", 650_799)]
    [InlineData("^a{1,600001}$", "^a{1,600000}$", 600_001)]
    [InlineData(@"^a+\z", "^a{1,600000}$", 600_001)]
    [InlineData(Path, "^[^%]*$", 4)]
    [InlineData(@"^/a+\z", Path, 257)]
    public void An_example_is_as_long_as_it_has_to_be(string matched, string refused, int length)
    {
        var example = Solver.Solve(x.Matches(matched) & !x.Matches(refused))[x];

        Assert.InRange(example.Length, length, 2 * length);
        Assert.True(Regex.IsMatch(example, matched, RegexOptions.None, TimeSpan.FromSeconds(30)));
        Assert.False(Regex.IsMatch(example, refused, RegexOptions.None, TimeSpan.FromSeconds(30)));
    }

    [Fact]
    public void Counts_and_concatenations_go_together()
    {
        var y = new StringVariable("y");
        var path = x.IsConcatenationOf("/", y, "/", y) & x.Matches(Path);
        Check.Satisfiable(path, s => s[x] == $"/{s[y]}/{s[y]}" && Regex.IsMatch(s[x], Path));
        Check.Unsatisfiable(path & y.EndsWith("/"));
    }

    [Fact]
    public void The_matcher_and_both_bounds_agree_with_the_automaton()
    {
        var texts = RandomPatterns.StringsUpTo(3);
        Check.ForEachSeed(40, seed =>
        {
            var regex = new RandomPatterns(new Random(seed)).Next();
            var term = Pattern.Parse(regex.ToString(), regex.Options).Search.Under(Casing.NonTurkish).Upper;
            var (language, budget) = (Language.Of(term), new Budget(long.MaxValue));
            var cutter = new CountCutter(room: 1, budget);
            foreach (var text in texts)
            {
                var matcher = new TermMatcher([.. text.Select(character => (int)character)], budget);
                var matches = matcher.Matches(term);
                Assert.True(matches == language.Contains(text), $"/{regex}/ on '{text}'");
                Assert.True(matches ? matcher.Matches(cutter.Upper(term)) : !matcher.Matches(cutter.Lower(term)), $"/{regex}/ on '{text}'");
            }
        });
    }

    [Fact]
    public void Answers_without_the_counts_are_those_with_them()
    {
        var (problems, decided) = (30 * Fuzz.Scale, 0);
        for (var seed = 0; seed < problems; seed++)
        {
            var random = new Random(seed);
            var (one, other) = (CountedPattern(random), CountedPattern(random));
            var goal = x.Matches(one) & (seed % 2 == 0 ? x.Matches(other) : !x.Matches(other));
            var budget = new Budget(long.MaxValue);
            var compiler = new ConstraintCompiler(Casing.NonTurkish, budget);
            if (new LargeCounts(compiler.Compile(goal), Engine.Search, budget).TryDecide() is not { } outcome)
                continue;

            decided++;
            var instance = outcome.Witness is null ? goal : goal & x.IsEqualTo(compiler.Decode(outcome.Witness).Text(x));
            var automaton = new ConstraintCompiler(Casing.NonTurkish, budget).Compile(instance);
            var writtenOut = Emptiness.DecideWrittenOut(automaton, Engine.Auto, budget);
            Assert.True(writtenOut.Witness is null == outcome.Witness is null, $"Seed {seed}: /{one}/ and /{other}/");
        }
        Assert.InRange(decided, problems / 3, problems);
    }

    private static string CountedPattern(Random random)
    {
        var count = random.Next(200, 203);
        var repeat = Pick("a", "[ab]", "(?:ab)", "(?:a|bc)", ".") + Pick($"{{{count}}}", $"{{1,{count}}}", $"{{{count},}}");
        return Pick("^", "^", "^b", "^a?", @"^(?!aa)") + Pick(repeat, repeat, $"(?!{repeat}c)a*") + Pick("$", @"\z", @"c\z", "b*$", "");

        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
    }
}
