using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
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

    /// <summary>Whether a test is at fault by itself, whatever comes before it.</summary>
    public bool DefeatsItself => condition.Conflicts.Exists(conflict => AsksForWhatIsNeverMade(conflict) || HasWrongOperator(conflict));

    /// <summary>As in <c>s.Substring(0, 3) == "abcd"</c> and <c>s.Trim().EndsWith(' ')</c>.</summary>
    private static bool AsksForWhatIsNeverMade(Conflict conflict) =>
        conflict is { Guards: [], Decided.NeverMatches: true, Test.Subject.Value: { Source: not null } and not CapturedText };

    /// <summary>As in <c>s == "a" &amp;&amp; s == "b"</c> and <c>s != "a" || s != "b"</c>.</summary>
    private static bool HasWrongOperator(Conflict conflict)
    {
        if (conflict is not { Guards: [var other], IsShadow: false, Decided.NeverMatches: true })
            return false;
        return Shadows.AreInOneCondition(conflict.Test, other) && IsEquality(conflict.Test) && IsEquality(other);

        static bool IsEquality(Test test) =>
            test.Syntax.Kind() is SyntaxKind.EqualsExpression or SyntaxKind.NotEqualsExpression
            || test.Operation is IInvocationOperation { TargetMethod.Name: nameof(Equals) };
    }

    /// <summary>A second check for null, empty or blank is a habit, and no branch that was meant to come first.</summary>
    private bool LosesStringsToAnotherBranch(Conflict conflict) =>
        Shadows.Over(conflict.OfSetter ?? conflict, Solver).Exists(cover => !DeadCode.LeavesLike(condition.Dead, cover))
        && !Shadows.ChecksForBlank(conflict.Test, Solver);

    /// <summary>Whether the string that the test wants cannot be there as it is written, but can in another case.</summary>
    private bool IsDueToCase(Conflict conflict)
    {
        var test = conflict.TextTest;
        if (!conflict.Decided.NeverMatches || test is not { AsksOnlyLength: false, Subject.Value: var text })
            return false;
        var wanted = Solver.Example(text, [conflict.Goal], avoidsEmpty: true);
        if (wanted is not { Length: <= MaxExampleLength } || !wanted.Any(char.IsLetter))
            return false;

        var literal = Regex.Escape(wanted);
        return Array.Exists(Places, place =>
            Solver.Check(test.Path, Shadows.Matches(text, $"{place.Start}{literal}{place.End}")).IsImpossible
            && !Solver.Check(test.Path, Shadows.Matches(text, $"{place.Start}(?i:{literal}){place.End}")).IsImpossible);
    }
}
