namespace Qzy.Analyzers.Flow;

/// <summary>Why a test goes one way only: guards that conflict with its other result, of which none can be left out.</summary>
/// <param name="Decision">The test.</param>
/// <param name="Guards">In the order of the source.</param>
/// <param name="Facts">The decision's facts that conflict, with what all other guards say left out.</param>
/// <param name="IsShadow">Whether the guards take part only by not having matched.</param>
internal sealed record Cause(Decision Decision, List<Test> Guards, List<Formula> Facts, bool IsShadow)
{
    public Test Test => Decision.Test;

    /// <summary>For a flag, the cause of the decided test that sets it.</summary>
    public Cause? Setter { get; init; }

    /// <summary>The tests that give the test's own variables their values, as they do a flag's.</summary>
    public List<Test> Setters => field ??= GuardsIn([Decision.Test.Meaning]);

    /// <summary>The other guards that look at the content of a string.</summary>
    public List<Test> Covers => Guards.FindAll(guard => guard.Kind == TestKind.Text && !Setters.Contains(guard));

    /// <summary>The test that has a string to speak of: this one, or the last that sets its flag.</summary>
    public Test Main =>
        Test.Kind == TestKind.Flag ? Guards.FindLast(guard => guard.Kind == TestKind.Text && Setters.Contains(guard)) ?? Test : Test;

    /// <summary>Null if the decision only follows from tests that are left out, or is due to no test of a string.</summary>
    public static Cause? Of(Decision decision, Func<Test, bool> isLeftOut, Decider decider)
    {
        var test = decision.Test;
        var facts = Rewriter.Ignoring(guard => guard != test && isLeftOut(guard)).Apply(decision.Facts);
        var cause = decision.Outcome != test.MatchResult
            && Narrow(decision, Unmatched([test, .. GuardsIn([test.Meaning])]).Apply(facts), decider) is { Covers: [_, ..] } shadow
                ? shadow with { IsShadow = true }
                : Narrow(decision, facts, decider);
        return test.Kind == TestKind.Text || cause?.Guards.Exists(guard => guard.Kind == TestKind.Text) == true ? cause : null;
    }

    /// <summary>The tests that a formula is made of.</summary>
    public static List<Test> GuardsIn(IEnumerable<Formula> formulas)
    {
        var guards = new HashSet<Test>();
        formulas.Aggregate(Formula.True, (all, one) => new And(all, one)).Visit(part =>
        {
            if (part is Guard guard)
                guards.Add(guard.Test);
            return true;
        });
        return [.. guards.OrderBy(guard => guard.Syntax.SpanStart).ThenBy(guard => guard.Syntax.Span.End)];
    }

    /// <summary>Keeps, of each other test of a string, only what it shows by not matching.</summary>
    private static Rewriter Unmatched(List<Test> own) => new((part, rewriter) =>
        part is not Guard { Test: { Kind: TestKind.Text } test } guard || own.Contains(test) ? null
        : !guard.IsResult ? Formula.True
        : guard.With((rewriter.Apply(guard.Meaning!).Is(test.MatchResult) | new FreeBoolean()).Is(test.MatchResult)));

    private static Cause? Narrow(Decision decision, List<Formula> facts, Decider decider)
    {
        if (decider.Solve(facts).Conflict is not { } conflict)
            return null;
        var kept = GuardsIn(conflict).FindAll(guard => guard != decision.Test);
        Drop([.. kept]);
        return new Cause(decision, kept, Only(kept), IsShadow: false);

        List<Formula> Only(List<Test> guards) =>
            Rewriter.Ignoring(guard => guard != decision.Test && !guards.Contains(guard)).Apply(conflict);

        // By halves, the later one first, so that a conflict among hundreds of guards takes few queries.
        void Drop(List<Test> some)
        {
            if (some.Count > 0 && decider.Refutes(Only([.. kept.Except(some)])))
            {
                kept.RemoveAll(some.Contains);
            }
            else if (some.Count > 1)
            {
                Drop([.. some.Skip(some.Count / 2)]);
                Drop([.. some.Take(some.Count / 2)]);
            }
        }
    }
}
