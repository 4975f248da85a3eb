using Qzy.Syntax;
using Qzy.Tests.Support;

namespace Qzy.Tests;

/// <summary>The whole solver against <see cref="Regex"/>, on random patterns and all short strings.</summary>
public class SolverPropertyTests
{
    private static readonly StringVariable X = Formula.X;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_engine_agrees_with_Regex_on_Boolean_combinations(bool twoStrings)
    {
        var strings = RandomPatterns.StringsUpTo(twoStrings ? 2 : 4);
        var proofs = 0;
        Check.ForEachSeed(400, seed =>
        {
            var random = new Random(seed);
            var formula = Formula.Random(random, new RandomPatterns(random), random.Next(1, 4), twoStrings);
            var solutions = Check.Engines.Select(engine => Check.Solve(formula.Constraint, engine)).ToList();
            var status = solutions[0].Status;
            var where = $"seed {seed}: {formula}: {string.Join(", ", solutions)}";

            Assert.True(status != Status.Unknown && solutions.All(solution => solution.Status == status), where);
            if (status == Status.Satisfiable)
            {
                Assert.True(solutions.All(s => formula.Holds(s[X], s[Formula.Y], s[Formula.Flag])), where);
                return;
            }

            proofs++;
            var others = twoStrings ? strings : [""];
            Assert.False(strings.Any(x => others.Any(y => formula.Holds(x, y, false) || formula.Holds(x, y, true))), where);
        });
        Assert.InRange(proofs, 60 * Fuzz.Scale, 340 * Fuzz.Scale);
    }

    [Fact]
    public void Formulas_that_share_their_parts_agree_with_their_truth_tables()
    {
        BooleanVariable[] flags = [new("a"), new("b"), new("c"), new("d")];
        Check.ForEachSeed(1500, seed =>
        {
            var random = new Random(seed);
            List<(Constraint Constraint, int Table)> parts = [.. flags.Zip<Constraint, int>([0xAAAA, 0xCCCC, 0xF0F0, 0xFF00])];
            for (var gates = random.Next(2, 12); gates > 0; gates--)
            {
                var (left, right) = (Operand(), Operand());
                parts.Add((left.Constraint & right.Constraint, left.Table & right.Table));
            }

            var (goal, table) = parts.TakeLast(3).Aggregate((all, one) => (all.Constraint & one.Constraint, all.Table & one.Table));
            if (table == 0)
                Check.Unsatisfiable(goal);
            else
                Check.Satisfiable(goal, s => ((table >> flags.Select((flag, bit) => s[flag] ? 1 << bit : 0).Sum()) & 1) == 1);

            (Constraint Constraint, int Table) Operand() =>
                parts[random.Next(parts.Count)] is var part && random.Next(2) == 0 ? part : (!part.Constraint, part.Table ^ 0xFFFF);
        });
    }

    [Fact]
    public void The_automaton_gives_the_verdict_of_Regex_or_stays_within_its_bounds()
    {
        var strings = RandomPatterns.StringsUpTo(4);
        var exact = 0;
        Check.ForEachSeed(600, seed =>
        {
            var regex = new RandomPatterns(new Random(seed), beyondRegular: true).Next();
            var language = Pattern.Parse(regex.ToString(), regex.Options).Search;
            var isExact = language.Under(Casing.NonTurkish).IsExact;
            exact += isExact ? 1 : 0;
            foreach (var text in strings)
            {
                if (language.Contains(text) is var verdict && (verdict is null ? isExact : verdict != regex.IsMatch(text)))
                    Assert.Fail($"seed {seed}: /{regex}/{regex.Options} on '{Regex.Escape(text)}': {verdict}");
            }
        });
        Assert.InRange(exact, 250 * Fuzz.Scale, 550 * Fuzz.Scale);
    }

    [Fact]
    public void Answers_beyond_the_regular_are_right_or_unknown()
    {
        var strings = RandomPatterns.StringsUpTo(4);
        var unknown = 0;
        Check.ForEachSeed(200, seed =>
        {
            var random = new Random(seed);
            var formula = Formula.Random(random, new RandomPatterns(random, beyondRegular: true), random.Next(2), usesY: false);
            foreach (var engine in Check.Engines)
            {
                var solution = Check.Solve(formula.Constraint, engine);
                unknown += solution.Status == Status.Unknown ? 1 : 0;
                var isRight = solution.Status switch
                {
                    Status.Satisfiable => formula.Holds(solution[X], "", solution[Formula.Flag]),
                    Status.Unsatisfiable => !strings.Any(x => formula.Holds(x, "", false) || formula.Holds(x, "", true)),
                    _ => solution.Reason is not null,
                };
                Assert.True(isRight, $"seed {seed}: {formula}: {engine}: {solution}");
            }
        });
        Assert.InRange(unknown, 0, 120 * Fuzz.Scale);
    }

    [Fact]
    public void First_matches_and_group_values_are_those_of_Regex()
    {
        var strings = RandomPatterns.StringsUpTo(3);
        Check.ForEachSeed(600, seed =>
        {
            var regex = new RandomPatterns(new Random(seed), beyondRegular: seed % 2 == 0).Next();
            var pattern = Pattern.Parse(regex.ToString(), regex.Options);
            var groups = regex.GetGroupNumbers()
                .Select(n => (Number: n, Values: pattern.GroupValues(n), Always: pattern.AlwaysCaptures(n))).ToList();
            foreach (var text in strings)
            {
                var match = regex.Match(text);
                var isRight = pattern.FirstMatchSpansValue.Contains(text) != !(match.Success && match.Length == text.Length)
                    && groups.All(g => match.Groups[g.Number] is { Success: true } captured
                        ? g.Values.Contains(captured.Value) == true
                        : !match.Success || !g.Always);
                if (!isRight)
                    Assert.Fail($"seed {seed}: /{regex}/{regex.Options} on '{Regex.Escape(text)}'");
            }
        });
    }

    [Fact]
    public void Long_length_bounds_agree_with_counting_in_the_pattern()
    {
        Check.ForEachSeed(200, seed =>
        {
            var random = new Random(seed);
            var regex = new RandomPatterns(random).Next();
            var (min, slack) = (random.Next(33, 70), random.Next(3));
            var matches = X.Matches(regex.ToString(), regex.Options);

            var counted = Check.Solve(matches & X.Matches($@"(?s)\A.{{{min},{min + slack}}}\z"), Engine.Search);
            var bounded = Check.Solve(matches & X.HasMinLength(min) & X.HasMaxLength(min + slack), Engine.Search);

            Assert.True(counted.Status == bounded.Status, $"seed {seed}: /{regex}/{regex.Options}: {counted}, {bounded}");
            if (bounded.Status == Status.Satisfiable)
                Assert.InRange(bounded[X].Length, min, min + slack);
        });
    }
}
