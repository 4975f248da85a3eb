using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Reporting;

/// <summary>Makes the finding about one decided condition, whichever rule reports it.</summary>
internal sealed class ConditionFindings(DecidedCondition condition, FunctionAnalysis function)
{
    /// <summary>Where more tests decide a condition together, the first of them show the reader enough.</summary>
    private const int MaxExplained = 2;

    private List<Conflict> Conflicts => condition.Conflicts;

    /// <summary>
    /// The finding at the condition itself. It fades the dead code, and tells the fixes what is proved.
    /// </summary>
    public Finding AtCondition(DiagnosticDescriptor descriptor, string headline)
    {
        var finding = FindingAt(condition.Code, descriptor, headline) with { Faded = FirstStretchOfDeadCode() };
        if (condition.IsThrowingCheck)
            return finding;

        var tests = function.Seen.Tests.Where(test => condition.Code.Contains(test.Syntax));
        return WithRepairs(finding)
            .With(FindingProperties.Outcome, Wording.Boolean(condition.Outcome))
            .WithFlag(FindingProperties.MayThrow, tests.Any(function.Risks.MayThrowOrChange));
    }

    /// <summary>The finding about a whole function, at the test of a string that is to blame.</summary>
    public Finding AtCulprit(DiagnosticDescriptor descriptor, string headline)
    {
        var place = Conflicts is [{ Test.Kind: TestKind.Flag } flag] ? flag.TextTest.Syntax : condition.Code;
        return FindingAt(place, descriptor, headline)
            .WithFlag(FindingProperties.WrongCase, new ConditionDoubts(condition, function).HasWrongCase);
    }

    /// <summary>Tells the fixes what may be wrong, other than that the condition is there at all.</summary>
    private Finding WithRepairs(Finding finding)
    {
        var (doubts, overtaking) = (new ConditionDoubts(condition, function), new Overtaking(condition, function));
        var isShadowed = condition.Kind == ConditionKind.Shadowed || doubts.IsShadowed;
        finding = finding.WithFlag(FindingProperties.WrongCase, doubts.HasWrongCase)
            .WithFlag(FindingProperties.Doubtful, isShadowed || doubts.HasSlip);
        if (!isShadowed || !overtaking.LeavesAllAlive)
            return finding;
        return finding.With(FindingProperties.Movable, Wording.Number(overtaking.FirstTaker))
            .WithFlag(FindingProperties.PassesCheck, !overtaking.PassesOnlyItsLike);
    }

    private Finding FindingAt(SyntaxNode place, DiagnosticDescriptor descriptor, string headline)
    {
        var explanations = Conflicts.Take(MaxExplained)
            .Select(conflict => new ConflictWording(conflict, condition, function).Explain())
            .ToList();
        var guards = Conflicts.SelectMany(conflict => conflict.Guards).Select(guard => guard.Syntax).Except([place]);
        var reasons = string.Join("; ", explanations.Select(one => one.Reason).Distinct());
        return new Finding(descriptor, place.GetLocation(), $"{headline}: {reasons}")
        {
            Example = explanations[0].Example,
            Related = [.. guards.OrderBy(guard => guard.SpanStart).Select(guard => guard.GetLocation())],
            Cause = condition,
        };
    }

    /// <summary>The first of the dead statements, and those beside it.</summary>
    private Location? FirstStretchOfDeadCode()
    {
        if (condition.Dead is not [var first, ..])
            return null;
        var last = condition.Dead.FindLast(statement => statement.Parent == first.Parent);
        return Location.Create(first.SyntaxTree, TextSpan.FromBounds(first.SpanStart, last.Span.End));
    }
}
