using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Tables;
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
        if (subject.Lookups.Count > 0 || subject.IsListed)
            yield break;

        var coverage = new TableCoverage(subject, context.Solver);
        var found = new List<(int Row, List<int> Covers)>();
        foreach (var row in coverage.RowsInOrderOfJudging())
        {
            var covers = coverage.CoversOf(row);
            context.BlameOpenQuestionOn(subject.Rows[row].Syntax);
            if (covers is null || KeepsPosition(row, coverage))
                continue;
            if (IsDueToDeadAlternative(row, coverage, context) || IsDueToTypo(row, covers, coverage, context))
                continue;
            coverage.TakeOut(row);
            found.Add((row, covers));
        }

        // A row that was named as a cover may have turned out covered itself.
        foreach (var (row, covers) in found)
        {
            var staying = covers.Exists(coverage.IsTakenOut) ? coverage.CoversOf(row) ?? covers : covers;
            var isDoubtful = !coverage.IsAnyOf || staying.Append(row).Any(one => IsSuspect(one, coverage, context));
            yield return FindingFor(row, staying, coverage).WithFlag(FindingProperties.Doubtful, isDoubtful);
        }
    }

    private static bool KeepsPosition(int row, TableCoverage coverage) =>
        coverage.CountsRows && coverage.TestOf(row).Search is { Anchoring: Anchoring.Both } search && search.IsFiller();

    /// <summary>Whether its pattern may have a typo, or its text is that of a constant, which may change.</summary>
    private static bool IsSuspect(int row, TableCoverage coverage, RuleContext context)
    {
        if (coverage.TestOf(row).Regex is { } regex)
            return context.Yielding.IsSuspect(regex);
        return !coverage.Table.Rows[row].Syntax.DescendantTokens().Any(token => token.ValueText == coverage.TestOf(row).Search!.Part);
    }

    /// <summary>
    /// Whether the row has a finding on its pattern, and may be needed once that is what its author meant.
    /// </summary>
    private static bool IsDueToDeadAlternative(int row, TableCoverage coverage, RuleContext context) =>
        coverage.TestOf(row).Regex is { } regex
        && context.Yielding.IntendedLanguagesOf(regex).Any(intended => !coverage.WouldBeCovered(row, intended));

    /// <summary>Whether the row would be needed once its own typo is mended, or that of the rows which cover it.</summary>
    private static bool IsDueToTypo(int row, List<int> covers, TableCoverage coverage, RuleContext context)
    {
        if (Mended(row) is { } own && !coverage.WouldBeCovered(row, own))
            return true;
        if (covers.TrueForAll(cover => Mended(cover) is null))
            return false;

        var input = new StringVariable("input");
        var isTaken = Constraint.Any(covers.Select(cover => input.IsIn(Mended(cover) ?? coverage.TestOf(cover).Language)));
        return context.Solver.Example(input.IsIn(coverage.TestOf(row).Language) & !isTaken, input) is not null;

        Language? Mended(int one) => coverage.TestOf(one).Regex is { } regex ? context.Yielding.Mended(regex)?.Pattern.Search : null;
    }

    private static Finding FindingFor(int row, List<int> covers, TableCoverage coverage)
    {
        var (table, test) = (coverage.Table, coverage.TestOf(row));
        var example = test.Search?.Part ?? coverage.ExampleOf(row);
        var finding = new Finding(
            coverage.IsAnyOf ? TestIsRedundant.Descriptor : TestIsShadowed.Descriptor,
            table.Rows[row].Syntax.GetLocation(),
            MessageFor(row, covers, example, coverage))
        {
            Example = example,
            Related = covers.ConvertAll(cover => table.Rows[cover].Syntax.GetLocation()),
        };

        var canMoveUp = !coverage.CountsRows && !coverage.IsAnyOf && coverage.AllAreAliveOnceMoved(row, above: covers[0]);
        var needsBoundary = test.Regex is { } own
            && coverage.TestOf(covers[0]).Regex is { } first
            && IsKeywordAfterName(own.Tree, first.Tree);
        return finding.With(FindingProperties.Kind, nameof(FaultKind.CoveredRow))
            .WithFlag(FindingProperties.CanRemove, !coverage.CountsRows && table.CanLoseRows)
            .WithFlag(FindingProperties.CanMoveUp, canMoveUp)
            .WithFlag(FindingProperties.Assumed, table.IsVisible)
            .WithFlag(FindingProperties.NeedsBoundary, needsBoundary);
    }

    private static string MessageFor(int row, List<int> covers, string? example, TableCoverage coverage)
    {
        var table = coverage.Table;
        var loops = TableWording.Uses("loop", table.Searches.Select(search => search.Loop.Scope), table);
        var claim = coverage.IsAnyOf
            ? $"This row is redundant{(table.IsVisible ? $" for {loops}" : "")}"
            : $"This row is never chosen{(table.IsVisible ? $" by {loops}" : "")}";
        return $"{claim}: {ReasonFor(coverage.TestOf(row).Search, covers, example, coverage)}{TableWording.Assumption(table)}";
    }

    private static string ReasonFor(TextSearch? sought, List<int> covers, string? example, TableCoverage coverage)
    {
        if (sought is not null && covers is [var twin] && coverage.TestOf(twin).Search == sought)
            return $"{Wording.Example(sought.Part)} {(coverage.IsAnyOf ? "is also" : "comes first")} on {LineOf(twin)}";

        var strings = sought is null
            ? $"every string it accepts{Wording.SuchAs(example)}"
            : $"every string that {TableWording.Has(sought)}";
        var names = Wording.ShortList(covers.ConvertAll(NameOf), "or", more => $"one of {more} more rows");
        return $"{strings} is {(coverage.IsAnyOf ? "also accepted" : "taken first")} by {names}";

        string LineOf(int cover) => Wording.Line(coverage.Table.Rows[cover].Syntax);

        string NameOf(int cover)
        {
            var test = coverage.TestOf(cover);
            var name = test.Regex is { } regex ? Wording.Code(regex.Text.Value) : Wording.Example(test.Search!.Part);
            return $"{name} on {LineOf(cover)}";
        }
    }

    /// <summary>As <c>^if</c> is after <c>^[a-z]+</c>.</summary>
    private static bool IsKeywordAfterName(PatternTree row, PatternTree cover)
    {
        var word = row.Root.Items().SkipWhile(item => item is AnchorNode).Select(row.LiteralOf);
        return word.All(one => one is { } letter && char.IsLetter(letter)) && cover.Root.Items() is [.., RepeatNode { Max: > 1 }];
    }
}
