using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>A test that goes one way only.</summary>
/// <param name="Test">The test.</param>
/// <param name="Outcome">Its result.</param>
/// <param name="Facts">That it has the other result, and then what holds on the way to it. These conflict.</param>
internal sealed record DecidedTest(Test Test, bool Outcome, List<Formula> Facts)
{
    /// <summary>The formula that cannot hold here.</summary>
    public Formula Goal => Facts[0];

    /// <summary>Whether it is decided in that no string matches it, as opposed to every string.</summary>
    public bool NeverMatches => Outcome != Test.ResultOnMatch;
}

/// <summary>A test of which the solver could not tell whether it goes both ways.</summary>
internal sealed record OpenTest(Test Test, string Reason);

/// <summary>The tests of one function that go one way only, and so the code that is dead.</summary>
internal sealed class DecidedTests
{
    private readonly Dictionary<Test, DecidedTest> byTest = [];
    private readonly Dictionary<Formula, bool?> knownValues = [];
    private readonly Dictionary<PathCondition, bool> deadPaths = [];

    /// <param name="tests">The tests, each after those that lead to it.</param>
    /// <param name="solver">Decides them.</param>
    public DecidedTests(List<Test> tests, PathSolver solver)
    {
        var worthDeciding = tests.FindAll(IsWorthDeciding);
        solver.Expect(worthDeciding);
        foreach (var test in worthDeciding)
        {
            if (IsDead(test.Start))
                continue;
            var decided = Decide(test, solver);
            var whyOpen = solver.TakeOpenReason();
            if (decided is not null)
                All.Add(byTest[test] = decided);
            else if (whyOpen is not null)
                Open.Add(new OpenTest(test, whyOpen));
        }
    }

    /// <summary>In the order of the tests.</summary>
    public List<DecidedTest> All { get; } = [];

    public List<OpenTest> Open { get; } = [];

    public bool Contains(Test test) => byTest.ContainsKey(test);

    /// <summary>Whether only the impossible side of a decided test leads here.</summary>
    public bool IsDead(PathCondition path)
    {
        if (All.Count == 0)
            return false;

        // Paths share their starts, so each fact is looked at once.
        var unseen = new Stack<PathCondition>();
        var isDead = false;
        for (var step = path; step is not null && !deadPaths.TryGetValue(step, out isDead); step = step.Earlier)
            unseen.Push(step);
        foreach (var step in unseen)
            deadPaths[step] = isDead = isDead || step.Fact.Evaluate(OutcomeOf, knownValues) == false;
        return isDead;
    }

    private static bool IsWorthDeciding(Test test) => !test.IsUnreachable && test.Kind switch
    {
        TestKind.Other => false,
        TestKind.Flag => test.IsBranch || Conditions.IsReturned(test.Syntax),
        _ => true,
    };

    private static DecidedTest? Decide(Test test, PathSolver solver)
    {
        var canBeTrue = solver.HasQuickExample(test.Path, test.Meaning);
        var canBeFalse = solver.HasQuickExample(test.Path, !test.Meaning);
        if ((canBeTrue && canBeFalse) || !solver.MayGoOnDeciding())
            return null;

        var whenTrue = solver.RelevantFacts(test.Path, test.Meaning);
        if (test.Kind == TestKind.Null && whenTrue.Count == 1)
            return null;
        List<Formula> whenFalse = [!test.Meaning, .. whenTrue.Skip(1)];

        // A test that can be neither true nor false is never reached, or always throws.
        var isNeverTrue = !canBeTrue && solver.Check(whenTrue).IsImpossible;
        var isNeverFalse = !canBeFalse && solver.Check(whenFalse).IsImpossible;
        if (isNeverTrue == isNeverFalse)
            return null;

        var outcome = isNeverFalse;
        if (test.IsOneSided && outcome == test.PassesWhen)
            return null;
        return new DecidedTest(test, outcome, outcome ? whenFalse : whenTrue);
    }

    private bool? OutcomeOf(Formula part) =>
        part is TestFormula { IsResult: true } result && byTest.TryGetValue(result.Test, out var decided)
            ? decided.Outcome
            : null;
}
