namespace Qzy.Analyzers.Flow;

/// <summary>A test that goes one way only.</summary>
/// <param name="Test">The test.</param>
/// <param name="Outcome">Its result.</param>
/// <param name="Facts">That it has the other result, and then what holds on the way to it. These conflict.</param>
internal sealed record Decision(Test Test, bool Outcome, List<Formula> Facts);

/// <summary>Finds the tests of a function that go one way only, and so the code that is dead.</summary>
internal sealed class Decisions
{
    private readonly Dictionary<Test, Decision> decided = [];
    private readonly Dictionary<Formula, bool?> known = [];

    public Decisions(Reading reading, Decider decider, RuleContext context)
    {
        (Reading, Decider, Context) = (reading, decider, context);
        foreach (var test in reading.Tests)
        {
            var counts = test.Kind == TestKind.Flag ? test.IsBranch || Conditions.IsReturned(test.Syntax) : test.Kind != TestKind.Other;
            if (counts && !test.IsSilent && !IsDead(test.Start))
                Decide(test);
        }
    }

    public Reading Reading { get; }
    public Decider Decider { get; }
    public RuleContext Context { get; }

    /// <summary>In the order of the tests.</summary>
    public List<Decision> All { get; } = [];

    public Decision? this[Test? test] => test is not null && decided.TryGetValue(test, out var decision) ? decision : null;

    /// <summary>The tests that are whole expressions, by their code.</summary>
    private ILookup<SyntaxNode, Test> BySyntax => field ??= Reading.Tests.ToLookup(test => test.Syntax);

    public Test? TestAt(SyntaxNode expression) => BySyntax[expression].LastOrDefault();

    /// <summary>Whether only the impossible side of a decided test leads here.</summary>
    public bool IsDead(PathCondition path) => decided.Count > 0 && path.Facts().Any(fact => fact.Evaluate(OutcomeOf, known) == false);

    private bool? OutcomeOf(Formula part) => part is Guard { IsResult: true } guard ? this[guard.Test]?.Outcome : null;

    private void Decide(Test test)
    {
        var facts = Decider.Slice(test.Path, test.Meaning);
        if (test.Kind == TestKind.Null && facts.Count == 1)
            return;
        List<Formula> opposite = [!test.Meaning, .. facts.Skip(1)];
        var (whenTrue, whenFalse) = (Decider.Check(facts), Decider.Check(opposite));
        var (isNeverTrue, isNeverFalse) = (whenTrue.Status == Status.Unsatisfiable, whenFalse.Status == Status.Unsatisfiable);
        if (isNeverTrue != isNeverFalse && !(test.IsOneSided && test.PassesWhen == isNeverFalse))
            All.Add(decided[test] = new Decision(test, isNeverFalse, isNeverFalse ? opposite : facts));
        else if ((whenTrue.Reason ?? whenFalse.Reason) is { } reason)
            Context.ReportUndecided(test.Syntax.GetLocation(), reason);
    }
}
