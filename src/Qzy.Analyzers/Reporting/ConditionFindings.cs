using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Reporting;

/// <summary>The start of the message about a decided condition.</summary>
/// <param name="Text">What it says.</param>
/// <param name="IsAboutFailing">Whether what it says cannot happen is that the condition is false.</param>
internal sealed record Headline(string Text, bool IsAboutFailing = false);

/// <summary>Makes the finding about one decided condition, whichever rule reports it.</summary>
internal sealed class ConditionFindings(DecidedCondition condition, FunctionAnalysis function)
{
    /// <summary>Where more tests decide a condition together, the first of them show the reader enough.</summary>
    private const int MaxExplained = 2;

    private List<Conflict> Conflicts => condition.Conflicts;

    /// <summary>
    /// The finding at the condition itself. It fades the dead code, and tells the fixes what is proved.
    /// </summary>
    public Finding AtCondition(DiagnosticDescriptor descriptor, Headline headline)
    {
        var explanations = Conflicts is [{ IsShadow: true } shadow]
            ? [new ConflictWording(shadow, function.Solver).AsShadow(headline.IsAboutFailing)]
            : Needs(headline);
        var finding =
            FindingAt(condition.Code, descriptor, headline, explanations) with { Faded = FirstStretchOfDeadCode() };
        if (condition.IsThrowingCheck)
            return finding;

        var tests = function.Seen.Tests.Where(test => condition.Code.Contains(test.Syntax));
        return WithRepairs(finding)
            .With(FindingProperties.Outcome, Wording.Boolean(condition.Outcome))
            .WithFlag(FindingProperties.MayThrow, tests.Any(function.Risks.MayThrowOrChange));
    }

    /// <summary>The finding about a whole function, at the test of a string that is to blame.</summary>
    public Finding AtCulprit(DiagnosticDescriptor descriptor, Headline headline)
    {
        var place = Conflicts is [{ Test.Kind: TestKind.Flag } flag] ? flag.TextTest.Syntax : condition.Code;
        return FindingAt(place, descriptor, headline, Needs(headline))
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

    private Finding FindingAt(
        SyntaxNode place, DiagnosticDescriptor descriptor, Headline headline, List<Explanation> explanations)
    {
        var guards = Conflicts.SelectMany(conflict => conflict.Guards).Select(guard => guard.Syntax).Except([place]);
        var reasons = string.Join("; ", explanations.Select(one => one.Reason));
        return new Finding(descriptor, place.GetLocation(), $"{headline.Text}: {reasons}")
        {
            Example = explanations[0].Example,
            Related = [.. guards.OrderBy(guard => guard.SpanStart).Select(guard => guard.GetLocation())],
            Cause = condition,
        };
    }

    private List<Explanation> Needs(Headline headline) =>
        [.. Conflicts.Take(MaxExplained).Select(conflict => NeedOf(conflict, headline))];

    private Explanation NeedOf(Conflict conflict, Headline headline)
    {
        if (conflict.OfSetter is { } setter)
            return Need(setter, TestNames.Of([setter.Test], "and"), toBeFalse: setter.Decided.Outcome);
        if (Conflicts.Count > 1)
            return Need(conflict, Wording.Code(conflict.Test.Syntax), toBeFalse: conflict.Decided.Outcome);
        return Need(conflict, "it", toBeFalse: headline.IsAboutFailing);
    }

    private Explanation Need(Conflict conflict, string name, bool toBeFalse) =>
        new ConflictWording(conflict, function.Solver).AsNeed(toBeFalse ? $"to be false, {name}" : name);

    /// <summary>The first of the dead statements, and those beside it.</summary>
    private Location? FirstStretchOfDeadCode()
    {
        if (condition.Dead is not [var first, ..])
            return null;
        var last = condition.Dead.FindLast(statement => statement.Parent == first.Parent);
        return Location.Create(first.SyntaxTree, TextSpan.FromBounds(first.SpanStart, last.Span.End));
    }
}
