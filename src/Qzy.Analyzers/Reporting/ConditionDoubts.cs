using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Reporting;

/// <summary>
/// Tells the signs that a decided condition has a mistake in it or above it. To remove it would then hide the mistake for good.
/// </summary>
internal sealed class ConditionDoubts(DecidedCondition condition, FunctionAnalysis function)
{
    /// <summary>An example is as long as a literal, unless the test asks for a length.</summary>
    private const int MaxExampleLength = 200;

    /// <summary>Where in a string a test may look for its literal.</summary>
    private static readonly (string Start, string End)[] Places = [("", ""), (@"\A", ""), ("", @"\z"), (@"\A", @"\z")];

    private PathSolver Solver => function.Solver;

    /// <summary>Whether a test could match if its letters had another case, as in <c>s.ToLower() == "GET"</c>.</summary>
    /// <remarks>A shadowed test does not count: the branch above takes only one spelling.</remarks>
    public bool HasWrongCase => condition.Conflicts
        .Select(conflict => conflict.OfSetter ?? conflict)
        .Any(conflict => !conflict.IsShadow && IsDueToCase(conflict) && Shadows.Over(conflict, Solver) is []);

    /// <summary>Whether earlier branches take strings for which this one would have done something else.</summary>
    public bool IsShadowed
    {
        get
        {
            // As in `!s.StartsWith("ab") && ...`, which only repeats that the earlier test has failed.
            if (condition is { Outcome: true, Dead: [] })
                return false;
            return condition.Conflicts.Exists(LosesStringsToAnotherBranch);
        }
    }

    /// <summary>Whether a test, or the guard above it, looks like a slip of the hand.</summary>
    public bool HasSlip
    {
        get
        {
            // With no dead code to be left over from an old design, the value that is expected is most likely needed.
            if (condition is { Dead: [], Kind: not ConditionKind.Redundant } or { Kind: ConditionKind.SelfDeciding })
                return true;
            if (condition.Dead.Count > 0 && condition.Conflicts.Exists(conflict => (conflict.OfSetter ?? conflict).IsAlsoShadowed))
                return true;

            Predicate<Conflict>[] signs = [AsksForWhatIsNeverMade, HasWrongOperator, IsCopyOfGuard, IsMistyped, FollowsInvertedGuard];
            return Array.Exists(signs, condition.Conflicts.Exists);
        }
    }

    /// <summary>As in <c>s.Substring(0, 3) == "abcd"</c>, <c>s.Trim().EndsWith(' ')</c> and <c>uri.Scheme == "http:"</c>.</summary>
    private static bool AsksForWhatIsNeverMade(Conflict conflict) => conflict is { Guards: [], Decided.NeverMatches: true }
        && conflict.Test.Subject?.Value is ({ Source: not null } and not CapturedText) or { LibraryOrigin: not null };

    /// <summary>As in <c>s.Length &lt; 3 &amp;&amp; s.Length &gt; 20</c> and <c>s != "a" || s != "b"</c>.</summary>
    private bool HasWrongOperator(Conflict conflict) =>
        !condition.IsSpareOperand
        && conflict.Guards.Exists(guard => guard.Kind != TestKind.Null && Shadows.AreInOneCondition(conflict.Test, guard));

    /// <summary>A second test of <c>user</c>, word for word, may be a copy that was to test <c>password</c>.</summary>
    private bool IsCopyOfGuard(Conflict conflict)
    {
        var own = conflict.Test;
        return conflict.Guards.Exists(guard => Shadows.AreInOneCondition(own, guard)
            ? AreSame(own.Syntax, guard.Syntax)
            : AreSame(Conditions.WholeOf(own.Syntax), Conditions.WholeOf(guard.Syntax)) && !DoesSameAs(guard));

        static bool AreSame(SyntaxNode one, SyntaxNode other) => one.IsEquivalentTo(other, topLevel: false);
    }

    /// <summary>A shadowed test is like its shadow by nature.</summary>
    private static bool IsMistyped(Conflict conflict) => !conflict.IsShadow && MistypedLiteral.IsIn(conflict);

    private bool DoesSameAs(Test guard) => DeadCode.LeavesLike(condition.Dead, guard);

    /// <summary>Code that looks into a string where only a blank one comes shows a wrong <c>!</c> above it.</summary>
    private bool FollowsInvertedGuard(Conflict conflict) =>
        conflict.TextTest is { Subject.Value: var text } test
        && Solver.Check(test.Path, Shadows.Matches(text, @"\S")).IsImpossible
        && !Shadows.ChecksForBlank(test, Solver);

    /// <summary>A second check for null, empty or blank is a habit, and no branch that was meant to come first.</summary>
    private bool LosesStringsToAnotherBranch(Conflict conflict) =>
        Shadows.Over(conflict.OfSetter ?? conflict, Solver).Exists(cover => !DoesSameAs(cover))
        && !Shadows.ChecksForBlank(conflict.Test, Solver);

    /// <summary>Whether the string that the test wants cannot be there as it is written, but can in another case.</summary>
    private bool IsDueToCase(Conflict conflict)
    {
        var test = conflict.TextTest;
        if (!conflict.Decided.NeverMatches || test is not { AsksOnlyLength: false, Subject.Value: var text })
            return false;
        var wanted = Solver.AskedFor(text, conflict.Goal);
        if (wanted is not { Length: <= MaxExampleLength } || !wanted.Any(char.IsLetter))
            return false;

        var literal = Regex.Escape(wanted);
        return Array.Exists(Places, place =>
            Solver.Check(test.Path, Shadows.Matches(text, $"{place.Start}{literal}{place.End}")).IsImpossible
            && !Solver.Check(test.Path, Shadows.Matches(text, $"{place.Start}(?i:{literal}){place.End}")).IsImpossible);
    }
}
