using Qzy.Analyzers.Patterns;
using Qzy.Analyzers.Tables;

namespace Qzy.Analyzers.Rules;

/// <summary>
/// QZY0003 for a row that the rows before it cover, where the first match wins. QZY0002 for a row that any others cover, where all
/// matches come to the same. A row is reported only if that holds in every use of its table.
/// </summary>
internal sealed class RowIsCovered
{
    /// <summary>More rows than this make the message hard to read. All are among its locations.</summary>
    private const int MaxNamed = 3;

    private readonly RuleContext context;
    private readonly IReadOnlyList<Row> rows;
    private readonly List<Coverage> uses;
    private readonly bool isAnyOf;

    /// <summary>The rows found so far. They cover no other, so that all can be removed at once.</summary>
    private readonly HashSet<int> covered = [];

    private RowIsCovered(RuleContext context, Table table, List<Search> searches)
    {
        (this.context, rows, isAnyOf) = (context, table.Rows, searches.TrueForAll(search => search.IsAnyOf));
        uses = [.. searches.OrderBy(one => one.IsAnyOf).Select(one => new Coverage(one, context.Prover, context.CancellationToken))];
    }

    /// <summary>The operations that give a holder its table, or write one out where it is walked.</summary>
    public static OperationKind[] Kinds =>
    [
        OperationKind.FieldInitializer, OperationKind.PropertyInitializer, OperationKind.VariableInitializer,
        OperationKind.SimpleAssignment, OperationKind.Return, OperationKind.ArrayCreation, OperationKind.ObjectOrCollectionInitializer,
    ];

    public static void Analyze(RuleContext context, IOperation operation)
    {
        var table = context.Facts.Declarations.Tables.WrittenBy(operation, context.Owner);
        if (table is not null && Search.AllOf(table, context.Facts) is [_, ..] searches)
            new RowIsCovered(context, table, searches).Check();
    }

    private void Check()
    {
        // Of two equal rows in an any-of list, the later is the one too many.
        var order = Enumerable.Range(0, rows.Count);
        var found = new List<(int Row, List<int> By)>();
        foreach (var row in isAnyOf || uses[0].Search.Walk.IsBackwards ? order.Reverse() : order)
        {
            if (CoverInEveryUse(row) is not { } by || HasDeadAlternative(row))
                continue;
            covered.Add(row);
            found.Add((row, by));
        }

        // A row that was named as a cover may have turned out covered itself.
        foreach (var (row, by) in found)
            Report(row, by.Exists(covered.Contains) ? CoverInEveryUse(row) ?? by : by);
    }

    private List<int>? CoverInEveryUse(int row)
    {
        var by = new SortedSet<int>();
        foreach (var use in uses)
        {
            var cover = use.Of(row, Rivals(row, use.Search));
            if (cover.Reason is not null)
                context.ReportUndecided(rows[row].Syntax.GetLocation(), cover.Reason);
            if (cover.Status != Status.Unsatisfiable)
                return null;
            by.UnionWith(cover.Rows);
        }
        return [.. by];
    }

    /// <summary>The rows that may cover this one, in the order in which they are tried.</summary>
    private List<int> Rivals(int row, Search search)
    {
        var rivals = search.IsAnyOf ? Enumerable.Range(0, rows.Count)
            : search.Walk.IsBackwards ? Enumerable.Range(row, rows.Count - row).Reverse()
            : Enumerable.Range(0, row);
        return [.. rivals.Where(rival => rival != row && search.Settles[rival] && !covered.Contains(rival))];
    }

    /// <summary>Such a row has QZY0007, and its pattern is not yet what was meant.</summary>
    private bool HasDeadAlternative(int row)
    {
        var inspection = new Inspection(uses[0].Search.Regexes[row]!.Pattern, false, new Lazy<PatternUse>(() => PatternUse.Test), context);
        AlternativeIsDead.Check(inspection);
        return inspection.Faults.Count > 0;
    }

    private void Report(int row, List<int> by)
    {
        var example = uses[0].ExampleOf(row);
        var strings = example is null ? "every string it accepts" : $"every string it accepts, such as {Wording.Example(example)},";
        var message = isAnyOf
            ? $"This row is redundant: {strings} is also accepted by {Names(by)}"
            : $"This row is never chosen: {strings} is taken first by {Names(by)}";
        var finding = new Finding(isAnyOf ? Descriptors.Redundant : Descriptors.Shadowed, rows[row].Syntax.GetLocation(), message)
        {
            Example = example,
            Related = by.ConvertAll(other => rows[other].Syntax.GetLocation()),
        }.With(FixHints.Kind, nameof(FaultKind.CoveredRow));
        if (!uses.Exists(use => use.Search.CountsRows))
        {
            finding = finding.With(FixHints.CanRemove, bool.TrueString);
            if (!isAnyOf && uses.TrueForAll(use => use.Search.IsAnyOf || RevivesAbove(row, by[0], use)))
                finding = finding.With(FixHints.CanMoveUp, bool.TrueString);
        }
        context.Report(finding);
    }

    /// <summary>Whether the row is chosen for some string once it stands above another, as is each live row that it passes.</summary>
    private bool RevivesAbove(int row, int target, Coverage use)
    {
        var search = use.Search;
        return !search.Walk.IsBackwards && use.Of(row, Rivals(target, search)).Status == Status.Satisfiable
            && Enumerable.Range(target, row - target).All(passed =>
                covered.Contains(passed) || use.Of(passed, [row, .. Rivals(passed, search)]).Status == Status.Satisfiable);
    }

    private string Names(List<int> others)
    {
        var names = others.Take(others.Count > MaxNamed ? MaxNamed - 1 : MaxNamed).Select(Name).ToList();
        if (names.Count < others.Count)
            names.Add($"one of {Wording.Number(others.Count - names.Count)} more rows");
        return Wording.List(names, "or");

        string Name(int row)
        {
            var regex = uses.Select(use => use.Search.Regexes[row]).OfType<KnownRegex>().First();
            return $"{Wording.Code(regex.Text.Value)} on {Wording.Line(rows[row].Syntax.GetLocation())}";
        }
    }
}
