using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Reporting;

/// <summary>Finds the earlier branches that take a test's strings, also where other guards have a part in its conflict.</summary>
/// <remarks>
/// After <c>if (isPath &amp;&amp; s.Contains("a")) return;</c> the test in <c>isPath &amp;&amp; s.Contains("ab")</c> is dead only
/// because <c>isPath</c> holds too. That is no pure shadow, but the repair is still to move it and not to delete it.
/// </remarks>
internal static class Shadows
{
    /// <summary>The tests in other conditions without whose failure this one could match.</summary>
    public static List<Test> Over(Conflict conflict, PathSolver solver)
    {
        if (!conflict.Decided.NeverMatches)
            return [];
        var others = conflict.Covers.FindAll(cover => !AreInOneCondition(conflict.Test, cover));
        if (conflict.IsShadow)
            return others;
        return others.FindAll(cover => !StandsWithoutFailureOf(cover) && !ChecksForBlank(cover, solver));

        bool StandsWithoutFailureOf(Test cover) =>
            solver.Refutes(TestFormula.IgnoringFailureOf(test => test == cover).Apply(conflict.Facts));
    }

    public static bool AreInOneCondition(Test one, Test other) => Conditions.WholeOf(one.Syntax) == Conditions.WholeOf(other.Syntax);

    /// <summary>Whether only a null, empty or blank string matches the test.</summary>
    public static bool ChecksForBlank(Test test, PathSolver solver)
    {
        if (test.Kind == TestKind.Null)
            return true;
        return test.Subject is { Value: var text } && solver.Refutes(test.Matching & Matches(text, @"\S"));
    }

    public static Formula Matches(Value text, string pattern) =>
        text.Ask(TextQuestion.IsIn(Pattern.Parse(pattern, RegexOptions.CultureInvariant).Search));
}
