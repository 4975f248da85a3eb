using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>The example that follows a long path, against the plain way: each test goes to the solver with its whole path.</summary>
public class RunningExampleTests
{
    private const int Methods = 3;
    private const int Statements = 40;

    private static readonly string[] Subjects = ["s", "s", "s", "t", "t.ToLowerInvariant()"];

    private static readonly string[] Tests =
    [
        """X.Contains("#")""", """X.Contains("#")""", """X.Contains("#")""", """X.StartsWith("#", StringComparison.Ordinal)""",
        """X == "#" """, """Regex.IsMatch(X, @"#\b")""", """Regex.IsMatch(X, "^(?!#)a")""", "X.Length > 9", "flag",
    ];

    public static TheoryData<int> Seeds => Fuzz.Seeds(2);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_long_method_has_the_same_decided_tests(int seed)
    {
        var decidedCount = 0;
        foreach (var function in TestCompilation.Of(LongMethods(new Random(seed))).AnalyzeFunctions())
        {
            foreach (var test in function.Seen.Tests.Where(test => test.Kind == TestKind.Text && !function.Decided.IsDead(test.Start)))
            {
                var outcome = function.Decided.All.Find(decided => decided.Test == test)?.Outcome;
                var (whenTrue, whenFalse) = (PlainStatus(test.Path, test.Meaning), PlainStatus(test.Path, !test.Meaning));
                var isOpen = whenTrue == Status.Unknown || whenFalse == Status.Unknown
                    || function.Decided.Open.Exists(open => open.Test == test);
                bool? expected = whenTrue == whenFalse ? null : whenTrue == Status.Satisfiable;
                Assert.True(isOpen || outcome == expected, $"{test.Syntax} is {outcome}, and should be {expected}, in {function.Syntax}");
                decidedCount += outcome is null ? 0 : 1;
            }
        }
        Assert.True(decidedCount >= Methods, $"Only {decidedCount} tests were decided.");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_mended_example_meets_all_that_was_pushed(int seed)
    {
        var random = new Random(seed);
        var compilation = TestCompilation.Of(LongMethods(random) + new RandomMethods(seed).Class(methods: 10));
        var pushes = 0;
        foreach (var function in compilation.AnalyzeFunctions())
        {
            var meanings = function.Seen.Tests.ConvertAll(test => test.Meaning);

            // Half of the formulas come as a surprise.
            var mender = new ExampleMender(meanings.Take(meanings.Count / 2), new BudgetedSolver(BudgetOption.Default, default));
            var facts = new Stack<Formula>();
            foreach (var fact in meanings.Select(meaning => meaning.Is(random.Next(2) == 0)))
            {
                mender.CanMeet(!fact);
                if (random.Next(5) == 0 && facts.TryPop(out _))
                    mender.Pop();
                if (mender.TryPush(fact))
                {
                    facts.Push(fact);
                    pushes++;
                }

                var valuation = mender.Valuation();
                var demands = facts.SelectMany(one => new Dependencies(one).Invariants.Append(one));
                Assert.True(demands.All(valuation.Satisfies), function.Syntax.ToString());
            }
        }
        Assert.True(pushes >= Methods * Statements, $"Only {pushes} facts were met.");
    }

    private static Status PlainStatus(PathCondition path, Formula goal)
    {
        var lowering = new Lowering();
        lowering.Add(goal & Formula.All(path.Facts()));
        return new BudgetedSolver(BudgetOption.Default / 100, default).Try(lowering.Constraint).Status;
    }

    private static string LongMethods(Random random)
    {
        return $"class Long {{ {Repeat(Methods, index => $"void M{index}(string s, string t, bool flag) {{ {Body()} }}")} }}";

        string Body() => Repeat(Statements, _ => random.Next(12) switch
        {
            0 => $"""if (!{Pick(Subjects)}.Contains("{Word()}")) return;""",
            1 => $"if ({Test()} && !({Test()})) return;",
            2 => $"if ({Test()}) {{ if ({Test()}) Console.Beep(); }} else if ({Test()}) return;",
            3 or 4 or 5 => $"if ({Test()} || {Test()}) Console.Beep();",
            _ => $"""if ({Pick(Subjects)}.Contains("{Word()}{Word()}")) return;""",
        });

        string Test() => Pick(Tests).Replace("X", Pick(Subjects), StringComparison.Ordinal).Replace("#", Word(), StringComparison.Ordinal);
        string Word() => new(random.GetItems<char>("abc", random.Next(1, 4)));
        string Pick(string[] choices) => choices[random.Next(choices.Length)];
        string Repeat(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));
    }
}
