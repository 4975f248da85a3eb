using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Tables;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Tables;

/// <summary>
/// A row whose strings other rows take, in every search of its table. Where the first match wins, it is shadowed by the
/// rows before it. Where any match will do, it is redundant beside any others.
/// </summary>
internal sealed class RowIsCovered() : TableRule(TestIsShadowed.Descriptor, TestIsRedundant.Descriptor)
{
    public override IEnumerable<Finding> Check(SearchedTable subject, RuleContext context)
    {
        var coverage = new TableCoverage(subject, context.Solver);
        var found = new List<(int Row, List<int> Covers)>();
        foreach (var row in coverage.RowsInOrderOfJudging())
        {
            var covers = coverage.CoversOf(row);
            context.BlameOpenQuestionOn(subject.Rows[row].Syntax);
            if (covers is null || IsDueToDeadAlternative(row, coverage, context) || IsDueToTypo(row, covers, coverage, context))
                continue;
            coverage.TakeOut(row);
            found.Add((row, covers));
        }

        // A row that was named as a cover may have turned out covered itself.
        foreach (var (row, covers) in found)
        {
            var staying = covers.Exists(coverage.IsTakenOut) ? coverage.CoversOf(row) ?? covers : covers;
            var isDoubtful = !coverage.IsAnyOf || staying.Append(row).Select(coverage.RegexOf).Any(context.Yielding.IsSuspect);
            yield return FindingFor(row, staying, coverage).WithFlag(FindingProperties.Doubtful, isDoubtful);
        }
    }

    /// <summary>
    /// Whether the row has a finding on its pattern, and may be needed once that is what its author meant.
    /// </summary>
    private static bool IsDueToDeadAlternative(int row, TableCoverage coverage, RuleContext context) =>
        context.Yielding.IntendedLanguagesOf(coverage.RegexOf(row))
            .Any(intended => !coverage.WouldBeCovered(row, intended));

    /// <summary>Whether the row would be needed once its own typo is mended, or that of the rows which cover it.</summary>
    private static bool IsDueToTypo(int row, List<int> covers, TableCoverage coverage, RuleContext context)
    {
        if (context.Yielding.Mended(coverage.RegexOf(row)) is { } own && !coverage.WouldBeCovered(row, own.Pattern.Search))
            return true;

        var regexes = covers.ConvertAll(coverage.RegexOf);
        if (regexes.TrueForAll(regex => context.Yielding.Mended(regex) is null))
            return false;

        var input = new StringVariable("input");
        var patterns = regexes.Select(regex => context.Yielding.Mended(regex)?.Pattern ?? regex.Pattern);
        var isTaken = Constraint.Any(patterns.Select(pattern => input.IsIn(pattern.Search)));
        return context.Solver.Example(input.IsIn(coverage.RegexOf(row).Pattern.Search) & !isTaken, input) is not null;
    }

    private static Finding FindingFor(int row, List<int> covers, TableCoverage coverage)
    {
        var rows = coverage.Table.Rows;
        var example = coverage.ExampleOf(row);
        var strings = $"every string it accepts{Wording.SuchAs(example)}";
        var names = Wording.ShortList(covers.ConvertAll(NameOf), "or", more => $"one of {more} more rows");
        var finding = coverage.IsAnyOf
            ? At(rows[row], TestIsRedundant.Descriptor, $"This row is redundant: {strings} is also accepted by {names}")
            : At(rows[row], TestIsShadowed.Descriptor, $"This row is never chosen: {strings} is taken first by {names}");

        var canMoveUp = !coverage.CountsRows
            && !coverage.IsAnyOf
            && coverage.AllAreAliveOnceMoved(row, above: covers[0]);
        return (finding with { Example = example, Related = covers.ConvertAll(cover => rows[cover].Syntax.GetLocation()) })
            .WithFlag(FindingProperties.CanRemove, !coverage.CountsRows && !coverage.Table.IsSizeRead)
            .WithFlag(FindingProperties.CanMoveUp, canMoveUp)
            .WithFlag(FindingProperties.NeedsBoundary, IsKeywordAfterName(coverage.RegexOf(row).Tree, coverage.RegexOf(covers[0]).Tree));

        string NameOf(int cover) =>
            $"{Wording.Code(coverage.RegexOf(cover).Text.Value)} on {Wording.Line(rows[cover].Syntax)}";
    }

    /// <summary>As <c>^if</c> is after <c>^[a-z]+</c>.</summary>
    private static bool IsKeywordAfterName(PatternTree row, PatternTree cover)
    {
        var word = row.Root.Items().SkipWhile(item => item is AnchorNode).Select(row.LiteralOf);
        return word.All(one => one is { } letter && char.IsLetter(letter)) && cover.Root.Items() is [.., RepeatNode { Max: > 1 }];
    }

    private static Finding At(Row row, DiagnosticDescriptor descriptor, string message) =>
        new Finding(descriptor, row.Syntax.GetLocation(), message).With(
            FindingProperties.Kind, nameof(FaultKind.CoveredRow));
}
