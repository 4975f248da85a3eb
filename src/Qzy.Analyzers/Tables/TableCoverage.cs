using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>Compares the rows of a table in all of its searches at once. Rows go by their positions.</summary>
internal sealed class TableCoverage(SearchedTable table, BudgetedSolver solver, CancellationToken token)
{
    /// <summary>A row is likelier to be alive where the first match wins, so those searches are asked first.</summary>
    private readonly List<Coverage> searches =
        [.. table.Searches.OrderBy(search => search.IsAnyOf).Select(search => new Coverage(search, solver, token))];

    private readonly HashSet<int> takenOut = [];

    public SearchedTable Table => table;

    /// <inheritdoc cref="TableSearch.IsAnyOf"/>
    public bool IsAnyOf => table.Searches.TrueForAll(search => search.IsAnyOf);

    /// <inheritdoc cref="TableSearch.CountsRows"/>
    public bool CountsRows => table.Searches.Exists(search => search.CountsRows);

    private IEnumerable<int> AllRows => Enumerable.Range(0, table.Rows.Count);

    /// <summary>
    /// The order in which they are tried. Where any match will do, the later of two equal rows is the one too many.
    /// </summary>
    public IEnumerable<int> RowsInOrderOfJudging() =>
        IsAnyOf || searches[0].Search.Loop.IsBackwards ? AllRows.Reverse() : AllRows;

    /// <summary>The regex of a row that covers or is covered.</summary>
    public KnownRegex RegexOf(int row) =>
        searches.Select(coverage => coverage.Search.Regexes[row]).OfType<KnownRegex>().First();

    /// <inheritdoc cref="Coverage.ExampleOf"/>
    public string? ExampleOf(int row) => searches[0].ExampleOf(row);

    /// <summary>
    /// Keeps a covered row from covering others, so that all the covered rows can be removed at once.
    /// </summary>
    public void TakeOut(int row) => takenOut.Add(row);

    public bool IsTakenOut(int row) => takenOut.Contains(row);

    /// <summary>The rows that take this one's strings. Null unless that is proved for every search.</summary>
    public List<int>? CoversOf(int row)
    {
        var covers = new SortedSet<int>();
        foreach (var coverage in searches)
        {
            if (coverage.Of(row, RivalsOf(row, coverage.Search)).CoveredBy is not { } inThisSearch)
                return null;
            covers.UnionWith(inThisSearch);
        }
        return [.. covers];
    }

    /// <summary>Whether the row is proved to be covered even if it accepted these strings.</summary>
    public bool WouldBeCovered(int row, Language strings) =>
        searches.TrueForAll(coverage => coverage.Of(strings, RivalsOf(row, coverage.Search)).CoveredBy is not null);

    /// <summary>
    /// Whether the row is chosen for some string once it stands above another, as is each live row that it passes.
    /// </summary>
    public bool AllAreAliveOnceMoved(int row, int above)
    {
        var passed = Enumerable.Range(above, Math.Max(row - above, 0)).Where(other => !IsTakenOut(other));
        return searches.Where(coverage => !coverage.Search.IsAnyOf).All(AreAliveIn);

        bool AreAliveIn(Coverage coverage) =>
            !coverage.Search.Loop.IsBackwards
            && coverage.Of(row, RivalsOf(above, coverage.Search)).IsAlive
            && passed.All(other => coverage.Of(other, [row, .. RivalsOf(other, coverage.Search)]).IsAlive);
    }

    /// <summary>The rows that may cover this one, in the order in which they are tried.</summary>
    private List<int> RivalsOf(int row, TableSearch search)
    {
        var inOrder = search.Loop.IsBackwards ? AllRows.Reverse() : AllRows;
        var rivals = search.IsAnyOf ? AllRows.Where(other => other != row) : inOrder.TakeWhile(other => other != row);
        return [.. rivals.Where(rival => search.Settles[rival] && !IsTakenOut(rival))];
    }
}
