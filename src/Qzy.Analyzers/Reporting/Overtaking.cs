using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Reporting;

/// <summary>Tells what would come of moving a shadowed condition above the first test that takes its strings.</summary>
internal sealed class Overtaking(DecidedCondition condition, FunctionAnalysis function)
{
    /// <summary>For each of its tests, those that take its strings.</summary>
    private List<List<Test>> CoversOfEach => field ??= condition.Conflicts.ConvertAll(conflict => Shadows.Over(conflict, function.Solver));

    private List<Test> Covers => field ??= [.. CoversOfEach.SelectMany(some => some).Distinct().OrderBy(cover => cover.Syntax.SpanStart)];

    /// <summary>Whether each of its tests could match there, and some string would be left for each test that covers it.</summary>
    public bool LeavesAllAlive
    {
        get
        {
            if (condition.Outcome || condition.IsThrowingCheck || CoversOfEach.Exists(some => some.Count == 0))
                return false;
            var matches = condition.Conflicts.ConvertAll(conflict => conflict.Test.Meaning);
            var takesNothing = !Formula.Any(matches);
            return matches.TrueForAll(match => function.Solver.Check(Covers[0].Start, match).IsPossible)
                && Covers.TrueForAll(cover => function.Solver.Check(cover.Path, cover.Matching & takesNothing).IsPossible);
        }
    }

    /// <summary>The first place where its strings are taken: a test, or the read of a flag that one has set.</summary>
    public int FirstTaker
    {
        get
        {
            var flags = condition.Conflicts.SelectMany(conflict => conflict.Guards).Where(guard => guard.Kind == TestKind.Flag).ToList();
            return Covers.Min(cover => (flags.Find(flag => TestFormula.TestsIn(flag.Meaning).Contains(cover)) ?? cover).Syntax.SpanStart);
        }
    }

    /// <summary>
    /// Whether it would pass only other searches of the same string. Any other test, such as one of a permission or of a
    /// length, may be a check that the moved code relies on.
    /// </summary>
    public bool PassesOnlyItsLike
    {
        get
        {
            var (first, own) = (Conditions.WholeOf(Covers[0].Syntax), Conditions.WholeOf(condition.Code));
            var repeated = function.Seen.Tests.Where(test => own.Contains(test.Syntax)).Select(test => test.Syntax).ToList();
            return function.Seen.Tests
                .Where(test => test.Syntax.SpanStart >= first.SpanStart && test.Syntax.Span.End <= own.SpanStart)
                .Where(test => test.Meaning != Formula.True && !IsInsideBranch(test, own))
                .All(test => SearchesSameString(test) || repeated.Exists(same => same.IsEquivalentTo(test.Syntax, topLevel: false)));
        }
    }

    /// <summary>Whether the test is in the code that a passed branch runs, and not in its condition.</summary>
    private static bool IsInsideBranch(Test test, SyntaxNode own) => test.Syntax.Ancestors()
        .TakeWhile(outer => !outer.Contains(own))
        .Any(outer => outer is BlockSyntax or ReturnStatementSyntax);

    /// <summary>As <c>s is not ("a" or "b")</c> and <c>Regex.IsMatch(s, "[^0-9]")</c> do, which refuse all but some strings.</summary>
    private static bool LooksForWhatIsNotListed(Test test) =>
        test.Syntax.DescendantNodes().Any(part => part.Kind() is SyntaxKind.NotPattern or SyntaxKind.LogicalNotExpression)
        || test.Search?.Regex.Tree.Text is ['[', '^', ..] or @"\D" or @"\W";

    private static Value? OriginOf(Test test)
    {
        var value = test.Subject?.Value;
        while (value?.Source is { } source)
            value = source;
        return value;
    }

    private bool SearchesSameString(Test test)
    {
        if (test.Kind == TestKind.Flag)
            return TestFormula.TestsIn(test.Meaning).TrueForAll(SearchesSameString) && IsTakenOnMatch(test);
        if (test.Kind == TestKind.Other || OriginOf(test) != OriginOf(condition.Conflicts[0].TextTest))
            return false;
        return test.Kind == TestKind.Null || (!test.AsksOnlyLength && IsTakenOnMatch(test) && !LooksForWhatIsNotListed(test));

        static bool IsTakenOnMatch(Test test) => Conditions.AsWritten(test.Syntax, test.ResultOnMatch) is { Outcome: true };
    }
}
