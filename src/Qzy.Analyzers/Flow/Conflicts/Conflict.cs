using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>
/// Why a test goes one way only: the other tests that rule out its other result. Those are its guards.
/// </summary>
/// <param name="Decided">The test.</param>
/// <param name="Guards">In the order of the source. None can be left out.</param>
/// <param name="Facts">The facts that conflict, the goal first, with what all other tests say left out.</param>
internal sealed record Conflict(DecidedTest Decided, List<Test> Guards, List<Formula> Facts)
{
    public Test Test => Decided.Test;

    /// <summary>The formula that cannot hold.</summary>
    public Formula Goal => Facts[0];

    /// <summary>
    /// Whether the guards take part only by not having matched, as the earlier branches of an <c>else if</c> do.
    /// </summary>
    public bool IsShadow { get; private init; }

    /// <summary>Whether earlier branches would decide the test too, without these guards. Its code may belong in one of them.</summary>
    public bool IsAlsoShadowed { get; private init; }

    /// <summary>For a flag that a decided test sets, the conflict of that test.</summary>
    public Conflict? OfSetter { get; init; }

    /// <summary>The tests that give this test's own variables their values, as they do a flag's.</summary>
    public List<Test> Setters => field ??= TestFormula.TestsIn(Test.Meaning);

    /// <summary>The guards that look at the content of a string, besides the setters.</summary>
    public List<Test> Covers => Guards.FindAll(guard => guard.Kind == TestKind.Text && !Setters.Contains(guard));

    /// <summary>Whether the way the string was made decides the test. That there was a match is no test of a group's text.</summary>
    public bool IsDueToOrigin => Covers.TrueForAll(cover => cover.ReadsSuccess && Test.Subject?.Value is CapturedText);

    /// <summary>The guards on strings that a reader passes on the way to the test. A flag stands for the tests that set it.</summary>
    public List<Test> VisibleGuards
    {
        get
        {
            var ofStrings = Guards.FindAll(guard => guard.Kind != TestKind.Other);
            var settersOfFlags = TestFormula.TestsIn(ofStrings.Where(guard => guard.Kind == TestKind.Flag).Select(flag => flag.Meaning));
            var others = ofStrings.FindAll(guard => !settersOfFlags.Contains(guard) && !Setters.Contains(guard));
            return others.Count > 0 || Test.Kind != TestKind.Flag ? others : ofStrings;
        }
    }

    /// <summary>The test that has a string to speak of: this one, or the last that sets its flag.</summary>
    public Test TextTest
    {
        get
        {
            if (Test.Kind != TestKind.Flag)
                return Test;
            return Guards.FindLast(guard => guard.Kind == TestKind.Text && Setters.Contains(guard)) ?? Test;
        }
    }

    /// <summary>
    /// Null if the test is decided only because of tests that are left out, or by no test of a string.
    /// </summary>
    public static Conflict? Of(DecidedTest decided, Func<Test, bool> isLeftOut, PathSolver solver)
    {
        var facts = TestFormula.Ignoring(test => test != decided.Test && isLeftOut(test)).Apply(decided.Facts);
        if ((AsShadow(decided, facts, solver) ?? Smallest(decided, facts, solver)) is not { } conflict)
            return null;
        return conflict.Guards.Append(decided.Test).Any(test => test.Kind == TestKind.Text) ? conflict : null;
    }

    /// <summary>
    /// The conflict, if it still stands when each other test tells only what it shows by not matching. It is a shadow unless
    /// those that did match decide the test too.
    /// </summary>
    /// <remarks>
    /// After <c>if (s.StartsWith("a")) return;</c> the test <c>s == "ab"</c> is dead because that guard did not match:
    /// a shadow. After <c>if (!s.StartsWith("a")) return;</c> the test <c>s == "b"</c> is dead because it did match.
    /// </remarks>
    private static Conflict? AsShadow(DecidedTest decided, List<Formula> facts, PathSolver solver)
    {
        if (!decided.NeverMatches)
            return null;
        List<Test> own = [decided.Test, .. TestFormula.TestsIn(decided.Test.Meaning)];
        var onlyMisses = TestFormula.IgnoringMatchOf(IsOtherTextTest);
        if (Smallest(decided, onlyMisses.Apply(facts), solver) is not { Covers.Count: > 0 } conflict)
            return null;

        // Inside `case "b":` a test for "a" is dead even without an earlier `case "a":`.
        var onlyMatches = TestFormula.IgnoringFailureOf(IsOtherTextTest);
        return Smallest(decided, onlyMatches.Apply(facts), solver) is { } ofMatches
            ? ofMatches with { IsAlsoShadowed = true }
            : conflict with { IsShadow = true };

        bool IsOtherTextTest(Test guard) => guard.Kind == TestKind.Text && !own.Contains(guard);
    }

    private static Conflict? Smallest(DecidedTest decided, List<Formula> facts, PathSolver solver)
    {
        if (solver.Solve(facts).Conflict is not { } conflicting)
            return null;
        var candidates = TestFormula.TestsIn(conflicting).FindAll(test => test != decided.Test);
        var guards = SmallestConflict.Among(candidates, some => solver.Refutes(WithOnly(some)));
        return new Conflict(decided, guards, WithOnly(guards));

        List<Formula> WithOnly(List<Test> kept) =>
            TestFormula.Ignoring(test => test != decided.Test && !kept.Contains(test)).Apply(conflicting);
    }
}
