using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>Compares the rows of a table in all of its searches at once. Rows go by their positions.</summary>
internal sealed class TableCoverage(SearchedTable table, BudgetedSolver solver)
{
    /// <summary>A row is likelier to be alive where the first match wins, so those searches are asked first.</summary>
    private readonly List<Coverage> searches =
        [.. table.Searches.OrderBy(search => search.IsAnyOf).Select(search => new Coverage(search, solver))];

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

    /// <summary>The test of a row that covers or is covered.</summary>
    public RowTest TestOf(int row) => searches.Select(coverage => coverage.Search.Tests[row]).OfType<RowTest>().First();

    /// <inheritdoc cref="Coverage.ExampleOf"/>
    public string? ExampleOf(int row) => searches[0].ExampleOf(row);

    /// <summary>
    /// Keeps a covered row from covering others, so that all the covered rows can be removed at once.
    /// </summary>
    public void TakeOut(int row) => searches.ForEach(coverage => coverage.TakeOut(row));

    public bool IsTakenOut(int row) => searches[0].IsTakenOut(row);

    /// <summary>The rows that take this one's strings. Null unless that is proved for every search.</summary>
    public List<int>? CoversOf(int row)
    {
        var covers = new SortedSet<int>();
        foreach (var coverage in searches)
        {
            if (coverage.Of(row).CoveredBy is not { } inThisSearch)
                return null;
            covers.UnionWith(inThisSearch);
        }
        return [.. covers];
    }

    /// <summary>Whether the row is proved to be covered even if it accepted these strings.</summary>
    public bool WouldBeCovered(int row, Language strings) =>
        searches.TrueForAll(coverage => coverage.Of(row, strings).CoveredBy is not null);

    /// <summary>
    /// Whether the row is chosen for some string once it stands above another, as is each live row that it passes.
    /// </summary>
    public bool AllAreAliveOnceMoved(int row, int above) =>
        searches.TrueForAll(coverage => coverage.Search.IsAnyOf || coverage.AllAreAliveOnceMoved(row, above));
}
